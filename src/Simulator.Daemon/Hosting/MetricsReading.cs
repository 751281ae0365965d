using Prometheus;

namespace Simulator.Daemon;

/// <summary>The metrics that are read off the process and the state, at the moment when they are asked for.</summary>
internal sealed class MetricsReading(MetricFactory make)
{
    /// <inheritdoc cref="DaemonMetrics.Export" path="/param"/>
    public static CollectorRegistry Of(ActiveDaemon? active, Troubles troubles)
    {
        var registry = Metrics.NewCustomRegistry();
        var reading = new MetricsReading(Metrics.WithCustomRegistry(registry));
        reading.ReadProcess(isServing: active is not null, troubles);
        if (active is not null)
        {
            var state = active.State;
            reading.ReadQueues(active);
            reading.ReadState(state);
            reading.ReadLinks(state);
        }
        return registry;
    }

    /// <summary>By the index of the link.</summary>
    private static int[] LitLoads(EngineState state)
    {
        var loads = new int[state.Network.LinkCount];
        foreach (var booking in state.Lit.All.Select(id => state.Bookings[id]))
        {
            var working = booking.Circuit!.Working;
            foreach (var link in working.Route.Fibres(booking.Demand.Duplex))
                loads[link.Index] += working.WidthOn(link, booking.Demand);
        }
        return loads;
    }

    private void ReadProcess(bool isServing, Troubles troubles)
    {
        Flag("sldsim_serving", "1 while this daemon holds its store and takes commands.", isServing);
        Gauge("process_resident_memory_bytes", "Resident memory.", Environment.WorkingSet);
        Counter("process_cpu_seconds_total", "Processor time.", Environment.CpuUsage.TotalTime.TotalSeconds);
        Gauges(
            "sldsim_trouble",
            "1 while this trouble stands. /health/ready says more.",
            "name",
            [.. troubles.EverRaised.Select(trouble => (trouble.Name, trouble.Message is null ? 0 : 1))]);
    }

    private void ReadQueues(ActiveDaemon active)
    {
        Flag("sldsim_broker_connected", "1 while events are getting out.", active.Link.IsConnected);
        Gauge("sldsim_queue_depth", "Requests that wait for the writer.", active.Inbox.Count);
        Gauge(
            "sldsim_unpublished_events",
            "Events that are stored, and that the broker has not confirmed.",
            active.Publisher.Unpublished);
    }

    private void ReadState(EngineState state)
    {
        var tally = Tally.Of(state);
        var booked = tally.Bookings - tally.Lit - tally.Interrupted;
        Counter("sldsim_events_total", "The seq of the last event.", state.Seq);
        Gauge("sldsim_waiting_commands", "Commands that wait for their instant.", tally.Waiting);
        Gauges(
            "sldsim_bookings",
            "Unfinished bookings.",
            "status",
            [("booked", booked), ("lit", tally.Lit), ("interrupted", tally.Interrupted)]);
        Gauge("sldsim_unprotected_bookings", "Protected bookings that have no backup.", tally.Unprotected);
        Gauge("sldsim_spans_down", "Spans that have failed or are under maintenance.", state.Conditions.Down.Length);
        Gauges(
            "sldsim_cost",
            "The cost of the past, or the running period, and the bookings.",
            "figure",
            tally.Cost.Figures);
        Gauge("sldsim_baseline", "The objective, had every booking taken its shortest route.", tally.Baseline);
        Counter("sldsim_accepted_total", "Demands accepted since the store began.", tally.Ledger.Accepted);
        Counter("sldsim_rejected_total", "Demands rejected since the store began.", tally.Ledger.Rejected);
        Counter("sldsim_refused_total", "Commands refused since the store began.", tally.Ledger.Refused);
        Counter("sldsim_lost_lightpath_hours_total", "What was due and not lit.", tally.LightpathHoursLost);
    }

    private void ReadLinks(EngineState state)
    {
        var network = state.Network;
        var loads = LitLoads(state);
        var unit = network.HasModes ? "slots" : "lightpaths";
        var load = LinkGauge("sldsim_link_load", $"The {unit} that are lit on a link.");
        var capacity = LinkGauge(
            "sldsim_link_capacity", $"The {network.ChannelWord}s that demands may take, if limited.");
        foreach (var link in network.Links.Where(link => network.Capacity(link) > 0))
        {
            string[] labels = [network.SpanOf(link).Id, network.From(link), network.To(link)];
            load.WithLabels(labels).Set(loads[link.Index]);
            if (network.Usable(link) is < int.MaxValue and var usable)
                capacity.WithLabels(labels).Set(usable);
        }
    }

    private void Counter(string name, string help, double value) => make.CreateCounter(name, help).IncTo(value);

    private void Gauge(string name, string help, double value) => make.CreateGauge(name, help).Set(value);

    private void Flag(string name, string help, bool holds) => Gauge(name, help, holds ? 1 : 0);

    private Gauge LinkGauge(string name, string help) => make.CreateGauge(name, help, "span", "from", "to");

    /// <summary>One for each value of a label. Those that are null are left out.</summary>
    private void Gauges(string name, string help, string label, (string Name, double? Value)[] values)
    {
        foreach (var (kind, value) in values.Where(each => each.Value is not null))
            make.CreateGauge(name, help, label).WithLabels(kind).Set(value!.Value);
    }
}
