using System.Globalization;

namespace Simulator.Cli;

/// <summary>Lists and ranges of loads in Erlangs. They are read in decimals, so that 0.1:0.3:0.1 ends on 0.3.</summary>
internal static class OfferedLoads
{
    private const int MostLoads = 1000;
    private const decimal LeastErlangs = 0.001m;
    private const decimal MostErlangs = 1_000_000;

    public static ValueSyntax<double[]?> Syntax { get; } = new(
        "LOADS",
        $"up to {MostLoads} loads from {LeastErlangs} to {MostErlangs}, as in 7, 200,220,240 or 100:300:20",
        Parse);

    private static double[]? Parse(string text)
    {
        var loads = new List<decimal>();
        foreach (var part in text.Split(','))
        {
            if (ParsePart(part) is not { } some)
                return null;
            loads.AddRange(some);
        }
        return loads.Count <= MostLoads ? [.. loads.Distinct().Order().Select(load => (double)load)] : null;
    }

    private static IEnumerable<decimal>? ParsePart(string part) => part.Split(':').Select(ParseLoad).ToArray() switch
    {
        [{ } load] => [load],
        [{ } from, { } to, { } step] when from <= to => Range(from, to, step),
        _ => null,
    };

    private static IEnumerable<decimal>? Range(decimal from, decimal to, decimal step)
    {
        var steps = (to - from) / step;
        return steps < MostLoads ? Enumerable.Range(0, (int)steps + 1).Select(index => from + index * step) : null;
    }

    private static decimal? ParseLoad(string text)
    {
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var load);
        return isNumber && load is >= LeastErlangs and <= MostErlangs ? load : null;
    }
}
