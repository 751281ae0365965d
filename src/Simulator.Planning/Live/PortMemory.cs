using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>The part of a <see cref="PlanMemory"/> that is about ports and band groups.</summary>
/// <param name="Clients">The lightpaths that were paid for, at each node that has paid for any.</param>
/// <param name="Ends">The same for the bands that nodes add and drop.</param>
/// <param name="Links">The bands that were paid for on each link.</param>
/// <param name="Groups">The groups that have a history.</param>
internal sealed record PortMemory(
    long NextNumber,
    SortedDictionary<string, int> Clients,
    SortedDictionary<string, int> Ends,
    ImmutableArray<int> Links,
    RememberedGroup[] Groups)
{
    public static PortMemory Of(Floors floors, BandTable? bands)
    {
        var groups =
            from known in bands?.InOrder ?? []
            where known.History != GroupHistory.None
            let links = ImmutableArray.CreateRange(known.Route.Links, link => link.Index)
            select new RememberedGroup(known.Id, links, known.History);
        return new PortMemory(
            bands?.NextNumber ?? 1,
            AtNodes(floors, node => node.Lightpaths),
            AtNodes(floors, node => node.Bands),
            ImmutableArray.CreateRange(floors.Links, link => link.Bands),
            [.. groups]);
    }

    public Floors Onto(Floors floors)
    {
        foreach (var (node, lightpaths) in Clients)
            floors = floors.Raise(node, new NodeFloor(lightpaths, Bands: 0));
        foreach (var (node, bands) in Ends)
            floors = floors.Raise(node, new NodeFloor(Lightpaths: 0, bands));
        foreach (var (index, bands) in Links.Index())
            floors = floors.Raise(new Link(index), new LinkFloor { Bands = bands });
        return floors;
    }

    public BandTable Onto(BandTable table)
    {
        foreach (var (id, links, history) in Groups)
            table = table.Recall(id, new Route(ImmutableArray.CreateRange(links, index => new Link(index))), history);
        return table with { NextNumber = NextNumber };
    }

    private static SortedDictionary<string, int> AtNodes(Floors floors, Func<NodeFloor, int> figureOf)
    {
        var figures = new SortedDictionary<string, int>(StringComparer.Ordinal);
        foreach (var (node, floor) in floors.Nodes.Where(each => figureOf(each.Value) > 0))
            figures[node] = figureOf(floor);
        return figures;
    }
}

/// <param name="Links">The indexes of the links of its route.</param>
internal sealed record RememberedGroup(string Id, ImmutableArray<int> Links, GroupHistory History);
