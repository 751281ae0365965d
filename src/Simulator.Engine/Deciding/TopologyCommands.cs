namespace Simulator.Engine;

/// <summary>Answers the commands about spans, nodes and risks. Each gives null if it was carried out.</summary>
internal sealed class TopologyCommands(Draft draft)
{
    private readonly OutageEffects effects = new(draft);

    private Network Network => draft.Network;

    private Conditions Conditions => draft.State.Conditions;

    public static Refusal UnknownSpan(Network network, string id)
    {
        var hint = DemandRules.Hint(id, network.Spans.Select(span => span.Id));
        return new Refusal(Reason.UnknownSpan, $"There is no span '{id}'.{hint}");
    }

    public Refusal? CarryOut(TargetedCommand command) => command switch
    {
        Fail fail => Fail(fail),
        Repair repair => Repair(repair),
        AddSpan add => Add(add),
        ChangeSpan change => Change(change),
        RemoveSpan remove => Remove(remove),
        AddNode add => Add(add),
        RemoveNode remove => Remove(remove),
        _ => throw new ArgumentException($"{command.Type} is not about the topology.", nameof(command)),
    };

    /// <param name="fault">With no full stop, as the model gives it.</param>
    private static Refusal Invalid(string fault) => Refusal.Invalid($"{fault}.");

    private Refusal? Fail(Fail command)
    {
        if (Unknown(command.Part, command.Id) is { } unknown)
            return unknown;

        var failure = new Failure(command.Part, command.Id, command.Until > draft.Now ? command.Until : null);
        draft.Note(new PartFailed(failure.Part, failure.Id, failure.Until));
        effects.Recover(new Disturbance([.. failure.SpanNumbers(Network)], Cause.Failure));
        return null;
    }

    /// <summary>To repair a part that has not failed does nothing.</summary>
    private Refusal? Repair(Repair command)
    {
        if (Conditions.FailureOf(command.Part, command.Id) is null)
            return Unknown(command.Part, command.Id);

        draft.Note(new PartRepaired(command.Part, command.Id));
        effects.Announce();
        return null;
    }

    private Refusal? Add(AddSpan command)
    {
        var span = new Span(command.Id, command.A, command.B, command.Km)
        {
            Wavelengths = command.Wavelengths,
            Risks = command.Risks ?? [],
            Reserved = command.Reserved ?? [],
        };
        if (Network.SpanNumberOf(span.Id) is not null)
            return new Refusal(Reason.Duplicate, $"There is a span '{span.Id}' already.");
        if ((span.Fault ?? ReservedFault(span)) is { } fault)
            return Invalid(fault);
        if (Network.Spans.Length >= Limits.Spans)
            return Invalid($"A network has at most {Words.Count(Limits.Spans, "span")}");
        if ((Unknown(Part.Node, span.A) ?? Unknown(Part.Node, span.B)) is { } unknown)
            return unknown;

        ImmutableArray<string>? risks = span.Risks.IsEmpty ? null : span.Risks;
        ImmutableArray<int>? reserved = span.Reserved.IsEmpty ? null : span.Reserved;
        draft.Publish(new SpanAdded(span.Id, span.A, span.B, span.Km, span.Wavelengths, risks) { Reserved = reserved });
        effects.Announce();
        return null;
    }

