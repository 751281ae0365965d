using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>What is held, and what its past has cost. The two go through time together. It never changes.</summary>
internal readonly record struct PricedOccupancy(Occupancy Held, CostModel Costs)
{
    public double Value => Costs.ValueOf(Held);

    public static PricedOccupancy Empty(Network network, PlanningOptions options)
    {
        var costs = CostModel.For(network, options);
        return new PricedOccupancy(costs.EmptyOccupancy(network), costs);
    }

    public PricedOccupancy Add(Circuit circuit) => this with { Held = Held.Add(circuit) };

    public PricedOccupancy Remove(Circuit circuit) => this with { Held = Held.Remove(circuit) };

    /// <inheritdoc cref="CostModel.PayFor"/>
    public PricedOccupancy PayFor(Circuit circuit, Window window) => With(Costs.PayFor(Held, circuit, window));

    /// <summary>Pays for what a circuit that is lit needs now: on its links, and with modes at its nodes.</summary>
    public PricedOccupancy PayForLight(Circuit circuit, Instant now)
    {
        var paid = PayFor(circuit, Window.At(now));
        return Held.Network.HasModes ? paid.With(SiteCosts.Paid(Held, paid.Costs.Floors, circuit, now)) : paid;
    }

    /// <inheritdoc cref="CostModel.PayForPortsBefore"/>
    public PricedOccupancy PayForPortsBefore(Instant instant) => With(Costs.PayForPortsBefore(Held, instant));

    /// <inheritdoc cref="CostModel.Within"/>
    public PricedOccupancy Within(Window scope) => With(Costs.Within(scope, Held.Network));

    /// <summary>What has been paid for, with nothing held.</summary>
    public PricedOccupancy Past() => this with { Held = Costs.EmptyOccupancy(Held.Network) };

    public PricedOccupancy With(Floors floors) => With(Costs.With(floors));

    /// <summary>The same in a later version of the network.</summary>
    public PricedOccupancy With(Network network) =>
        (this with { Held = Held.With(network) }).With(Costs.Floors.With(network));

    /// <summary>The same after an edit to its band groups, if it has any.</summary>
    public PricedOccupancy EditBands(Func<BandTable, BandTable> edit) =>
        Held.Model is BandedSpectrum banded ? this with { Held = Held.With(banded.With(edit(banded.Table))) } : this;

    private PricedOccupancy With(CostModel costs) =>
        ReferenceEquals(costs, Costs) ? this : new(costs.Adopt(Held), costs);
}
