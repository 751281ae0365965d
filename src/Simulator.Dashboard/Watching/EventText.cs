using System.Collections.Immutable;
using static Simulator.Reports.Display;

namespace Simulator.Dashboard;

/// <summary>What kind of news a line is. Its name is a class in the style sheet, which also gives it a sign.</summary>
internal enum Tone
{
    Plain,
    Lit,
    Good,
    Warn,
    Bad,
}

/// <summary>An event in words, which follow its subject's id if it has one.</summary>
internal sealed record EventText(string Text, Tone Tone = Tone.Plain)
{
    public Selection? Subject { get; private init; }

    public static EventText Of(Event @event, Network network) => @event switch
    {
        DemandEvent about => OfDemand(about) with { Subject = Selection.OfDemand(about.Demand) },
        SpanDown down => OfSpan(down.Span, "went down", Tone.Bad),
        SpanUp up => OfSpan(up.Span, "is back", Tone.Good),
        SpanAdded added => OfSpan(added.Span, $"was added between {added.A} and {added.B}"),
        SpanChanged changed => OfSpan(changed.Span, "was changed"),
        SpanRemoved removed => new($"The span {removed.Span} was removed", Tone.Warn),
        NodeAdded { Regenerates: true } added when network.HasModes =>
            new($"The node {added.Node} was added, and can regenerate"),
        NodeAdded added => new($"The node {added.Node} was added"),
        NodeRemoved removed => new($"The node {removed.Node} was removed"),
        MaintenanceScheduled work =>
            OfWork("Maintenance on", work.Spans, Period(work.Start, work.End), work.Interrupts, work.Unprotects),
        MaintenanceChanged work => OfWork(
            $"The maintenance {Shortened(work.Maintenance)} is now on",
            work.Spans,
            Period(work.Start, work.End),
            work.Interrupts,
            work.Unprotects),
        MaintenanceCancelled work => new($"The maintenance {Shortened(work.Maintenance)} was cancelled"),
        PlanImproved replan => new(Describe(replan, network), Tone.Good),
        PeriodMeasured period => new(Describe(period, network)),
        BandUp band => new($"Band group {band.Group} is up, from {band.Hops[0].From} to {band.Hops[^1].To}"),
        BandChanged band => new($"Band group {band.Group} has {Words.Count(band.Hops[0].Bands.Length, "band")}"),
        BandDown band => new($"Band group {band.Group} is down"),
        CommandRefused refused => new($"A command was refused. {refused.Message}", Tone.Warn),
        CommandWithdrawn withdrawn => new($"The command {withdrawn.Id} was withdrawn"),
        _ => new(@event.Type),
    };

    private static EventText OfSpan(string id, string text, Tone tone = Tone.Plain) =>
        new(text, tone) { Subject = Selection.OfSpan(id) };

    private static EventText OfWork(
        string opening,
        ImmutableArray<string> spans,
        string period,
        ImmutableArray<string>? interrupts,
        ImmutableArray<string>? unprotects)
    {
        var places = ShortList([.. spans.Select(span => Shortened(span))]);
        var harm = Foretell(interrupts, "go dark") + Foretell(unprotects, "have no backup");
        return new($"{opening} {places}, {period}{harm}", Tone.Warn);

        static string Foretell(ImmutableArray<string>? demands, string fate) =>
            demands is { Length: > 0 and var count } ? $". {Words.Count(count, "demand")} will {fate}" : "";
    }

    private static EventText OfDemand(DemandEvent @event) => @event switch
    {
        DemandAccepted terms => new($"accepted: {Describe(terms)}"),
        DemandChanged terms => new($"changed: {Describe(terms)}"),
        DemandRejected rejected => new($"rejected. {rejected.Message}", Tone.Bad),
        DemandRerouted { Until: { } until } moved => new($"borrows {SpansOf(moved)} until {Time(until)}", Tone.Warn),
        DemandRerouted moved when moved.Cause == Cause.Revert => new($"goes home, over {SpansOf(moved)}", Tone.Good),
        DemandRerouted moved => new($"rerouted over {SpansOf(moved)}"),
        DemandCancelled => new("cancelled"),
        DemandInterrupted => new("interrupted: it has no route", Tone.Bad),
        DemandRestored => new("restored", Tone.Good),
        DemandUnprotected => new("has no backup", Tone.Warn),
        DemandProtected => new("has a backup again", Tone.Good),
        CircuitUp up when up.Cause == Cause.Schedule => new($"lit: {Via(up)}", Tone.Lit),
        CircuitUp up => new($"lit by {up.Cause}: {Via(up)}", Tone.Good),
        CircuitFailed => new("failed in its equipment", Tone.Bad),
        CircuitDown down when down.Cause == Cause.Schedule => new("ended on time"),
        CircuitDown down => new($"went dark: {down.Cause}", down.Cause == Cause.Failure ? Tone.Bad : Tone.Plain),
        _ => new(@event.Type),
    };

    private static string SpansOf(RoutingEvent moved) =>
        string.Join(", ", (moved.Route ?? []).Select(span => Shortened(span)));

    private static string Describe(PeriodMeasured period, Network network)
    {
        var ended = $"The period {Period(period.Start, period.End)} ended";
        return network.HasModes ? ended : $"{ended} with {Figure(period.LightpathHours)} lightpath-hours lit";
    }

    private static string Describe(BookingEvent terms)
    {
        var size = terms.Gbps is { } gbps ? $"{Words.Rate(gbps)}," : $"{terms.Lightpaths} ×";
        var arrow = terms.Duplex is true ? "⇄" : "→";
        var ends = $"{Shortened(terms.Source)} {arrow} {Shortened(terms.Destination)}";
        return $"{size} {ends}, {Period(terms.SetUp, terms.TearDown)}";
    }

    private static string Describe(PlanImproved replan, Network network)
    {
        var unit = CostWords.NameOf(replan.Objective, network.HasModes);
        var change = $"{unit} {Figure(replan.Before)} → {Figure(replan.After)}";
        return $"A re-plan moved {Words.Count(replan.Moved, "booking")}: {change}";
    }

    private static string Via(CircuitUp up)
    {
        var nodes = up.Hops.Select(hop => hop.To).Prepend(up.Hops[0].From);
        return string.Join(" → ", nodes.Select(node => Shortened(node))) + CarriersOf(up);
    }

    /// <summary>", as 2 × 400G, then 4 × 200G" for a circuit that is regenerated once.</summary>
    private static string CarriersOf(CircuitUp up) => up.Segments is { } segments
        ? $", as {string.Join(", then ", segments.Select(segment => $"{segment.Carriers.Length} × {segment.Mode}"))}"
        : "";
}
