using System.Numerics;

namespace Simulator.Studies;

/// <summary>
/// The engine's <c>first-fit</c> for single lightpaths that arrive in the order of their set-ups.
/// Whatever is free at a set-up then stays free, so the present is all the state: no calendar, no events.
/// <see cref="EngineAdmitter"/> is its plain twin.
/// </summary>
internal sealed class FastFirstFit : IAdmitter
{
    private const int None = -1;
    private const int WordBits = 64;

    private readonly FibreRoutes routes;
    private readonly bool converts;
    private readonly int wordsPerLink;

    /// <summary>A row of <see cref="wordsPerLink"/> for each link, with a bit for each free wavelength.</summary>
    private readonly ulong[] freeBits;

    /// <summary>How many wavelengths each link has left, which is all that matters with conversion.</summary>
    private readonly int[] freeCounts;

    /// <summary>What is lit, by the millisecond of its tear-down.</summary>
    private readonly PriorityQueue<Lightpath, long> lit = new();

    public FastFirstFit(Network network, PlanningOptions options, FibreRoutes routes)
    {
        this.routes = routes;
        converts = options.Conversion == Conversion.Full;
        freeCounts = [.. Enumerable.Range(0, network.LinkCount).Select(link => network.Capacity(new Link(link)))];
        wordsPerLink = (freeCounts.DefaultIfEmpty().Max() + WordBits - 1) / WordBits;
        freeBits =
        [
            .. from count in freeCounts
               from word in Enumerable.Range(0, wordsPerLink)
               select LowBits(count - WordBits * word),
        ];
    }

    /// <summary>Whether the decisions would be the engine's.</summary>
    public static bool Suits(Network network, PlanningOptions options, Traffic traffic) =>
        options is { Algorithm: "first-fit", Protection: Protection.None, SetupTime.Ticks: 0 }
        && traffic.IsInOrder
        && !network.HasModes
        && !network.HasCoarseSwitches
        && !network.HasReserved
        && !options.Grooms(network)
        && network.Spans.All(span => (span.Wavelengths ?? network.Wavelengths) is not null);

    public bool Admit(in Arrival request)
    {
        while (lit.TryPeek(out var ended, out var tearDown) && tearDown <= request.SetUp.Milliseconds)
        {
            lit.Dequeue();
            Toggle(routes.Between(ended.Source, ended.Destination)[ended.Route], ended.Wavelength, change: +1);
        }

        var listed = routes.Between(request.Source, request.Destination);
        for (var route = 0; route < listed.Length; route++)
        {
            var links = listed[route];
            var wavelength = converts ? AnyFree(links) : LowestFree(links);
            if (wavelength == None)
                continue;
            Toggle(links, wavelength, change: -1);
            var lightpath = new Lightpath(request.Source, request.Destination, route, wavelength);
            lit.Enqueue(lightpath, request.TearDown.Milliseconds);
            return true;
        }
        return false;
    }

    private static ulong LowBits(int count) => count >= WordBits ? ulong.MaxValue : (1UL << Math.Max(0, count)) - 1;

    private int LowestFree(int[] links)
    {
        for (var word = 0; word < wordsPerLink; word++)
        {
            var common = ulong.MaxValue;
            foreach (var link in links)
                common &= freeBits[link * wordsPerLink + word];
            if (common != 0)
                return WordBits * word + BitOperations.TrailingZeroCount(common);
        }
        return None;
    }

    /// <summary>With conversion the wavelength's number does not matter, so it is 0 if every link has room.</summary>
    private int AnyFree(int[] links)
    {
        foreach (var link in links)
        {
            if (freeCounts[link] == 0)
                return None;
        }
        return 0;
    }

    /// <summary>Takes or returns a channel on each link. Bits and counts are both kept, which saves a branch.</summary>
    private void Toggle(int[] links, int wavelength, int change)
    {
        // Unsigned division by a power of two is a shift, and a shift of a ulong counts modulo 64 by itself.
        var word = (int)((uint)wavelength / WordBits);
        var bit = 1UL << wavelength;
        foreach (var link in links)
        {
            freeBits[link * wordsPerLink + word] ^= bit;
            freeCounts[link] += change;
        }
    }

    /// <summary>It holds no reference, which the collector would have to hear of at each move in the queue.</summary>
    /// <param name="Route">Its place among those between its ends.</param>
    private readonly record struct Lightpath(int Source, int Destination, int Route, int Wavelength);
}
