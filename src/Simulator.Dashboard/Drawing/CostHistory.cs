using System.Collections.Immutable;

namespace Simulator.Dashboard;

/// <summary>Cost over time, folded from events. It never changes, and stays small in the longest run.</summary>
public sealed class CostHistory
{
    private const int MostKept = 2000;
    private const int MostAfterThinning = 1500;

    private CostHistory(ImmutableList<CostMeasured> samples, ImmutableList<PlanImproved> replans)
    {
        Samples = samples;
        Replans = replans;
    }

    internal static CostHistory Empty { get; } = new([], []);

    internal ImmutableList<CostMeasured> Samples { get; }

    internal ImmutableList<PlanImproved> Replans { get; }

    internal static CostHistory Of(IEnumerable<Event> events) =>
        events.Aggregate(Empty, (history, @event) => history.Take(@event));

    internal CostHistory Take(Event @event) => @event switch
    {
        CostMeasured sample => new(Thin(Samples).Add(sample), Replans),
        PlanImproved replan => new(Samples, Thin(Replans).Add(replan)),
        _ => this,
    };

    /// <summary>Keeps one event for each stretch of time that is narrower than a chart can show.</summary>
    private static ImmutableList<T> Thin<T>(ImmutableList<T> events) where T : Event
    {
        if (events.Count < MostKept)
            return events;

        // Stretches are powers of two, so each is made of whole earlier ones, and no gap grows by being thinned again.
        var length = events[^1].Time.Milliseconds - events[0].Time.Milliseconds;
        var shift = 1 + (int)long.Log2(length / MostAfterThinning);
        return [.. events.DistinctBy(each => each.Time.Milliseconds >> shift)];
    }
}
