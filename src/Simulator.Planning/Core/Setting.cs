using System.Globalization;
using static System.FormattableString;

namespace Simulator.Planning;

/// <summary>A number that tunes one algorithm, given as <c>--set name=value</c>.</summary>
public sealed record Setting(string Name, double Default, double Least, double Most, string Description)
{
    private bool IsSwitch { get; init; }

    /// <summary>The value that the options give it, or its default.</summary>
    /// <exception cref="PlanningException">The value is not a number in its range.</exception>
    public double In(PlanningOptions options)
    {
        if (!options.Settings.TryGetValue(Name, out var text))
            return Default;
        if (double.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= Least && value <= Most)
            return value;
        var wanted = IsSwitch ? "from 0, for off, to 1, for on" : Invariant($"a number from {Least} to {Most}");
        throw new PlanningException($"--set {Name} must be {wanted}, and is '{text}'.");
    }

    /// <summary>One that is off at 0 and on at 1.</summary>
    internal static Setting Switch(string name, bool isOn, string description) =>
        new(name, Default: isOn ? 1 : 0, Least: 0, Most: 1, description) { IsSwitch = true };

    internal bool IsOnIn(PlanningOptions options) => In(options) > 0;
}
