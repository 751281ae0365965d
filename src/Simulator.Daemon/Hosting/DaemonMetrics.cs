using Prometheus;

namespace Simulator.Daemon;

/// <summary>
/// What <c>/metrics</c> shows. These are counted as they happen, and the rest is read when asked for.
/// </summary>
internal sealed class DaemonMetrics
{
    // The buckets of the timings, in seconds.
    private static readonly double[] Quick =
        [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5];

    private static readonly double[] Slow = [0.1, 0.5, 1, 5, 15, 60];

    private readonly CollectorRegistry registry = Metrics.NewCustomRegistry();
    private readonly MetricFactory make;
    private readonly Histogram lateness;
    private readonly Counter gain;
    private readonly Counter moves;

    public DaemonMetrics()
    {
        make = Metrics.WithCustomRegistry(registry);
        Commands = make.CreateCounter("sldsim_commands_total", "Commands taken by this process.");
        Repeats = make.CreateCounter(
            "sldsim_repeated_commands_total", "Commands dropped because their messageId was seen before.");
        DecisionsOvertaken = make.CreateCounter(
            "sldsim_overtaken_decisions_total",
            "Long decisions that were made again, because something fell due meanwhile.");
        MissedHours = make.CreateCounter(
            "sldsim_missed_lightpath_hours_total",
            "What fell due while the daemon was down or held up, and was never lit.");
        NackedEvents = make.CreateCounter("sldsim_nacked_events_total", "Events that a subscriber's queue refused.");
        DroppedReplies = make.CreateCounter("sldsim_dropped_replies_total", "Replies that the broker did not take.");
        DecisionSeconds = Timing("sldsim_decision_seconds", "Time to decide on a command.", Quick);
        CommitSeconds = Timing("sldsim_commit_seconds", "Time to store a batch of decisions.", Quick);
        SearchSeconds = Timing("sldsim_search_seconds", "Time for a background search, by who ran it.", Slow, "by");
        lateness = Timing(
            "sldsim_setup_lateness_seconds",
            "Real time from a set-up falling due to the broker confirming its circuit.up.",
            Quick);
        gain = make.CreateCounter("sldsim_replan_gain_total", "What re-plans took off the objective.");
        moves = make.CreateCounter("sldsim_replan_moves_total", "Bookings that re-plans moved.");
    }

    public Counter Commands { get; }

    public Counter Repeats { get; }

    public Counter DecisionsOvertaken { get; }

    public Counter MissedHours { get; }

    public Counter NackedEvents { get; }

    public Counter DroppedReplies { get; }

    public Histogram DecisionSeconds { get; }

    public Histogram CommitSeconds { get; }

    public Histogram SearchSeconds { get; }

    /// <summary>Takes in events that have just been published.</summary>
    public void Observe(IReadOnlyList<StoredEvent> events, Clock clock)
    {
        foreach (var stored in events.Where(IsMeasured))
        {
            switch (EventJson.Read(stored.Json))
            {
                case CircuitUp up when up.Cause == Cause.Schedule && clock.SecondsUntil(up.Time) is { } seconds:
                    lateness.Observe(-seconds);
                    break;
                case PlanImproved improved:
                    gain.Inc(Math.Max(0, improved.Before - improved.After));
                    moves.Inc(improved.Moved);
                    break;
            }
        }

        bool IsMeasured(StoredEvent stored) =>
            stored.Type is "plan.improved" || (stored.Type is "circuit.up" && clock.Speed > 0);
    }

    /// <param name="active">Null while the daemon does not serve. The state's figures are then left out.</param>
    public async Task Export(ActiveDaemon? active, Troubles troubles, Stream output, CancellationToken stop)
    {
        await MetricsReading.Of(active, troubles).CollectAndExportAsTextAsync(output, stop);
        await registry.CollectAndExportAsTextAsync(output, stop);
    }

    private Histogram Timing(string name, string help, double[] buckets, params string[] labels) =>
        make.CreateHistogram(name, help, labels, new HistogramConfiguration { Buckets = buckets });
}
