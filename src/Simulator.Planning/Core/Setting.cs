using System.Globalization;
using static System.FormattableString;

namespace Simulator.Planning;

/// <summary>A number that tunes one algorithm, given as <c>--set name=value</c>.</summary>
public sealed record Setting(string Name, double Default, double Least, double Most, string Description)
{
    /// <summary>The value that the options give it, or its default.</summary>
    /// <exception cref="PlanningException">The value is not a number in its range.</exception>
    public double In(PlanningOptions options)
    {
        if (!options.Settings.TryGetValue(Name, out var text))
            return Default;
        if (double.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= Least && value <= Most)
            return value;
        var message = Invariant($"--set {Name} must be a number from {Least} to {Most}, and is '{text}'.");
        throw new PlanningException(message);
    }
}
