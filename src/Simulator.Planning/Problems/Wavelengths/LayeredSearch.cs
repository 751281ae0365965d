using System.Numerics;
using System.Runtime.InteropServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Paths;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>The cheapest route on every wavelength at once, by Bellman and Ford's method.</summary>
/// <remarks>
/// Each node has a row of costs, laid out as the rows of <see cref="ChannelWeights"/> are, with a wavelength in each
/// lane of a vector. All sums are whole numbers, so the width of the machine's vectors changes nothing. Its plain twin
/// is Dijkstra's method on one wavelength at a time. As in A*, a cost is not passed on if the links' prices alone would
/// take it past the cut-off.
/// </remarks>
/// <param name="linkPrices">
/// What each link costs on top of its weights. None is under one, which keeps loops out.
/// </param>
internal sealed class LayeredSearch(WavelengthTable table, ChannelWeights weights, int[] linkPrices)
{
    /// <summary>The work of looking at a link, besides one for each vector of its row.</summary>
    private const long LinkWork = 2;

    private readonly Network network = table.Network;
    private readonly int[] costs = new int[table.Network.Nodes.Length * weights.Stride];
    private readonly bool[] isQueued = new bool[table.Network.Nodes.Length];
    private readonly Queue<int> changed = [];
    private readonly List<Link> trail = [];

    /// <summary>
    /// By destination and then by node, the price of the cheapest route there. Filled as they are needed.
    /// </summary>
    private readonly int[]?[] pricesToGo = new int[table.Network.Nodes.Length][];

    // Those of the last search.
    private int source;
    private int destination;
    private int first;
    private int lanes;
    private SpanSet banned;

    /// <summary>
    /// The cost on each of some wavelengths: <see cref="ChannelWeights.Closed"/> where no route is open.
    /// </summary>
    /// <param name="wavelengths">They start at a multiple of <see cref="ChannelWeights.Lanes"/>.</param>
    /// <param name="slack">
    /// Costs that are this much above the lowest are of no interest, and may come out too high.
    /// </param>
    public ReadOnlySpan<int> Run(Demand demand, SpanSet banned, IndexRange wavelengths, int slack)
    {
        this.banned = banned;
        source = network.IndexOf(demand.Source);
        destination = network.IndexOf(demand.Destination);
        first = wavelengths.First;
        lanes = ChannelWeights.Padded(wavelengths.Length);
        costs.AsSpan(0, network.Nodes.Length * lanes).Fill(ChannelWeights.Closed);
        CostsAt(source)[..wavelengths.Length].Clear();

        var linksSeen = Spread(slack);
        table.Work += linksSeen * (LinkWork + lanes / ChannelWeights.Lanes);
        return CostsAt(destination)[..wavelengths.Length];
    }

    /// <summary>
    /// A route that the last search found on one of its wavelengths, counted from its first, with ties broken by
    /// chance.
    /// </summary>
    public Route Trace(int wavelength, ref Dice dice)
    {
        trail.Clear();
        for (var node = destination; node != source; node = network.Tail(trail[^1]))
            trail.Add(CheapestArrival(node, wavelength, ref dice));
        trail.Reverse();
        return new Route([.. trail]);
    }

    /// <summary>
    /// Passes lowered costs on from the source until none falls. Gives the number of links that it looked at.
    /// </summary>
    private int Spread(int slack)
    {
        pricesToGo[destination] ??= PricesTo(destination);
        var toGo = pricesToGo[destination]!;
        FollowCheapestLinks(toGo);

        var cutOff = Math.Min(ChannelWeights.Closed, Least(CostsAt(destination)) + slack);
        var linksSeen = 0;
        while (changed.TryDequeue(out var node))
        {
            foreach (var link in network.Exits(node))
            {
                linksSeen++;
                if (!banned.IsEmpty && banned.Contains(link))
                    continue;

                var head = network.Head(link);
                if (!Relax(CostsAt(node), link, CostsAt(head), cutOff - toGo[head]))
                    continue;

                if (head == destination)
                    cutOff = Math.Min(cutOff, Least(CostsAt(head)) + slack);
                else
                    Enqueue(head);
            }

            isQueued[node] = false;
        }

        return linksSeen;
    }

