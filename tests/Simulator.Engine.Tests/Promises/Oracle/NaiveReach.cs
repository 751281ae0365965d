namespace Simulator.Engine.Tests;

/// <summary>
/// The segments and modes that a route gets, found by trying every way to cut it. Only lengths limit a mode.
/// </summary>
internal sealed class NaiveReach(KnownNetwork network)
{
    private const int GbpsPerLightpath = 100;

    /// <summary>
    /// With modes, a demand's rate and its lightpaths follow from each other. The rate counts if it has one.
    /// </summary>
    public Demand Sized(Demand demand)
    {
        if (!network.HasModes)
            return demand;

        return demand.Gbps is { } gbps
            ? demand with { Lightpaths = (int)Math.Ceiling(gbps / GbpsPerLightpath) }
            : demand with { Gbps = demand.Lightpaths * GbpsPerLightpath };
    }

    public static int CarriersFor(Demand demand, Mode mode) => (int)Math.Ceiling(demand.Gbps!.Value / mode.Gbps);

    public bool Reaches(Mode mode, IEnumerable<Fibre> fibres) =>
        mode.MaxKm is not { } most || network.Km(fibres) <= most;

    public bool Serves(Demand demand, ImmutableArray<Fibre> route) => !network.HasModes || Cuts(demand, route).Any();

    /// <summary>
    /// Those with the fewest regenerators, and then the fewest slots. The engine may take any of them.
    /// </summary>
    public List<NeededSegment[]> BestCuts(Demand demand, ImmutableArray<Fibre> route)
    {
        var byMerit = Cuts(demand, route)
            .GroupBy(cut => (cut.Length, cut.Sum(segment => segment.Width * segment.Route.Length)));
        return byMerit.MinBy(equals => equals.Key)?.ToList() ?? [];
    }

    private IEnumerable<NeededSegment[]> Cuts(Demand demand, ImmutableArray<Fibre> route)
    {
        if (SegmentOn(demand, route) is { } whole)
            yield return [whole];

        for (var site = 1; site < route.Length; site++)
        {
            if (!network.Nodes[route[site].From].Regenerates || SegmentOn(demand, route[..site]) is not { } first)
                continue;
            foreach (var rest in Cuts(demand, route[site..]))
                yield return [first, .. rest];
        }
    }

    private NeededSegment? SegmentOn(Demand demand, ImmutableArray<Fibre> fibres)
    {
        var possible =
            from mode in network.Modes.Values
            where (demand.Mode ?? mode.Id) == mode.Id && Reaches(mode, fibres)
            select new NeededSegment(fibres, mode.Slots, CarriersFor(demand, mode));
        return possible.MinBy(segment => (segment.Width, segment.Carriers));
    }
}

/// <summary>What a demand needs between two regenerators. Modes that tie need the same.</summary>
internal sealed record NeededSegment(ImmutableArray<Fibre> Route, int SlotsPerCarrier, int Carriers)
{
    public int Width => SlotsPerCarrier * Carriers;

    public bool IsMetBy(HeldSegment held) =>
        held.Route.SequenceEqual(Route) && held.Mode.Slots == SlotsPerCarrier && held.Carriers.Length == Carriers;
}
