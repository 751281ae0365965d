using System.Collections.Immutable;
using static Simulator.Dashboard.Consequence;

namespace Simulator.Dashboard;

/// <summary>All that some commands do, in a few lines: the worst first.</summary>
internal sealed class Consequences
{
    private readonly Sending sending;
    private readonly IReadOnlyList<Event> events;
    private readonly BookingChanges changes;

    private Consequences(Sending sending, IReadOnlyList<Event> events)
    {
        this.sending = sending;
        this.events = events;
        changes = new BookingChanges(sending.Before, events);
    }

    private Network Network => sending.Before.Network;

    /// <param name="events">Those of the answer that are new.</param>
    public static List<Consequence> Of(Sending sending, IReadOnlyList<Event> events, Answer answer)
    {
        var told = new Consequences(sending, events);
        var unspoken = new UnspokenEffects(sending, events);
        List<Consequence> lines =
        [
            .. told.Repeats(answer),
            .. unspoken.Waiting(),
            .. told.Harm(),
            .. told.Refusals(),
            .. unspoken.Failures(),
            .. told.MaintenanceAhead(),
            .. told.Disturbance(),
            .. told.Others(),
            .. unspoken.ClockChanges(),
            .. told.Gains(),
        ];
        return lines.Count > 0 ? lines : [new(Tone.Plain, "Nothing changes.")];
    }

    private static PlannedWork? WorkOf(Event @event) => @event switch
    {
        MaintenanceScheduled work => new(work.Spans, work.Start, work.End, work.Interrupts, work.Unprotects),
        MaintenanceChanged work => new(work.Spans, work.Start, work.End, work.Interrupts, work.Unprotects),
        _ => null,
    };

    /// <summary>Any other event is put in words by itself, so that a new kind cannot go unsaid.</summary>
    private static bool IsToldElsewhere(Event @event) => @event
        is DemandAccepted or DemandRejected or RoutingEvent or DemandCancelled or DemandInterrupted or DemandRestored
        or DemandUnprotected or DemandProtected or CircuitUp or CircuitDown or BandUp or BandChanged or BandDown
        or SpanDown or SpanUp or CommandRefused or CostMeasured or PeriodMeasured;

    private IEnumerable<string> Demands<T>() where T : DemandEvent => events.OfType<T>().Select(each => each.Demand);

    /// <summary>An old answer is never shown as it was, but only what has become of its demands.</summary>
    private Consequence[] Repeats(Answer answer)
    {
        if (answer.Repeats == 0)
            return [];
        Event[] old = [.. answer.OldEvents.Select(json => EventJson.Read(json))];
        var accepted = old.OfType<DemandAccepted>().Select(each => each.Demand).ToList();
        var stillBooked = accepted.FindAll(sending.Before.Bookings.ContainsKey);
        string[] gone = [.. accepted.Except(stillBooked)];
        string[] rejected = [.. old.OfType<DemandRejected>().Select(each => each.Demand)];
        string[] advice = gone.Length + rejected.Length > 0 ? ["To send rows anew, give their ids a prefix."] : [];
        var repeats = Words.Count(answer.Repeats, "command");
        return
        [
            new(Tone.Warn, $"Sent before, and not done again: {repeats}") { Details = advice },
            .. Naming(Tone.Warn, "Booked then, and since cancelled or ended", gone),
            .. Naming(Tone.Warn, "Rejected then, and not tried again", rejected),
            .. Naming(Tone.Plain, "Still booked from then", stillBooked),
        ];
    }

    private Consequence[] Harm() =>
    [
        .. Naming(Tone.Bad, "Interrupted", Demands<DemandInterrupted>()),
        .. Naming(Tone.Warn, "Left with no backup", Demands<DemandUnprotected>().Union(changes.LosingBackup)),
        .. Naming(Tone.Warn, "Less protected than before", changes.LessProtected),
    ];

