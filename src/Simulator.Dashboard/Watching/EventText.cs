namespace Simulator.Dashboard;

/// <summary>An event in words: "<paramref name="Subject"/> <paramref name="Text"/>".</summary>
/// <param name="Tone">A class in the style sheet, which also gives the line its sign.</param>
internal sealed record EventText(Selection? Subject, string Text, string Tone = "plain")
{
    public static EventText Of(Event @event) => @event switch
    {
        DemandEvent about => OfDemand(about) with { Subject = Selection.OfDemand(about.Demand) },
        SpanDown down => new(Selection.OfSpan(down.Span), "went down", "bad"),
        SpanUp up => new(Selection.OfSpan(up.Span), "is back", "good"),
        SpanAdded added => new(Selection.OfSpan(added.Span), $"was added between {added.A} and {added.B}"),
        SpanChanged changed => new(Selection.OfSpan(changed.Span), "was changed"),
        SpanRemoved removed => new(null, $"The span {removed.Span} was removed", "warn"),
        NodeAdded added => new(null, $"The node {added.Node} was added"),
        NodeRemoved removed => new(null, $"The node {removed.Node} was removed"),
        MaintenanceScheduled work => new(null, $"Maintenance on {Display.Some(work.Spans)}, {Display.Period(work.Start, work.End)}", "warn"),
        MaintenanceCancelled work => new(null, $"The maintenance {work.Maintenance} was cancelled"),
        PlanImproved plan => new(
            null,
            $"A re-plan moved {Words.Count(plan.Moved, "booking")}: {plan.Objective.Name()} {Display.Figure(plan.Before)} → {Display.Figure(plan.After)}", "good"),
        BandUp band => new(null, $"Band group {band.Group} is up, from {band.Hops[0].From} to {band.Hops[^1].To}"),
        BandChanged band => new(null, $"Band group {band.Group} has {Words.Count(band.Hops[0].Bands.Length, "band")}"),
        BandDown band => new(null, $"Band group {band.Group} is down"),
        CommandRefused refused => new(null, $"A command was refused. {refused.Message}", "warn"),
        CommandWithdrawn withdrawn => new(null, $"The command {withdrawn.Id} was withdrawn"),
        _ => new(null, @event.Type),
    };

    private static EventText OfDemand(DemandEvent @event) => @event switch
    {
        DemandAccepted terms => new(null, $"accepted: {Terms(terms)}"),
        DemandChanged terms => new(null, $"changed: {Terms(terms)}"),
        DemandRejected rejected => new(null, $"rejected. {rejected.Message}", "bad"),
        DemandRerouted moved => new(null, $"rerouted over {string.Join(", ", moved.Route ?? [])}"),
        DemandCancelled => new(null, "cancelled"),
        DemandInterrupted => new(null, "interrupted: it has no route", "bad"),
        DemandRestored => new(null, "restored", "good"),
        DemandUnprotected => new(null, "has no backup", "warn"),
        DemandProtected => new(null, "has a backup again", "good"),
        CircuitUp up when up.Cause == Cause.Schedule => new(null, $"lit: {Via(up)}", "lit"),
        CircuitUp up => new(null, $"lit by {up.Cause}: {Via(up)}", "good"),
        CircuitDown down when down.Cause == Cause.Schedule => new(null, "ended on time"),
        CircuitDown down => new(null, $"went dark: {down.Cause}", down.Cause == Cause.Failure ? "bad" : "plain"),
        _ => new(null, @event.Type),
    };

    private static string Terms(BookingEvent terms) =>
        $"{terms.Lightpaths} × {terms.Source} → {terms.Destination}, {Display.Period(terms.SetUp, terms.TearDown)}";

    private static string Via(CircuitUp up) => string.Join(" → ", up.Hops.Select(hop => hop.To).Prepend(up.Hops[0].From));
}
