using Simulator.Planning.Algorithms;

namespace Simulator.Engine;

/// <summary>Answers the commands about spans, nodes, risks and maintenance, and carries out what they make due.</summary>
internal sealed class Topology(Draft draft)
{
    private Network Network => draft.Network;

    private Conditions Conditions => draft.State.Conditions;

    /// <summary>Null if the command was carried out.</summary>
    public Refusal? Decide(TargetedCommand command) => command switch
    {
        Fail fail => Unknown(fail.Part, fail.Id) ?? Fail(new Failure(fail.Part, fail.Id, fail.Until > draft.Now ? fail.Until : null)),
        Repair repair => Conditions.FailureOf(repair.Part, repair.Id) is null
            ? Unknown(repair.Part, repair.Id)
            : Then(new PartRepaired(repair.Part, repair.Id)),
        AddSpan add => Add(new Span(add.Id, add.A, add.B, add.Km) { Wavelengths = add.Wavelengths, Risks = add.Risks ?? [] }),
        ChangeSpan change => Unknown(Part.Span, change.Id) ?? Change(change, Network.SpanNumberOf(change.Id)!.Value),
        RemoveSpan remove => Unknown(Part.Span, remove.Id)
            ?? Then(new SpanRemoved(remove.Id), new Disturbance([Network.SpanNumberOf(remove.Id)!.Value], Cause.Failure)),
        AddNode add => Add(add, new Node(add.Id) { Latitude = add.Lat, Longitude = add.Lon, Switch = add.Switch ?? default }),
        RemoveNode remove => Unknown(Part.Node, remove.Id) ?? InUse(remove.Id) ?? Then(new NodeRemoved(remove.Id)),
        ScheduleMaintenance schedule => Schedule(schedule),
        CancelMaintenance cancel => Conditions.Maintenance.Any(each => each.Id == cancel.Id)
            ? Then(new MaintenanceCancelled(cancel.Id))
            : new Refusal(Reason.UnknownMaintenance, $"No maintenance '{cancel.Id}' is scheduled or under way."),
        _ => throw new ArgumentException($"{command.Type} is not about the topology.", nameof(command)),
    };

    /// <summary>Ends and starts the maintenance that is due now, and gives up on the repairs that were promised for now.</summary>
    public void PassTime()
    {
        var now = draft.Now;
        Maintenance[] ending = [.. Conditions.Maintenance.Where(each => each.End <= now)],
            starting = [.. Conditions.Maintenance.Where(each => each.Start == now)];
        Failure[] overdue = [.. Conditions.Failures.Where(failure => failure.Until <= now)];
        if (ending.Length + starting.Length + overdue.Length == 0)
            return;

        foreach (var maintenance in ending)
            draft.Note(new MaintenanceEnded(maintenance.Id));
        foreach (var failure in overdue)
            draft.Note(new PartFailed(failure.Part, failure.Id, null));
        Announce();
        var spanNumbers = starting.SelectMany(each => each.SpanNumbers(Network)).Concat(overdue.SelectMany(failure => failure.SpanNumbers(Network)));
        // Nothing is lit on a span that had failed already.
        var recovery = new Recovery(draft, new Disturbance([.. spanNumbers.Distinct()], Cause.Maintenance));
        recovery.SeeToLit();
        recovery.SeeToUnlit();
    }

    private Refusal? Fail(Failure failure) =>
        Then(new PartFailed(failure.Part, failure.Id, failure.Until), new Disturbance([.. failure.SpanNumbers(Network)], Cause.Failure));

    private Refusal? Add(Span span) =>
        Network.SpanNumberOf(span.Id) is not null ? new Refusal(Reason.Duplicate, $"There is a span '{span.Id}' already.")
        : Invalid(
            span.Fault ?? (Network.Spans.Length >= Limits.Spans ? $"A network has at most {Words.Count(Limits.Spans, "span")}" : null))
            ?? Unknown(Part.Node, span.A) ?? Unknown(Part.Node, span.B)
            ?? Then(new SpanAdded(span.Id, span.A, span.B, span.Km, span.Wavelengths, span.Risks.IsEmpty ? null : span.Risks));

    private Refusal? Change(ChangeSpan change, int spanNumber)
    {
        var old = Network.AllSpans[spanNumber].Span;
        var span = old with
        {
            Km = change.Km ?? old.Km,
            Wavelengths = change.Wavelengths ?? old.Wavelengths,
            Risks = change.Risks ?? old.Risks,
        };
        return Invalid(span.Fault) ?? Then(
            new SpanChanged(
                span.Id, span.A, span.B, span.Km, span.Wavelengths, span.Risks.IsEmpty && old.Risks.IsEmpty ? null : span.Risks),
            new Disturbance([spanNumber], Cause.Failure, IsChange: true));
    }

