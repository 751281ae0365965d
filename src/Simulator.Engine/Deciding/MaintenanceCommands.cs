namespace Simulator.Engine;

/// <summary>Answers the commands about maintenance. Each gives null if it was carried out.</summary>
internal sealed class MaintenanceCommands(Draft draft)
{
    private Network Network => draft.Network;

    public Refusal? Schedule(ScheduleMaintenance command)
    {
        if (Find(command.Id) is not null)
            return new Refusal(Reason.Duplicate, $"There is a maintenance '{command.Id}' already.");

        var asked = new Maintenance(command.Id, command.Spans, command.Start, command.End)
        {
            Nodes = command.Nodes ?? [],
        };
        if (FaultOf(asked, asked.Spans, asked.Nodes) is { } fault)
            return fault;
        if (asked.End <= draft.Now)
            return Past(asked);

        var maintenance = asked with { Start = Instant.Max(asked.Start, draft.Now) };
        var scheduled = Scheduled(maintenance);
        var warning = Warn(maintenance, scheduled);
        CarryOut(maintenance, scheduled with { Interrupts = warning.Interrupts, Unprotects = warning.Unprotects });
        return null;
    }

    public Refusal? Change(ChangeMaintenance command)
    {
        if (Find(command.Id) is not { } old)
            return Unknown(command.Id);

        var hasBegun = old.Start <= draft.Now;
        if (hasBegun && command.Start is { } start && start != old.Start)
            return Refusal.Invalid($"start cannot change: '{old.Id}' began at {old.Start}.");

        var asked = old with
        {
            Spans = command.Spans ?? old.Spans,
            Nodes = command.Nodes ?? old.Nodes,
            Start = command.Start ?? old.Start,
            End = command.End ?? old.End,
        };
        if (FaultOf(asked, command.Spans ?? [], command.Nodes ?? []) is { } fault)
            return fault;
        if (asked.End <= draft.Now)
            return hasBegun ? EndNow(asked) : Past(asked);

        var maintenance = hasBegun ? asked : asked with { Start = Instant.Max(asked.Start, draft.Now) };
        var changed = Changed(maintenance);
        var warning = Warn(maintenance, changed);
        CarryOut(maintenance, changed with { Interrupts = warning.Interrupts, Unprotects = warning.Unprotects });
        return null;
    }

    public Refusal? Cancel(CancelMaintenance command)
    {
        if (Find(command.Id) is null)
            return Unknown(command.Id);

        draft.Publish(new MaintenanceCancelled(command.Id));
        new OutageEffects(draft).Announce();
        return null;
    }

    private static Refusal Unknown(string id) =>
        new(Reason.UnknownMaintenance, $"No maintenance '{id}' is scheduled or under way.");

    private Refusal Past(Maintenance asked) => new(Reason.Past, $"end is {asked.End}, and it is {draft.Now} already.");

    private Refusal? EndNow(Maintenance maintenance)
    {
        draft.Publish(Changed(maintenance with { End = draft.Now }) with { Interrupts = [], Unprotects = [] });
        new OutageEffects(draft).Announce();
        return null;
    }

    private void CarryOut(Maintenance maintenance, Event announcement, bool inSlices = true)
    {
        Publish(maintenance, announcement);
        ImmutableArray<int> spans = [.. maintenance.SpanNumbers(Network)];
        if (maintenance.Start <= draft.Now)
        {
            new OutageEffects(draft).Recover(new Disturbance(spans, Cause.Maintenance), inSlices);
            return;
        }

        new Rehoming(draft).Evade(spans, maintenance.Window);

        // Other routes become candidates in the place of those that it takes, and a change may have given time back.
        draft.Free(Window.Always);
    }

    /// <summary>The event comes before the moves that it causes, so those are tried first and taken back.</summary>
    private Warning Warn(Maintenance maintenance, Event announcement) =>
        new Forecast(draft, maintenance).Of(() => CarryOut(maintenance, announcement, inSlices: false));

    /// <summary>
    /// The event lists every span. Which of them were named, and not just found at a node, matters to a later change.
    /// </summary>
    private void Publish(Maintenance maintenance, Event announcement)
    {
        draft.Publish(announcement);
        if (!maintenance.Nodes.IsEmpty)
            draft.Note(new MaintenanceSpansNamed(maintenance.Id, maintenance.Spans));
    }

    private MaintenanceScheduled Scheduled(Maintenance maintenance) =>
        new(maintenance.Id, SpanIdsOf(maintenance), maintenance.Start, maintenance.End)
        {
            Nodes = maintenance.Nodes.IsEmpty ? null : maintenance.Nodes,
        };

    private MaintenanceChanged Changed(Maintenance maintenance) =>
        new(maintenance.Id, SpanIdsOf(maintenance), maintenance.Start, maintenance.End)
        {
            Nodes = maintenance.Nodes.IsEmpty ? null : maintenance.Nodes,
        };

    private ImmutableArray<string> SpanIdsOf(Maintenance maintenance) =>
        [.. maintenance.SpanNumbers(Network).Select(span => Network.AllSpans[span].Span.Id)];

    /// <param name="spans">Those that the command names. Others may have been removed since they were named.</param>
    private Refusal? FaultOf(Maintenance asked, ImmutableArray<string> spans, ImmutableArray<string> nodes)
    {
        if (asked.Spans.IsEmpty && asked.Nodes.IsEmpty)
            return Refusal.Invalid("spans must name a span, or nodes a node.");
        if (asked.End <= asked.Start)
            return Refusal.Invalid("end must be after start.");
        if (spans.FirstOrDefault(span => Network.SpanNumberOf(span) is null) is { } unknown)
            return TopologyCommands.UnknownSpan(Network, unknown);
        return nodes.Select(node => DemandRules.UnknownNode(Network, node)).FirstOrDefault(fault => fault is not null);
    }

    private Maintenance? Find(string id) => draft.State.Conditions.Maintenance.Find(id);
}