    private Refusal? Change(ChangeSpan command)
    {
        if (Network.SpanNumberOf(command.Id) is not { } number)
            return UnknownSpan(Network, command.Id);

        var old = Network.AllSpans[number].Span;
        var span = old with
        {
            Km = command.Km ?? old.Km,
            Wavelengths = command.Wavelengths ?? old.Wavelengths,
            Risks = command.Risks ?? old.Risks,
            Reserved = command.Reserved ?? old.Reserved,
        };
        var keepsWavelengths = command is { Reserved: null, Wavelengths: null };
        if ((span.Fault ?? (keepsWavelengths ? null : ReservedFault(span))) is { } fault)
            return Invalid(fault);

        // An empty list tells subscribers that its risks, or its reserved wavelengths, are gone.
        ImmutableArray<string>? risks = span.Risks.IsEmpty && old.Risks.IsEmpty ? null : span.Risks;
        ImmutableArray<int>? reserved = span.Reserved.IsEmpty && old.Reserved.IsEmpty ? null : span.Reserved;
        new Claims(draft).DropOn([number]);
        var changed = new SpanChanged(span.Id, span.A, span.B, span.Km, span.Wavelengths, risks);
        draft.Publish(changed with { Reserved = reserved });
        effects.Recover(new Disturbance([number], Cause.Failure, IsChange: true));
        return null;
    }

    private Refusal? Remove(RemoveSpan command)
    {
        if (Network.SpanNumberOf(command.Id) is not { } number)
            return UnknownSpan(Network, command.Id);

        new Claims(draft).DropOn([number]);
        draft.Publish(new SpanRemoved(command.Id));
        effects.Recover(new Disturbance([number], Cause.Failure));
        return null;
    }

    private Refusal? Add(AddNode command)
    {
        var added = new NodeAdded(command.Id, command.Lat, command.Lon, command.Switch)
        {
            Regenerates = command.Regenerates,
        };
        var node = added.ToNode();
        if (Network.HasNode(node.Id))
            return new Refusal(Reason.Duplicate, $"There is a node '{node.Id}' already.");
        if (node.Fault is { } fault)
            return Invalid(fault);
        if (Network.Nodes.Length >= Limits.Nodes)
            return Invalid($"A network has at most {Words.Count(Limits.Nodes, "node")}");
        if (Planner.Conflict(Network.With(node), draft.State.Options) is { } conflict)
            return Refusal.Invalid(conflict);

        draft.Publish(added);
        effects.Announce();
        return null;
    }

    private Refusal? Remove(RemoveNode command)
    {
        if ((Unknown(Part.Node, command.Id) ?? InUse(command.Id)) is { } refusal)
            return refusal;

        draft.Publish(new NodeRemoved(command.Id));
        effects.Announce();
        return null;
    }

    private string? ReservedFault(Span span)
    {
        var count = span.Wavelengths ?? Network.Wavelengths;
        return span.Reserved is [.., var highest] && highest >= count
            ? $"reserved names wavelength {highest}, and those of span '{span.Id}' run from 0 to {count - 1}"
            : null;
    }

    private Refusal? InUse(string node)
    {
        if (Network.Exits(Network.IndexOf(node)) is [var link, ..])
            return new Refusal(Reason.InUse, $"Span '{Network.SpanOf(link).Id}' ends at node '{node}'.");

        var naming = draft.State.Bookings.Values.Where(booking => Names(booking.Demand));
        var first = naming.MinBy(booking => booking.Number);
        return first is null ? null : new Refusal(Reason.InUse, $"Demand '{first.Id}' names node '{node}'.");

        bool Names(Demand demand) =>
            demand.Source == node
            || demand.Destination == node
            || demand.Avoid.Contains(node)
            || demand.Via.Contains(node);
    }

    private Refusal? Unknown(Part part, string id) => part switch
    {
        Part.Node => DemandRules.UnknownNode(Network, id),
        Part.Span => Network.SpanNumberOf(id) is null ? UnknownSpan(Network, id) : null,
        _ => UnknownRisk(id),
    };

    /// <summary>A risk that has failed stays known, even if no span names it any more.</summary>
    private Refusal? UnknownRisk(string id)
    {
        if (Network.Failures.OfRisk(id) is not null || Conditions.FailureOf(Part.Risk, id) is not null)
            return null;

        var hint = DemandRules.Hint(id, Network.Spans.SelectMany(span => span.Risks));
        return new Refusal(Reason.UnknownRisk, $"No span names the risk '{id}'.{hint}");
    }
}
