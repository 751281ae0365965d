using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// The multipliers as costs on one wavelength's layer. Each hop adds a trifle that outweighs no multiplier, so that of
/// routes with one price the shortest wins, and no loop is free.
/// </summary>
internal sealed class LayerCosts
{
    private const long HopCost = 1;

    private readonly TurnGraph graph;

    /// <summary>It searches against the turns, from a destination back. All the layers share it.</summary>
    private readonly Dijkstra<long> backwards;

    /// <summary>By destination, once it is asked for.</summary>
    private readonly long[]?[] ahead;

    private LayerCosts(TurnGraph graph, Dijkstra<long> backwards, Multipliers multipliers, int wavelength)
    {
        this.graph = graph;
        this.backwards = backwards;
        ahead = new long[graph.NodeCount][];

        // A path in a residual graph adds or undoes each link at most once, so two differ by fewer hops than this.
        var scale = 2L * graph.LinkCount + 1;
        Starts = new long[graph.LinkCount];
        for (var link = 0; link < Starts.Length; link++)
            Starts[link] = multipliers.Values[multipliers.Along(wavelength, link)] * scale + HopCost;

        TurnsByKind = new long[Multipliers.KindCount * graph.TurnCount];
        CheapestTurns = new long[graph.TurnCount];
        for (var turn = 0; turn < CheapestTurns.Length; turn++)
        {
            var onward = Starts[graph.Leaving[turn]];
            foreach (var kind in Multipliers.Kinds)
                TurnsByKind[PlaceOf(turn, kind)] = multipliers.Passing(wavelength, kind, turn) * scale + onward;
            CheapestTurns[turn] = TurnsByKind[PlaceOf(turn, CheapestKind(turn))];
        }
    }

    /// <summary>By link, the cost of starting on it.</summary>
    public long[] Starts { get; }

    /// <summary>A turn through each kind of switch, with the link that it leads to, at <see cref="PlaceOf"/>.</summary>
    public long[] TurnsByKind { get; }

    /// <summary>By turn, the least of those.</summary>
    public long[] CheapestTurns { get; }

    /// <summary>The layers by wavelength. They serve one thread.</summary>
    public static LayerCosts[] Of(SwitchProblem problem, Multipliers multipliers)
    {
        var graph = problem.Graph;
        var backwards = new Dijkstra<long>(new ArcTable(graph.TurnsInto, graph.Arriving), TurnSearch.Closed);
        var wavelengths = Enumerable.Range(0, problem.Grid.Wavelengths);
        return [.. wavelengths.Select(wavelength => new LayerCosts(graph, backwards, multipliers, wavelength))];
    }

    public static int PlaceOf(int turn, SwitchKind kind) => Multipliers.KindCount * turn + (int)kind;

    public SwitchKind CheapestKind(int turn)
    {
        var cheapest = Multipliers.Kinds[0];
        foreach (var kind in Multipliers.Kinds)
        {
            if (TurnsByKind[PlaceOf(turn, kind)] < TurnsByKind[PlaceOf(turn, cheapest)])
                cheapest = kind;
        }
        return cheapest;
    }

    /// <summary>The cost of a demand's cheapest route on the empty layer, through any kinds of switch.</summary>
    public long Least(SwitchDemand demand)
    {
        var rest = Ahead(demand.Destination);
        var least = TurnSearch.Closed;
        foreach (var link in graph.Exits[demand.Source])
            least = Math.Min(least, Starts[link] + rest[link]);
        return least;
    }

    /// <summary>By link, the least cost from its head to a node.</summary>
    public long[] Ahead(int destination)
    {
        if (ahead[destination] is { } known)
            return known;

        backwards.Run(graph.Entries[destination], CheapestTurns);
        long[] found = [.. backwards.Distances];
        ahead[destination] = found;
        return found;
    }
}
