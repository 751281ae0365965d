using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>The highest wavelength used, plus one.</summary>
internal sealed record WavelengthCosts(PlanningOptions Options, Floors Floors) : CostModel(Options, Floors)
{
    public override Objective Measure => Objective.Wavelengths;

    public override double ValueOf(Occupancy occupancy) => Wavelengths(occupancy);

    /// <summary>The option that opens the fewest new wavelengths, and of those the one with the fewest hops.</summary>
    protected override Circuit? ChooseAmong(
        Occupancy occupancy,
        Demand demand,
        ImmutableArray<RouteOption> options,
        Circuit? like)
    {
        var paid = Wavelengths(occupancy);
        var fitting = options.Select(option => occupancy.Fit(demand, option)).OfType<Circuit>();
        return fitting.MinBy(circuit => (Math.Max(paid, circuit.Ceiling), ExtentOf(RouteOption.Of(circuit))));

        static long ExtentOf(RouteOption option) => option.WorkingSegments.IsEmpty ? option.Hops : option.SlotHops;
    }
}
