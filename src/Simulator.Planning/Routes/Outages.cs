namespace Simulator.Planning;

/// <summary>When each span is known to be down, for a failure or for maintenance.</summary>
internal sealed class Outages(ImmutableArray<(int Slot, Window Window)> all)
{
    public static Outages None { get; } = new([]);

    /// <summary>The slots of the spans that are down at some instant of a window.</summary>
    public IEnumerable<int> During(Window window) =>
        all.IsEmpty ? [] : all.Where(outage => outage.Window.Overlaps(window)).Select(outage => outage.Slot);

    public bool Cut(Route route, Window window)
    {
        foreach (var outage in all)
        {
            if (outage.Window.Overlaps(window) && route.Crosses(outage.Slot))
                return true;
        }
        return false;
    }

    /// <summary>The instants at which a span comes back.</summary>
    public IEnumerable<Instant> Ends => all.Select(outage => outage.Window.End);
}