    /// <summary>Gives costs to the route with the lowest prices, so that there is a cut-off from the start.</summary>
    private void FollowCheapestLinks(int[] toGo)
    {
        var node = source;
        while (node != destination)
        {
            Enqueue(node);
            if (CheapestExit(node, toGo) is not { } link)
                return;

            Relax(CostsAt(node), link, CostsAt(network.Head(link)), ChannelWeights.Closed);
            node = network.Head(link);
        }
    }

    /// <summary>Null if each that is on a cheapest route is banned.</summary>
    private Link? CheapestExit(int node, int[] toGo)
    {
        foreach (var link in network.Exits(node))
        {
            if (linkPrices[link.Index] + toGo[network.Head(link)] == toGo[node] && !banned.Contains(link))
                return link;
        }

        return null;
    }

    private int[] PricesTo(int node)
    {
        var graph = new NetworkGraph(network, SpanSet.Empty);
        var prices = graph.DistancesFrom(node, link => linkPrices[link.Reverse.Index]);
        return [.. prices.Select(price => (int)Math.Min(ChannelWeights.Closed, price))];
    }

    private void Enqueue(int node)
    {
        if (isQueued[node])
            return;

        isQueued[node] = true;
        changed.Enqueue(node);
    }

    /// <summary>Lowers the costs at a link's head, and tells whether any fell to under the cut-off.</summary>
    private bool Relax(Span<int> atTail, Link link, Span<int> atHead, int cutOff)
    {
        var from = MemoryMarshal.Cast<int, Vector<int>>(atTail);
        var to = MemoryMarshal.Cast<int, Vector<int>>(atHead);
        var weight = weights.Vectors(link, first, lanes);
        var price = new Vector<int>(linkPrices[link.Index]);
        var limit = new Vector<int>(cutOff);
        var lowered = Vector<int>.Zero;
        for (var index = 0; index < from.Length; index++)
        {
            var cost = from[index] + weight[index] + price;
            lowered |= Vector.LessThan(cost, Vector.Min(to[index], limit));
            to[index] = Vector.Min(to[index], cost);
        }
        return lowered != Vector<int>.Zero;
    }

    /// <summary>
    /// A link into a node that accounts for its cost. The search goes round the node's links from a random one.
    /// </summary>
    private Link CheapestArrival(int node, int wavelength, ref Dice dice)
    {
        var exits = network.Exits(node);
        var cost = CostsAt(node)[wavelength];
        var place = dice.Next(exits.Length);
        for (var tried = 0; tried < exits.Length; tried++)
        {
            var link = exits[place].Reverse;
            var atTail = CostsAt(network.Tail(link))[wavelength];
            var byLink = atTail + weights[link, first + wavelength] + linkPrices[link.Index];
            if (byLink <= cost && !banned.Contains(link))
                return link;
            place = place + 1 < exits.Length ? place + 1 : 0;
        }
        throw new InvalidOperationException("The last search did not reach this node on this wavelength.");
    }

    private Span<int> CostsAt(int node) => costs.AsSpan(node * lanes, lanes);

    private static int Least(ReadOnlySpan<int> costs)
    {
        var leastInLanes = new Vector<int>(ChannelWeights.Closed);
        foreach (var vector in MemoryMarshal.Cast<int, Vector<int>>(costs))
            leastInLanes = Vector.Min(leastInLanes, vector);

        var least = ChannelWeights.Closed;
        for (var lane = 0; lane < Vector<int>.Count; lane++)
            least = Math.Min(least, leastInLanes[lane]);
        return least;
    }
}
