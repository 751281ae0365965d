using Prometheus;

namespace Simulator.Daemon;

/// <summary>What <c>/metrics</c> shows. Timings are observed as they happen, and the rest when asked for.</summary>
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
            "sldsim_overtaken_decisions_total", "Long decisions that were made again, because something fell due meanwhile.");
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
        var reading = new Reading();
        reading.Flag("sldsim_serving", "1 while this daemon holds its store and takes commands.", active is not null);
        reading.Gauge("process_resident_memory_bytes", "Resident memory.", Environment.WorkingSet);
        reading.Counter("process_cpu_seconds_total", "Processor time.", Environment.CpuUsage.TotalTime.TotalSeconds);
        reading.Gauge(
            "sldsim_trouble",
            "1 while this trouble stands. /health/ready says more.",
            "name",
            [.. troubles.EverRaised.Select(trouble => (trouble.Name, trouble.Message is null ? 0 : 1))]);
        if (active is not null)
            Read(active, reading);
        await reading.Registry.CollectAndExportAsTextAsync(output, stop);
        await registry.CollectAndExportAsTextAsync(output, stop);
    }

    private static void Read(ActiveDaemon active, Reading reading)
    {
        var state = active.State;
        var tally = Tally.Of(state);
        var booked = tally.Bookings - tally.Lit - tally.Interrupted;
        var spansDown = state.Conditions.Down.Length;
        reading.Flag("sldsim_broker_connected", "1 while events are getting out.", active.Link.IsConnected);
        reading.Gauge("sldsim_queue_depth", "Requests that wait for the writer.", active.Inbox.Count);
        reading.Gauge(
            "sldsim_unpublished_events",
            "Events that are stored, and that the broker has not confirmed.",
            active.Publisher.Unpublished);
        reading.Counter("sldsim_events_total", "The seq of the last event.", state.Seq);
        reading.Gauge("sldsim_waiting_commands", "Commands that wait for their instant.", tally.Waiting);
        reading.Gauge(
            "sldsim_bookings",
            "Unfinished bookings.",
            "status",
            [("booked", booked), ("lit", tally.Lit), ("interrupted", tally.Interrupted)]);
        reading.Gauge("sldsim_unprotected_bookings", "Protected bookings that have no backup.", tally.Unprotected);
        reading.Gauge("sldsim_spans_down", "Spans that have failed or are under maintenance.", spansDown);
        reading.Gauge("sldsim_cost", "The cost of the past, or the running period, and the bookings.", "figure", tally.Cost.Figures);
        reading.Gauge("sldsim_baseline", "The objective, had every booking taken its shortest route.", tally.Baseline);
        reading.Counter("sldsim_accepted_total", "Demands accepted since the store began.", tally.Ledger.Accepted);
        reading.Counter("sldsim_rejected_total", "Demands rejected since the store began.", tally.Ledger.Rejected);
        reading.Counter("sldsim_refused_total", "Commands refused since the store began.", tally.Ledger.Refused);
        reading.Counter("sldsim_lost_lightpath_hours_total", "What was due and not lit.", tally.LightpathHoursLost);
        ReadLinks(state, reading);
    }

    private static void ReadLinks(EngineState state, Reading reading)
    {
        var network = state.Network;
        var loads = new int[network.LinkCount];
        foreach (var booking in state.Lit.All.Select(id => state.Bookings[id]))
        {
            var working = booking.Circuit!.Working;
            foreach (var link in working.Route.Fibres(booking.Demand.Duplex))
                loads[link.Index] += working.WidthOn(link, booking.Demand);
        }

        var unit = network.HasModes ? "slots" : "lightpaths";
        var load = reading.LinkGauge("sldsim_link_load", $"The {unit} that are lit on a link.");
        var capacity = reading.LinkGauge("sldsim_link_capacity", $"The {network.ChannelWord}s that demands may take, if limited.");
        foreach (var link in network.Links.Where(link => network.Capacity(link) > 0))
        {
            string[] labels = [network.SpanOf(link).Id, network.From(link), network.To(link)];
            load.WithLabels(labels).Set(loads[link.Index]);
            if (network.Usable(link) is < int.MaxValue and var usable)
                capacity.WithLabels(labels).Set(usable);
        }
    }

    private Histogram Timing(string name, string help, double[] buckets, params string[] labels) =>
        make.CreateHistogram(name, help, labels, new HistogramConfiguration { Buckets = buckets });

    /// <summary>The figures of one moment.</summary>
    private sealed class Reading
    {
        public CollectorRegistry Registry { get; } = Metrics.NewCustomRegistry();

        private MetricFactory Make => Metrics.WithCustomRegistry(Registry);

        public void Counter(string name, string help, double value) => Make.CreateCounter(name, help).IncTo(value);

        public void Gauge(string name, string help, double value) => Make.CreateGauge(name, help).Set(value);

        public Gauge LinkGauge(string name, string help) => Make.CreateGauge(name, help, "span", "from", "to");

        public void Flag(string name, string help, bool holds) => Gauge(name, help, holds ? 1 : 0);

        public void Gauge(string name, string help, string label, (string Name, double? Value)[] values)
        {
            foreach (var (kind, value) in values.Where(each => each.Value is not null))
                Make.CreateGauge(name, help, label).WithLabels(kind).Set(value!.Value);
        }
    }
}
