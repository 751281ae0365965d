namespace Simulator.Formats;

/// <summary>The units in which a quantity is written, each as a multiple of the one that we count in.</summary>
internal sealed class Units
{
    public const double MbpsInGbps = 1000;

    private readonly Dictionary<string, double> factors = [];

    private Units(params (double Factor, string Spellings)[] units)
    {
        foreach (var (factor, spellings) in units)
        {
            foreach (var spelling in spellings.Split(' '))
                factors.Add(spelling, factor);
        }
    }

    public static Units Km { get; } = new(
        (1, "km kms kilometers kilometres"),
        (0.001, "m meters metres"),
        (1.609344, "mi mile miles"));

    public static Units Mbps { get; } = new(
        (1e-6, "bps bits bitps bitpersec"),
        (1e-3, "kbps kbit kbits kbitps kbs kbitpersec"),
        (1, "mbps mbit mbits mbitps mbs mbitpersec"),
        (1e3, "g gbps gbit gbits gbitps gbs gbitpersec"),
        (1e6, "t tbps tbit tbits tbitps tbs tbitpersec"));

    public static Units Seconds { get; } = new(
        (0.001, "ms"),
        (1, "s sec secs second seconds"),
        (60, "m min mins minute minutes"),
        (3600, "h hr hrs hour hours"),
        (86400, "d day days"),
        (604800, "w week weeks"));

    /// <summary>Null for a unit of something else. Bytes, as in MB/s, are not taken for bits.</summary>
    public double? Factor(string unit)
    {
        var isBytes = unit.Contains("B/s", StringComparison.Ordinal) || unit.Contains("Bps", StringComparison.Ordinal);
        return !isBytes && factors.TryGetValue(Spelling.Key(unit), out var factor) ? factor : null;
    }
}
