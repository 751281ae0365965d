namespace Simulator.Planning.Paths;

/// <summary>When each span is known to be down, for a failure or for maintenance.</summary>
internal sealed class Outages(ImmutableArray<(int SpanNumber, Window Window)> all)
{
    public static Outages None { get; } = new([]);

    /// <summary>The numbers of the spans that are down at some instant of a window.</summary>
    public IEnumerable<int> During(Window window) =>
        all.IsEmpty ? [] : all.Where(outage => outage.Window.Overlaps(window)).Select(outage => outage.SpanNumber);

    public bool Cut(Route route, Window window)
    {
        foreach (var outage in all)
        {
            if (outage.Window.Overlaps(window) && route.Crosses(outage.SpanNumber))
                return true;
        }
        return false;
    }

    /// <summary>The same, had the spans of a route never gone down.</summary>
    public Outages Sparing(Route route) => new(all.RemoveAll(outage => route.Crosses(outage.SpanNumber)));

    /// <summary>The instants at which a span goes down.</summary>
    public IEnumerable<Instant> Starts => all.Select(outage => outage.Window.Start);

    /// <summary>The instants at which a span comes back.</summary>
    public IEnumerable<Instant> Ends => all.Select(outage => outage.Window.End);
}
