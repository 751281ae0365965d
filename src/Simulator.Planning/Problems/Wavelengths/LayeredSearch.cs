using System.Numerics;
using System.Runtime.InteropServices;
using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Paths;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// The cheapest route on every wavelength at once, by Bellman and Ford's method with a wavelength in each lane of a vector. All sums
/// are whole numbers, so the width of the machine's vectors changes nothing.
/// </summary>
/// <param name="fares">What each link costs on top of its toll. None is under one, which keeps the routes free of loops.</param>
internal sealed class LayeredSearch(WavelengthTable spectrum, Tolls tolls, int[] fares)
{
    private readonly Network network = spectrum.Network;
    private readonly int[] costs = new int[spectrum.Network.Nodes.Length * tolls.Stride];
    private readonly bool[] queued = new bool[spectrum.Network.Nodes.Length];
    private readonly Queue<int> changed = [];
    private readonly List<Link> trail = [];
    private int source, destination, lanes;
    private SpanSet banned;

    /// <summary>
    /// Searches the wavelengths under a width, and gives the cost on each: <see cref="Tolls.Closed"/> where no route is open.
    /// </summary>
    /// <param name="slack">Routes that cost this much more than the cheapest are of no interest, and their costs may be too high.</param>
    public ReadOnlySpan<int> Run(Demand demand, SpanSet banned, int width, int slack)
    {
        (source, destination) = (network.IndexOf(demand.Source), network.IndexOf(demand.Destination));
        (this.banned, lanes) = (banned, Tolls.Padded(width));
        costs.AsSpan(0, network.Nodes.Length * lanes).Fill(Tolls.Closed);
        At(source)[..width].Clear();

        var (ceiling, relaxed) = (Tolls.Closed, 0);
        for (changed.Enqueue(source); changed.TryDequeue(out var node); queued[node] = false)
        {
            foreach (var link in network.Exits(node))
            {
                var head = network.Head(link);
                relaxed++;
                if ((!banned.IsEmpty && banned.Contains(link)) || !Relax(At(node), link, At(head), ceiling))
                    continue;
                if (head == destination)
                {
                    ceiling = Math.Min(ceiling, Least(At(head)) + slack);
                }
                else if (!queued[head])
                {
                    queued[head] = true;
                    changed.Enqueue(head);
                }
            }
        }
        spectrum.Work += relaxed * (2L + lanes / Tolls.Lanes);
        return At(destination)[..width];
    }

    /// <summary>A route that the last search found on a wavelength, with ties broken by chance.</summary>
    public Route Trace(int wavelength, ref Dice dice)
    {
        trail.Clear();
        for (var node = destination; node != source; node = network.Tail(trail[^1]))
        {
            var (exits, cost) = (network.Exits(node), At(node)[wavelength]);
            for (var place = dice.Next(exits.Length); ; place = place + 1 < exits.Length ? place + 1 : 0)
            {
                var link = exits[place].Reverse;
                if (At(network.Tail(link))[wavelength] + tolls[link, wavelength] + fares[link.Index] <= cost && !banned.Contains(link))
                {
                    trail.Add(link);
                    break;
                }
            }
        }
        trail.Reverse();
        return new Route([.. trail]);
    }

    private Span<int> At(int node) => costs.AsSpan(node * lanes, lanes);

    /// <summary>Whether a link lowers any cost at its head to under the ceiling.</summary>
    private bool Relax(Span<int> tail, Link link, Span<int> head, int ceiling)
    {
        Span<Vector<int>> from = MemoryMarshal.Cast<int, Vector<int>>(tail), to = MemoryMarshal.Cast<int, Vector<int>>(head);
        var toll = tolls.Of(link, lanes);
        var (fare, limit, lowered) = (new Vector<int>(fares[link.Index]), new Vector<int>(ceiling), Vector<int>.Zero);
        for (var index = 0; index < from.Length; index++)
        {
            var cost = from[index] + toll[index] + fare;
            lowered |= Vector.LessThan(cost, Vector.Min(to[index], limit));
            to[index] = Vector.Min(to[index], cost);
        }
        return lowered != Vector<int>.Zero;
    }

    private static int Least(ReadOnlySpan<int> costs)
    {
        var least = Tolls.Closed;
        foreach (var cost in costs)
            least = Math.Min(least, cost);
        return least;
    }
}
