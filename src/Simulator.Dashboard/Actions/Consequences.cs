using System.Collections.Immutable;

namespace Simulator.Dashboard;

/// <summary>The daemon's answer to some commands, in a few lines: the worst first.</summary>
internal static class Consequences
{
    private const int MostRejectionsQuoted = 2;
    private const int MostOthersQuoted = 3;

    /// <param name="repeats">How many of the commands were seen before. Their old events are not in the answer.</param>
    /// <param name="before">The state that the commands met.</param>
    public static List<EventText> Of(IReadOnlyList<Event> answer, int repeats, EngineState before)
    {
        string[] moved = [.. Demands<DemandRerouted>()];
        PlannedWork[] works = [.. answer.Select(WorkOf).OfType<PlannedWork>()];
        string[] willGoDark = [.. works.SelectMany(work => work.Interrupts ?? []).Distinct()];
        var willLoseBackup = works.SelectMany(work => work.Unprotects ?? []).Except(willGoDark);
        var rejections = answer.OfType<DemandRejected>();
        var refusals = answer.OfType<CommandRefused>();
        var changes = answer.Where(IsChange);
        List<EventText> lines =
        [
            .. LineIfAny("Interrupted", Tone.Bad, Demands<DemandInterrupted>()),
            .. LineIfAny("Left with no backup", Tone.Warn, Demands<DemandUnprotected>()),
            .. LineIfAny("Rejected", Tone.Bad, Demands<DemandRejected>()),
            .. rejections.Take(MostRejectionsQuoted).Select(each => new EventText($"{each.Demand}: {each.Message}")),
            .. LineIfAny("Refused", Tone.Bad, refusals.Select(each => each.Id ?? each.CommandType ?? "a line")),
            .. refusals.Take(MostOthersQuoted).Select(each => new EventText(each.Message)),
            .. LineIfAny("Spans down", Tone.Warn, answer.OfType<SpanDown>().Select(each => each.Span)),
            .. LineIfAny("Lit circuits taken down", Tone.Warn, Demands<CircuitDown>()),
            .. LineIfAny("Will go dark when it starts", Tone.Bad, willGoDark),
            .. LineIfAny("Will have no backup then", Tone.Warn, willLoseBackup),
            .. LineIfAny("Will be moved then", Tone.Warn, InTheWay(works, before).Except(moved).Except(willGoDark)),
            .. LineIfAny("Cancelled", Tone.Warn, Demands<DemandCancelled>()),
            .. changes.Take(MostOthersQuoted).Select(change => EventText.Of(change, before.Network)),
            .. LineIfAny("Accepted", Tone.Good, Demands<DemandAccepted>()),
            .. LineIfAny($"Given another route, {before.Network.ChannelWord} or backup", Tone.Good, moved),
            .. LineIfAny("Restored", Tone.Good, Demands<DemandRestored>()),
            .. LineIfAny("Spans back", Tone.Good, answer.OfType<SpanUp>().Select(each => each.Span)),
        ];
        if (repeats > 0)
            lines.Insert(0, new($"Sent before, and not done again: {Words.Count(repeats, "command")}", Tone.Warn));
        if (lines.Count == 0)
            lines.Add(new EventText(answer.Count == 0 ? "Nothing changes." : "No booking is affected."));
        return lines;

        IEnumerable<string> Demands<T>() where T : DemandEvent =>
            answer.OfType<T>().Select(each => each.Demand).Distinct();
    }

    private static bool IsChange(Event @event) =>
        @event is PlanImproved or MaintenanceScheduled or MaintenanceChanged or MaintenanceCancelled
            or DemandChanged or NodeAdded { Regenerates: true };

    private static PlannedWork? WorkOf(Event @event) => @event switch
    {
        MaintenanceScheduled work => new(work.Spans, work.Start, work.End, work.Interrupts, work.Unprotects),
        MaintenanceChanged work => new(work.Spans, work.Start, work.End, work.Interrupts, work.Unprotects),
        _ => null,
    };

    /// <summary>The bookings that cross some maintenance. The answer is silent on any that stay till then.</summary>
    private static IEnumerable<string> InTheWay(PlannedWork[] works, EngineState state) =>
        from work in works
        where work.Start < work.End
        from spanNumber in work.Spans.Select(state.Network.SpanNumberOf).OfType<int>()
        from booking in state.Bookings.Values
        where booking.Demand.Window.Overlaps(new Window(work.Start, work.End))
        where booking.Circuit?.Working.Route.Crosses(spanNumber) is true
        select booking.Id;

    private static EventText[] LineIfAny(string what, Tone tone, IEnumerable<string> ids)
    {
        var all = ids.ToList();
        return all.Count == 0 ? [] : [new($"{what} ({Display.Figure(all.Count)}): {Display.ShortList(all)}", tone)];
    }

    /// <summary>A maintenance that was scheduled or changed, with its warning.</summary>
    private sealed record PlannedWork(
        ImmutableArray<string> Spans,
        Instant Start,
        Instant End,
        ImmutableArray<string>? Interrupts,
        ImmutableArray<string>? Unprotects);
}
