using Simulator.Planning.Literature;
using Simulator.Planning.Oracles;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Tests;

/// <summary>
/// The tuned searches over turns against QuikGraph, on parallel spans and on grids of many equal routes.
/// </summary>
public class TurnSearchTests
{
    public static TheoryData<int> MostMultipliers { get; } = [0, 1, 100];

    [Theory]
    [MemberData(nameof(MostMultipliers))]
    public void The_route_found_and_the_bound_on_it_cost_what_the_library_s_shortest_path_does(int mostMultiplier)
    {
        foreach (var layer in Layers(mostMultiplier))
        {
            var library = layer.Library();
            var search = new TurnSearch(layer.Problem);
            foreach (var demand in layer.Problem.Demands)
            {
                var (links, cost) = search.Find(demand, layer.CostsFor(demand));

                var expected = library.CheapestRoute(demand);
                var turns = layer.Problem.Graph.TurnsOf(links!);
                Assert.Equal(expected, cost);
                var ofTurns = turns.Sum(turn => layer.Costs.CheapestTurns[turn]);
                Assert.Equal(expected, layer.Costs.Starts[links![0]] + ofTurns);
                Assert.Equal(expected, layer.Costs.Least(demand));
                Assert.Null(search.Find(demand, layer.CostsFor(demand), below: expected).Links);
            }
        }
    }

    [Theory]
    [MemberData(nameof(MostMultipliers))]
    public void Each_further_disjoint_path_adds_what_a_unit_of_the_library_s_cheapest_flow_does(int mostMultiplier)
    {
        const int MoreThanFit = 20;
        foreach (var layer in Layers(mostMultiplier))
        {
            var library = layer.Library();
            var paths = new DisjointPaths(layer.Problem.Graph);
            foreach (var demand in layer.Problem.Demands)
                Assert.Equal(library.DisjointPaths(demand, MoreThanFit), layer.Take(paths, demand, MoreThanFit));
        }
    }

    private static IEnumerable<PricedLayer> Layers(int mostMultiplier) =>
        from seed in Enumerable.Range(0, 30)
        select new PricedLayer(TiedNetworks.Draw(seed), new Random(seed), demands: 4, mostMultiplier);
}
