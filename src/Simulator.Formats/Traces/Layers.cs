namespace Simulator.Formats;

/// <summary>Cuts one pair's need over time into layers. When the need falls, the lightpaths that were added last go first.</summary>
internal sealed class Layers
{
    private readonly Stack<(long Since, int Lightpaths)> lit = new();
    private readonly List<(Window Window, int Lightpaths)> finished = [];
    private int height;

    /// <param name="steps">In order of time. Between steps that do not meet, nothing is needed.</param>
    public static List<(Window Window, int Lightpaths)> Cut(IEnumerable<(long Start, long End, int Need)> steps)
    {
        var (layers, reached) = (new Layers(), long.MinValue);
        foreach (var (start, end, need) in steps)
        {
            if (start > reached)
                layers.Become(0, reached);
            layers.Become(need, start);
            reached = end;
        }
        layers.Become(0, reached);
        return layers.finished;
    }

    private void Become(int need, long time)
    {
        if (need > height)
            lit.Push((time, need - height));
        while (height > need)
        {
            var (since, lightpaths) = lit.Pop();
            var dropped = Math.Min(lightpaths, height - need);
            finished.Add((new Window(new Instant(since), Instant.Min(new Instant(time), Instant.MaxValue)), dropped));
            if (dropped < lightpaths)
                lit.Push((since, lightpaths - dropped));
            height -= dropped;
        }
        height = need;
    }
}
