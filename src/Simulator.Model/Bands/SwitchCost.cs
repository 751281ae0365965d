using System.Globalization;

namespace Simulator.Model;

/// <summary>What a switch of x ports costs: a + b·x^c.</summary>
public sealed record SwitchCost(double Fixed, double PerPort, double Exponent)
{
    /// <summary>Completes "It must be …".</summary>
    internal const string Wanted = "three numbers a,b,c, with a and b from 0 to 1000000000 and c above 0 and up to 4";

    /// <summary>One for each port.</summary>
    public static SwitchCost Usual { get; } = new(0, 1, 1);

    internal bool IsSensible => Fixed is >= 0 and <= 1e9 && PerPort is >= 0 and <= 1e9 && Exponent is > 0 and <= 4;

    public double Of(double ports) => Fixed + PerPort * (Exponent == 1 ? ports : Math.Pow(ports, Exponent));

    /// <summary>Reads "a,b,c". Null unless these are three sensible numbers.</summary>
    internal static SwitchCost? Parse(string text)
    {
        return From(Array.ConvertAll(text.Split(','), NumberIn));

        static double NumberIn(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : double.NaN;
    }

    internal static SwitchCost? From(double[] numbers) =>
        numbers is [var a, var b, var c] && new SwitchCost(a, b, c) is { IsSensible: true } cost ? cost : null;

    /// <summary>What one port more would add.</summary>
    internal double Next(double ports) => Of(ports + 1) - Of(ports);
}
