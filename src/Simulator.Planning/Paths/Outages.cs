namespace Simulator.Planning.Paths;

/// <summary>When each span is known to be down, for a failure or for maintenance. It never changes.</summary>
internal sealed class Outages
{
    private readonly OutageTree all;

    /// <summary>Which of them count. Null if all do.</summary>
    private readonly Func<(int SpanNumber, Window Window), bool>? counts;

    private Outages(OutageTree all, Func<(int SpanNumber, Window Window), bool>? counts)
    {
        this.all = all;
        this.counts = counts;
    }

    public static Outages None { get; } = new(default, counts: null);

    public Outages With(IEnumerable<int> spanNumbers, Window window) =>
        new(spanNumbers.Aggregate(all, (tree, span) => tree.Add(span, window, count: 1)), counts);

    /// <summary>Takes back one <see cref="With"/>. A span that is down for another cause too stays so.</summary>
    public Outages Without(IEnumerable<int> spanNumbers, Window window) =>
        new(spanNumbers.Aggregate(all, (tree, span) => tree.Add(span, window, count: -1)), counts);

    /// <summary>Those that overlap a window, in order of their start.</summary>
    public IEnumerable<(int SpanNumber, Window Window)> Overlapping(Window window)
    {
        if (all.IsEmpty)
            return [];
        return counts is null ? all.Overlapping(window) : all.Overlapping(window).Where(counts);
    }

    /// <summary>The numbers of the spans that are down at some instant of a window.</summary>
    public IEnumerable<int> During(Window window) =>
        all.IsEmpty ? [] : Overlapping(window).Select(outage => outage.SpanNumber);

    public bool Cut(Route route, Window window) => !all.IsEmpty && During(window).Any(route.Crosses);

    /// <summary>The same, had the spans of a route never gone down.</summary>
    public Outages Sparing(Route route) => Only(outage => !route.Crosses(outage.SpanNumber));

    /// <summary>The same, without those that begin after an instant.</summary>
    public Outages BegunBy(Instant instant) => Only(outage => outage.Window.Start <= instant);

    private Outages Only(Func<(int SpanNumber, Window Window), bool> alsoCounts) =>
        new(all, outage => alsoCounts(outage) && counts?.Invoke(outage) != false);
}
