using Simulator.Planning.Literature;
using Simulator.Planning.Oracles;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Benchmarks;

/// <summary>
/// Shows that the project's own graph searches pay: each is timed beside the oracle that the tests hold it to.
/// </summary>
internal sealed class SearchesBesideLibrary : IBenchmark
{
    private const int Cases = 64;
    private const int ListedRoutes = 4;
    private const int PathsPerLayer = 2;
    private const int MostMultiplier = 1000;

    public string Name => "graph-searches";

    public string Description =>
        "Each tuned graph search beside QuikGraph, on NETWORK (germany50) and on a grid of 100 nodes.";

    public Task Run(string[] arguments)
    {
        var named = NetworkFile.Read(arguments is [var path] ? path : Folders.Shared("data/networks/germany50.json"));
        Console.WriteLine("| Search | On | Ours, µs | QuikGraph, µs | Ratio |\n|---|---|---|---|---|");
        foreach (var (name, network) in new[] { (named.Name, named), ("10 × 10 grid", TiedNetworks.Grid(10)) })
        {
            var layer = new PricedLayer(network, new Random(1), Cases, MostMultiplier);
            CompareRouteSearches(name, network, layer.Problem.Demands);
            CompareTurnSearches(name, layer);
        }
        CompareMatchings(size: 3);
        CompareMatchings(size: 6);
        return Task.CompletedTask;
    }

    private static void CompareRouteSearches(string on, Network network, SwitchDemand[] demands)
    {
        var library = new LibraryRoutes(network);
        var graph = new NetworkGraph(network);
        double[] weights = [.. network.Links.Select(library.Weight)];
        var dijkstra = new Dijkstra<double>(ArcTable.Of(network), double.PositiveInfinity);
        Compare(
            "`Dijkstra`", on, demands,
            ours: demand => dijkstra.Run([demand.Source], weights),
            library: demand => graph.TreeFrom(demand.Source, link => weights[link.Index]));

        var shortest = new ShortestRoutes(network);
        var simple = library.WithoutParallelEdges();
        Compare(
            "`ShortestRoutes`", on, demands,
            ours: demand => _ = shortest.Between(demand.Source, demand.Destination, SpanSet.Empty)
                .Take(ListedRoutes)
                .ToList(),
            library: demand => LibraryRoutes.Shortest(simple, demand.Source, demand.Destination, ListedRoutes));

        Compare(
            "`DisjointPair`", on, demands,
            ours: demand =>
                DisjointPair.Find(network, demand.Source, demand.Destination, SpanSet.Empty, Disjointness.Span),
            library: demand => library.DisjointPair(demand.Source, demand.Destination, Disjointness.Span));
    }

    private static void CompareTurnSearches(string on, PricedLayer layer)
    {
        var library = layer.Library();
        var search = new TurnSearch(layer.Problem);
        Compare(
            "`TurnSearch`", on, layer.Problem.Demands,
            ours: demand => search.Find(demand, layer.CostsFor(demand)),
            library: demand => library.CheapestRoute(demand));

        var paths = new DisjointPaths(layer.Problem.Graph);
        Compare(
            "`DisjointPaths`", on, layer.Problem.Demands,
            ours: demand => layer.Take(paths, demand, PathsPerLayer),
            library: demand => library.DisjointPaths(demand, PathsPerLayer));
    }

    private static void CompareMatchings(int size)
    {
        var random = new Random(1);
        var tables = new long[Cases][,];
        for (var table = 0; table < Cases; table++)
        {
            tables[table] = new long[size, size];
            for (var cell = 0; cell < size * size; cell++)
                tables[table][cell / size, cell % size] = random.Next(MostMultiplier);
        }

        var matching = new Matching(size);
        Compare(
            "`Matching`", $"A node of {size} spans", tables,
            ours: weights => matching.Heaviest(weights),
            library: weights => LibraryTurns.HeaviestMatching(weights));
    }

    private static void Compare<TCase>(string search, string on, TCase[] cases, Action<TCase> ours, Action<TCase> library)
    {
        var ourTime = CaseTime.Microseconds(ours, cases);
        var libraryTime = CaseTime.Microseconds(library, cases);
        Console.WriteLine($"| {search} | {on} | {ourTime:0.00} | {libraryTime:0.00} | {libraryTime / ourTime:0.0} |");
    }
}
