using Simulator.Planning.Paths;

namespace Simulator.Studies;

/// <summary>
/// Each pair's candidate routes as link numbers, found when first needed. Where all is duplex, one link stands for both of a span.
/// </summary>
internal sealed class FibreRoutes
{
    private const int MostPairsKept = 2_000_000;

    private readonly int nodes;
    private readonly Memo<int, int[][]> known;

    public FibreRoutes(Network network, PlanningOptions options, bool duplex)
    {
        var finder = new RouteFinder(network, options);
        nodes = network.Nodes.Length;
        known = new(MostPairsKept, pair =>
        [
            .. finder.OptionsFor(
                new Demand("", network.Nodes[pair / nodes].Id, network.Nodes[pair % nodes].Id, 1, Window.Always), Outages.None)
                .Select(option => option.Working.Links.Select(link => (duplex ? Link.Forward(link.SpanNumber) : link).Index).ToArray()),
        ]);
    }

    public int[][] Between(int source, int destination) => known[source * nodes + destination];
}
