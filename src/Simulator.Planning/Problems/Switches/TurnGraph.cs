using Simulator.Planning.Paths;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// A network as its switches see it: links, and the turns from one link to the next, all numbered so that they can
/// index arrays. A span's <b>end</b> at a node has the number of the link that leaves there. It is safe to share
/// between threads.
/// </summary>
internal sealed class TurnGraph
{
    /// <summary>Each search keeps a few arrays with a cell for every turn.</summary>
    private const int MostTurns = 5_000_000;

    private readonly NetworkGraph networkGraph;

    /// <summary>Where each link stands among the exits of its tail.</summary>
    private readonly int[] places;

    /// <summary>By destination, once it is asked for. Threads that race to fill one find the same.</summary>
    private readonly int[]?[] hopsTo;

    /// <exception cref="PlanningException">The network has too many turns.</exception>
    public TurnGraph(Network network)
    {
        (Exits, Heads) = ArcTable.Of(network);
        if (Exits.Sum(exits => (long)exits.Length * exits.Length) > MostTurns)
        {
            var ways = Words.Count(MostTurns, "way");
            throw new PlanningException($"This network has over {ways} through its nodes: too many to place switches.");
        }

        networkGraph = new NetworkGraph(network);
        hopsTo = new int[NodeCount][];
        Entries = [.. Exits.Select(exits => Array.ConvertAll(exits, Reverse))];

        places = new int[LinkCount];
        foreach (var (place, link) in Exits.SelectMany(exits => exits.Index()))
            places[link] = place;

        FirstTurn = new int[LinkCount + 1];
        for (var link = 0; link < LinkCount; link++)
            FirstTurn[link + 1] = FirstTurn[link] + Exits[Heads[link]].Length;

        Arriving = [.. Heads.SelectMany((node, link) => Enumerable.Repeat(link, Exits[node].Length))];
        Leaving = [.. Heads.SelectMany(node => Exits[node])];
        TurnsInto = [.. Enumerable.Range(0, LinkCount).Select(FindTurnsInto)];
    }

    public int NodeCount => Exits.Length;

    public int LinkCount => Heads.Length;

    public int TurnCount => Leaving.Length;

    /// <summary>By node, the links that leave it, which are also its ends.</summary>
    public int[][] Exits { get; }

    /// <summary>By node, the links that arrive at it, in the order of its exits.</summary>
    public int[][] Entries { get; }

    /// <summary>By link, the node at which it arrives.</summary>
    public int[] Heads { get; }

    /// <summary>
    /// The turns out of a link run from its element up to the next link's. Turning back along the same span is among
    /// them.
    /// </summary>
    public int[] FirstTurn { get; }

    /// <summary>By link, the turns that lead into it.</summary>
    public int[][] TurnsInto { get; }

    /// <summary>By turn, the link that it comes from.</summary>
    public int[] Arriving { get; }

    /// <summary>By turn, the link that it leads to.</summary>
    public int[] Leaving { get; }

    public static int Reverse(int link) => new Link(link).Reverse.Index;

    public int Tail(int link) => Heads[Reverse(link)];

    public int Turn(int arriving, int leaving) => FirstTurn[arriving] + places[leaving];

    public IEnumerable<int> TurnsOf(int[] route) => route.Zip(route.Skip(1), Turn);

    /// <summary>By link, the fewest hops from its head to a node, or 0 where no route leads there.</summary>
    public int[] HopsTo(int destination)
    {
        hopsTo[destination] ??= FindHopsTo(destination);
        return hopsTo[destination]!;
    }

    /// <summary>For two nodes that are connected.</summary>
    public int FewestHops(int source, int destination) => HopsTo(destination)[Entries[source][0]];

    private int[] FindTurnsInto(int link) => Array.ConvertAll(Entries[Tail(link)], entry => Turn(entry, link));

    private int[] FindHopsTo(int destination)
    {
        var hops = networkGraph.DistancesTo(destination, _ => 1);
        return Array.ConvertAll(Heads, head => double.IsFinite(hops[head]) ? (int)hops[head] : 0);
    }
}
