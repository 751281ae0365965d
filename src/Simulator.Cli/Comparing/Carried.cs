namespace Simulator.Cli;

/// <summary>How much of a demand a plan or a run carries.</summary>
/// <param name="Lightpaths">Its last size.</param>
/// <param name="LightpathHoursShort">
/// How far what it got falls short of that size for its whole window. Unlike the hours themselves, this is known for an
/// offline plan too, which gives no times.
/// </param>
internal sealed record Carried(long Lightpaths, double LightpathHoursShort)
{
    /// <summary>Less than the millisecond in which times come, and more than rounding.</summary>
    private const double HoursTolerance = 1e-7;

    /// <summary>Its last rate. Only in a network with modes.</summary>
    public double? Gbps { get; init; }

    /// <param name="circuits">Those of one demand in a plan. One that is split has several.</param>
    public static Carried Of(IEnumerable<PlanCircuit> circuits) =>
        new(circuits.Sum(circuit => (long)circuit.Lightpaths), circuits.Sum(LightpathHoursShortIn))
        {
            Gbps = circuits.First().Gbps,
        };

    /// <summary>Rates are compared where both have one.</summary>
    public bool HasSizeOf(Carried other) =>
        Gbps is null || other.Gbps is null ? Lightpaths == other.Lightpaths : Gbps == other.Gbps;

    public bool HasHoursOf(Carried other) => Math.Abs(LightpathHoursShort - other.LightpathHoursShort) < HoursTolerance;

    private static double LightpathHoursShortIn(PlanCircuit circuit)
    {
        if (circuit is not { Window: { } window, Spells: { } spells })
            return 0;

        var held = spells.Sum(spell => spell.Lightpaths * spell.Window.Duration.TotalHours);
        return circuit.Lightpaths * window.Duration.TotalHours - held;
    }
}
