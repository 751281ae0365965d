namespace Simulator.Engine;

/// <summary>Answers the commands about maintenance. Each gives null if it was carried out.</summary>
internal sealed class MaintenanceCommands(Draft draft)
{
    public Refusal? Schedule(ScheduleMaintenance command)
    {
        if (FaultOf(command) is { } fault)
            return fault;

        var window = new Window(Instant.Max(command.Start, draft.Now), command.End);
        ImmutableArray<int> spans = [.. command.Spans.Select(span => draft.Network.SpanNumberOf(span)!.Value)];
        draft.Publish(new MaintenanceScheduled(command.Id, command.Spans, window.Start, window.End));
        if (window.Start == draft.Now)
        {
            new OutageEffects(draft).Recover(new Disturbance(spans, Cause.Maintenance));
            return null;
        }

        new Rehoming(draft).Evade(spans, window);

        // Other routes become candidates in the place of those that it takes, and may have room.
        draft.Free(window);
        return null;
    }

    public Refusal? Cancel(CancelMaintenance command)
    {
        if (!Exists(command.Id))
            return new Refusal(Reason.UnknownMaintenance, $"No maintenance '{command.Id}' is scheduled or under way.");

        draft.Publish(new MaintenanceCancelled(command.Id));
        new OutageEffects(draft).Announce();
        return null;
    }

    private Refusal? FaultOf(ScheduleMaintenance command)
    {
        if (Exists(command.Id))
            return new Refusal(Reason.Duplicate, $"There is a maintenance '{command.Id}' already.");
        if (command.Spans.IsEmpty)
            return new Refusal(Reason.Invalid, "spans must name a span.");
        if (command.End <= command.Start)
            return new Refusal(Reason.Invalid, "end must be after start.");
        if (command.Spans.FirstOrDefault(span => draft.Network.SpanNumberOf(span) is null) is { } unknown)
            return TopologyCommands.UnknownSpan(draft.Network, unknown);
        if (command.End <= draft.Now)
            return new Refusal(Reason.Past, $"end is {command.End}, and it is {draft.Now} already.");
        return null;
    }

    private bool Exists(string id) => draft.State.Conditions.Maintenance.Any(each => each.Id == id);
}
