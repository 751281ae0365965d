using System.Runtime.InteropServices;

namespace Simulator.Planning.Core;

/// <summary>
/// The starts and ends of some windows, in order of time: the one sweep by which crests are found. A <b>crest</b> is a
/// start after which the next thing to happen is an end. A load can peak nowhere else.
/// </summary>
internal sealed class Timeline
{
    // A step is twice its time, plus one for a start. So at one instant the ends sort first, as half-open windows ask.
    private readonly List<long> steps = [];
    private readonly List<int> owners = [];

    /// <summary>The number of steps, which is twice that of the windows.</summary>
    public int Count => steps.Count;

    public static Timeline Of(IEnumerable<Window> windows)
    {
        var timeline = new Timeline();
        foreach (var window in windows)
            timeline.Add(window);
        timeline.Sort();
        return timeline;
    }

    public void Clear()
    {
        steps.Clear();
        owners.Clear();
    }

    /// <summary>Adds a window, under the next number from 0 on. <see cref="Sort"/> must follow the last.</summary>
    public void Add(Window window)
    {
        var owner = steps.Count / 2;
        steps.Add(2 * window.Start.Milliseconds + 1);
        steps.Add(2 * window.End.Milliseconds);
        owners.Add(owner);
        owners.Add(owner);
    }

    public void Sort() => CollectionsMarshal.AsSpan(steps).Sort(CollectionsMarshal.AsSpan(owners));

    /// <summary>The number of the window that starts or ends at a step.</summary>
    public int OwnerOf(int step) => owners[step];

    public Instant TimeOf(int step) => new(steps[step] >> 1);

    public bool IsStart(int step) => (steps[step] & 1) == 1;

    public bool IsCrest(int step) => IsStart(step) && !IsStart(step + 1);
}
