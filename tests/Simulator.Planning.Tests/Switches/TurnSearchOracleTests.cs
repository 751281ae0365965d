using Simulator.Planning.Literature;
using Simulator.Planning.Oracles;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Tests;

/// <summary>The tuned searches over turns against QuikGraph, on parallel spans and on grids of many equal routes.</summary>
public class TurnSearchOracleTests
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
                Assert.Equal(expected, layer.Costs.Starts[links![0]] + turns.Sum(turn => layer.Costs.CheapestTurns[turn]));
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

    [Theory]
    [InlineData(1)]
    [InlineData(1_000_000)]
    public void A_heaviest_matching_weighs_what_the_library_s_does(int mostWeight)
    {
        var random = new Random(1);
        for (var size = 1; size <= 8; size++)
        {
            var matching = new Matching(size);
            for (var table = 0; table < 30; table++)
            {
                var weights = new long[size, size];
                for (var cell = 0; cell < weights.Length; cell++)
                    weights[cell / size, cell % size] = random.Next(mostWeight + 1);

                var rowOf = matching.Heaviest(weights).ToArray();

                Assert.Equal(Enumerable.Range(0, size), rowOf.Order());
                Assert.Equal(LibraryTurns.HeaviestMatching(weights), rowOf.Select((row, column) => weights[row, column]).Sum());
            }
        }
    }

    private static IEnumerable<PricedLayer> Layers(int mostMultiplier) =>
        from seed in Enumerable.Range(0, 30)
        select new PricedLayer(TiedNetworks.Draw(seed), new Random(seed), demands: 4, mostMultiplier);
}
