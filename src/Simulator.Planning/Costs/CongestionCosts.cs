using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>The highest load on any link. Every link may be filled up to that for nothing.</summary>
internal sealed record CongestionCosts(PlanningOptions Options, Floors Floors) : CostModel(Options, Floors)
{
    public override Objective Measure => Objective.Congestion;

    public override double ValueOf(Occupancy occupancy) => Congestion(occupancy);

    protected override IClaimPrices PricesIn(Occupancy occupancy)
    {
        var congestion = Congestion(occupancy);
        return new LinkPrices((claim, link) => new LinkLevel(occupancy[link].LoadUnder(claim), congestion));
    }
}
