using System.Numerics;

namespace Simulator.Studies;

/// <summary>
/// The engine's <c>first-fit</c> for single lightpaths that arrive in the order of their set-ups. Whatever is free at a set-up then
/// stays free, so the present is all the state: no calendar, no events. <see cref="EngineAdmitter"/> is its plain twin.
/// </summary>
internal sealed class FastFirstFit : IAdmitter
{
    private const int None = -1;

    private readonly FibreRoutes routes;
    private readonly bool converts;
    private readonly int words;

    /// <summary>A row of <see cref="words"/> for each link, with a bit for each free wavelength.</summary>
    private readonly ulong[] free;

    /// <summary>With conversion, how many wavelengths each link has left.</summary>
    private readonly int[] left;

    private readonly PriorityQueue<(int[] Links, int Wavelength), long> tearDowns = new();

    public FastFirstFit(Network network, PlanningOptions options, FibreRoutes routes)
    {
        (this.routes, converts) = (routes, options.Conversion == Conversion.Full);
        left = [.. Enumerable.Range(0, network.LinkCount).Select(link => network.Capacity(new Link(link)))];
        words = (left.DefaultIfEmpty().Max() + 63) / 64;
        free = [.. left.SelectMany(count => Enumerable.Range(0, words).Select(word => LowBits(count - 64 * word)))];

        static ulong LowBits(int count) => count >= 64 ? ulong.MaxValue : (1UL << Math.Max(0, count)) - 1;
    }

    /// <summary>Whether the decisions would be the engine's.</summary>
    public static bool Suits(Network network, PlanningOptions options, Traffic traffic) =>
        options is { Algorithm: "first-fit", Protection: Protection.None } && traffic.IsInOrder && !network.HasCoarseSwitches
        && !options.Grooms(network) && network.Spans.All(span => (span.Wavelengths ?? network.Wavelengths) is not null);

    public bool Admit(in Request request)
    {
        while (tearDowns.TryPeek(out var held, out var end) && end <= request.SetUp.Milliseconds)
        {
            tearDowns.Dequeue();
            Flip(held.Links, held.Wavelength, +1);
        }

        foreach (var links in routes.Between(request.Source, request.Destination))
        {
            var wavelength = converts ? AnyLeft(links) : LowestFree(links);
            if (wavelength == None)
                continue;
            Flip(links, wavelength, -1);
            tearDowns.Enqueue((links, wavelength), request.TearDown.Milliseconds);
            return true;
        }
        return false;
    }

    private int LowestFree(int[] links)
    {
        for (var word = 0; word < words; word++)
        {
            var common = ulong.MaxValue;
            foreach (var link in links)
                common &= free[link * words + word];
            if (common != 0)
                return 64 * word + BitOperations.TrailingZeroCount(common);
        }
        return None;
    }

    private int AnyLeft(int[] links)
    {
        foreach (var link in links)
        {
            if (left[link] == 0)
                return None;
        }
        return 0;
    }

    /// <summary>Takes or returns a channel on each link. Both books are kept, and each mode reads its own.</summary>
    private void Flip(int[] links, int wavelength, int change)
    {
        foreach (var link in links)
        {
            free[link * words + (wavelength >> 6)] ^= 1UL << wavelength;
            left[link] += change;
        }
    }
}