    private Consequence[] Refusals()
    {
        var rejections = events.OfType<DemandRejected>().ToList();
        var whyRejected = rejections.Select(each =>
            $"{each.Demand}{Place("demand.submit", each.Demand)}: {each.Message}");
        var refusals = events.OfType<CommandRefused>().ToList();
        var whyRefused = refusals.Select(each => $"{NameOf(each)}{Place(each.CommandType, each.Id)}: {each.Message}");
        return
        [
            .. Naming(Tone.Bad, "Rejected", rejections.Select(each => each.Demand), whyRejected),
            .. Naming(Tone.Bad, "Refused", refusals.Select(NameOf), whyRefused),
        ];

        string Place(string? type, string? id) => sending.LineOf(type, id) is { } line ? $", line {line}" : "";

        static string NameOf(CommandRefused refusal) => refusal.Id ?? refusal.CommandType ?? "a command";
    }

    private Consequence[] MaintenanceAhead()
    {
        PlannedWork[] works = [.. events.Select(WorkOf).OfType<PlannedWork>()];
        string[] dark = [.. works.SelectMany(work => work.Interrupts ?? [])];
        string[] bare = [.. works.SelectMany(work => work.Unprotects ?? []).Except(dark)];
        string[] settled = [.. Demands<RoutingEvent>(), .. dark];
        string[] moving = [.. InTheWay(works, circuit => circuit.Working).Except(settled)];
        var backupsMoving = InTheWay(works, circuit => circuit.Backup).Except([.. settled, .. bare, .. moving]);
        return
        [
            .. Naming(Tone.Bad, "Will go dark when it starts", dark),
            .. Naming(Tone.Warn, "Will have no backup then", bare),
            .. Naming(Tone.Warn, "Will be moved then", moving),
            .. Naming(Tone.Plain, "Will get another backup then", backupsMoving),
        ];
    }

    private Consequence[] Disturbance() =>
    [
        .. Naming(Tone.Warn, "Spans down", events.OfType<SpanDown>().Select(each => each.Span)),
        .. Naming(Tone.Warn, "Lit circuits taken down", Demands<CircuitDown>()),
        .. Naming(Tone.Warn, "On a borrowed route, for a part of their time only", changes.Borrowing),
        .. Naming(Tone.Warn, "Cancelled", Demands<DemandCancelled>()),
        .. Telling(Tone.Plain, "Changed", changes.Differences),
        .. Naming(Tone.Plain, $"Given another route or {Network.ChannelWord}", changes.Moved),
        .. Naming(Tone.Plain, "Given another backup", changes.WithOtherBackup),
    ];

    private IEnumerable<Consequence> Others() =>
        from @event in events
        where !IsToldElsewhere(@event)
        let words = EventText.Of(@event, Network)
        group $"{words.Subject?.Id} {words.Text}".Trim() by (@event.Type, words.Tone) into alike
        from line in Telling(alike.Key.Tone, alike.Key.Type, alike)
        select line;

    private Consequence[] Gains() =>
    [
        .. Naming(Tone.Good, "Accepted", Demands<DemandAccepted>()),
        .. Naming(Tone.Good, "Restored", Demands<DemandRestored>()),
        .. Naming(Tone.Good, "Protected again", Demands<DemandProtected>()),
        .. Naming(Tone.Good, "Spans back", events.OfType<SpanUp>().Select(each => each.Span)),
    ];

    /// <summary>
    /// The bookings with a way across some maintenance. The answer is silent on any that stay till then.
    /// </summary>
    private IEnumerable<string> InTheWay(PlannedWork[] works, Func<Circuit, Way?> wayOf) =>
        from work in works
        where work.Start < work.End
        let spans = work.Spans.Select(Network.SpanNumberOf).OfType<int>().ToImmutableArray()
        from booking in sending.Before.Crossing(spans, new Window(work.Start, work.End))
        where wayOf(booking.Circuit!) is { } way && spans.Any(way.Route.Crosses)
        select booking.Id;

    /// <summary>A maintenance that was scheduled or changed, with its warning.</summary>
    private sealed record PlannedWork(
        ImmutableArray<string> Spans,
        Instant Start,
        Instant End,
        ImmutableArray<string>? Interrupts,
        ImmutableArray<string>? Unprotects);
}
