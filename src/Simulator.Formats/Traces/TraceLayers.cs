namespace Simulator.Formats;

/// <summary>Some lightpaths that a pair needs throughout a window. Each layer becomes a demand.</summary>
internal readonly record struct TraceLayer(Window Window, int Lightpaths);

/// <summary>
/// Cuts one pair's need over time into layers. When the need falls, the lightpaths that were added last go first.
/// </summary>
internal sealed class TraceLayers
{
    private readonly Stack<(long Since, int Lightpaths)> open = new();
    private readonly List<TraceLayer> closed = [];
    private int height;

    /// <param name="samples">In order of time. Between samples that do not meet, nothing is needed.</param>
    /// <param name="endOf">When the sample at a time stops holding.</param>
    public static List<TraceLayer> Cut(IEnumerable<Sample> samples, Func<long, long> endOf)
    {
        var layers = new TraceLayers();
        var lastEnd = long.MinValue;
        foreach (var (time, need) in samples)
        {
            if (time > lastEnd)
                layers.SetNeed(0, lastEnd);
            layers.SetNeed(need, time);
            lastEnd = endOf(time);
        }
        layers.SetNeed(0, lastEnd);
        return layers.closed;
    }

    private void SetNeed(int need, long time)
    {
        if (need > height)
            open.Push((time, need - height));
        while (height > need)
        {
            var (since, lightpaths) = open.Pop();
            var dropped = Math.Min(lightpaths, height - need);
            var end = Instant.Min(new Instant(time), Instant.MaxValue);
            closed.Add(new TraceLayer(new Window(new Instant(since), end), dropped));
            if (dropped < lightpaths)
                open.Push((since, lightpaths - dropped));
            height -= dropped;
        }
        height = need;
    }
}