    private Refusal? Add(AddNode add, Node node) =>
        Network.HasNode(node.Id) ? new Refusal(Reason.Duplicate, $"There is a node '{node.Id}' already.")
        : Invalid(
            node.Fault ?? (Network.Nodes.Length >= Limits.Nodes ? $"A network has at most {Words.Count(Limits.Nodes, "node")}" : null))
            ?? Invalid(OptionRules.Conflict(Network.With(node), draft.State.Options)?.TrimEnd('.'))
            ?? Then(new NodeAdded(node.Id, add.Lat, add.Lon, add.Switch));

    private Refusal? InUse(string node)
    {
        if (Network.Exits(Network.IndexOf(node)) is [var link, ..])
            return new(Reason.InUse, $"Span '{Network.SpanOf(link).Id}' ends at node '{node}'.");
        var naming = draft.State.Bookings.Values.Where(
            each => each.Demand.Source == node || each.Demand.Destination == node || each.Demand.Avoid.Contains(node));
        return naming.MinBy(booking => booking.Number) is { } first ? new(Reason.InUse, $"Demand '{first.Id}' names node '{node}'.") : null;
    }

    private Refusal? Schedule(ScheduleMaintenance command)
    {
        if (Conditions.Maintenance.Any(each => each.Id == command.Id))
            return new(Reason.Duplicate, $"There is a maintenance '{command.Id}' already.");
        var refusal = Invalid(
            command.Spans.IsEmpty ? "spans must name a span" : command.End <= command.Start ? "end must be after start" : null)
            ?? command.Spans.Select(span => Unknown(Part.Span, span)).FirstOrDefault(unknown => unknown is not null)
            ?? (command.End <= draft.Now ? new Refusal(Reason.Past, $"end is {command.End}, and it is {draft.Now} already.") : null);
        if (refusal is not null)
            return refusal;

        var maintenance = new Maintenance(command.Id, command.Spans, Instant.Max(command.Start, draft.Now), command.End);
        var (scheduled, spanNumbers) = (new MaintenanceScheduled(command.Id, command.Spans, maintenance.Start, command.End),
            maintenance.SpanNumbers(Network).ToImmutableArray());
        if (maintenance.Start == draft.Now)
            return Then(scheduled, new Disturbance(spanNumbers, Cause.Maintenance));
        draft.Publish(scheduled);
        var window = new Window(maintenance.Start, maintenance.End);
        new Rehoming(draft).Evade(spanNumbers, window);
        draft.Free(window); // Other routes become candidates in the place of those that it takes, and may have room.
        return null;
    }

    private Refusal? Then(Event change, Disturbance? disturbance = null)
    {
        draft.Publish(change);
        return Follow(disturbance);
    }

    private Refusal? Then(Fact change, Disturbance? disturbance = null)
    {
        draft.Note(change);
        return Follow(disturbance);
    }

    /// <summary>Lit circuits are seen to in this decision. The unlit bookings may be thousands, and follow in the next.</summary>
    private Refusal? Follow(Disturbance? disturbance)
    {
        Announce();
        if (disturbance is not null)
        {
            if (disturbance.IsChange)
                new Banding(draft).CloseUnfitting(disturbance.SpanNumbers[0]);
            new Recovery(draft, disturbance).SeeToLit();
            draft.Note(new RecoveryPaused(disturbance, draft.Command));
        }
        return null;
    }

    /// <summary>Tells of each span that has gone down or come up, whatever the causes.</summary>
    private void Announce()
    {
        string[] down =
            [.. draft.State.Outages.During(Window.At(draft.Now)).Distinct().Order().Select(spanNumber => Network.AllSpans[spanNumber].Span.Id)];
        foreach (var span in Conditions.Down.Except(down))
            draft.Publish(new SpanUp(span));
        foreach (var span in down.Except(Conditions.Down))
            draft.Publish(new SpanDown(span));
        draft.Free(Window.Always);
    }

    private Refusal? Unknown(Part part, string id) => part switch
    {
        Part.Node => DemandRules.UnknownNode(Network, id),
        Part.Span when Network.SpanNumberOf(id) is null =>
            new(Reason.UnknownSpan, $"There is no span '{id}'.{DemandRules.Hint(id, Network.Spans.Select(span => span.Id))}"),
        Part.Risk when Network.Failures.OfRisk(id) is null && Conditions.FailureOf(part, id) is null =>
            new(Reason.UnknownRisk, $"No span names the risk '{id}'.{DemandRules.Hint(id, Network.Spans.SelectMany(span => span.Risks))}"),
        _ => null,
    };

    private static Refusal? Invalid(string? fault) => fault is null ? null : new(Reason.Invalid, $"{fault}.");
}
