using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>A load that counts as the most that is lit at one instant (§6.5.1).</summary>
/// <param name="load">At first, what cannot move.</param>
internal sealed class PeakLoad(IReadOnlyList<Window> windows, LoadProfile load) : ICountedLoad
{
    private LoadProfile load = load;

    public int Count => load.Peak;

    public int CountAfter(int demand, int change)
    {
        var window = windows[demand];
        var inside = load.PeakIn(window);
        if (change > 0 || inside < load.Peak)
            return Math.Max(load.Peak, inside + change);

        // The peak itself falls, so the next highest may lie anywhere.
        var before = window.Start == Instant.MinValue ? 0 : load.PeakIn(new Window(Instant.MinValue, window.Start));
        var after = window.End == Instant.MaxValue ? 0 : load.PeakIn(new Window(window.End, Instant.MaxValue));
        return Math.Max(inside + change, Math.Max(before, after));
    }

    public void Add(int demand, int change) => load = load.Add(windows[demand], change);
}
