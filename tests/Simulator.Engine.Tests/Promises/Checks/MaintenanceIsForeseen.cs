namespace Simulator.Engine.Tests;

/// <summary>
/// A maintenance takes the spans that were asked for, its warning comes true, and lit circuits leave in time if they
/// can.
/// </summary>
internal sealed class MaintenanceIsForeseen : Promise
{
    /// <summary>By id, each maintenance with only the spans that commands have named.</summary>
    private readonly Dictionary<string, KnownMaintenance> asked = [];

    /// <summary>The latest warning, unless something other than its maintenance has happened since.</summary>
    private Warned? warned;

    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        var now = run.Stream.Now;
        if (@event is MaintenanceScheduled scheduled)
        {
            var command = run.Sent.PartsOfCause(@event).OfType<ScheduleMaintenance>().Single();
            var start = Instant.Max(command.Start, now);
            var work = new KnownMaintenance(command.Spans, command.Nodes ?? [], start, command.End);
            var told = new KnownMaintenance(scheduled.Spans, scheduled.Nodes ?? [], scheduled.Start, scheduled.End);
            Check(run, scheduled.Maintenance, work, told);
            warned = new Warned(work, scheduled.Interrupts!.Value, scheduled.Unprotects!.Value);
        }
        else if (@event is MaintenanceChanged changed)
        {
            var command = run.Sent.PartsOfCause(@event).OfType<ChangeMaintenance>().Single();
            var work = Changed(asked[command.Id], command, now);
            Check(run, changed.Maintenance, work, new(changed.Spans, changed.Nodes ?? [], changed.Start, changed.End));
            warned = new Warned(work, changed.Interrupts!.Value, changed.Unprotects!.Value);
        }
        else if (run.Sent.CauseOf(@event) is not (ScheduleMaintenance or ChangeMaintenance))
        {
            warned = null;
        }
    }

    public override void AtRest(CheckedRun run)
    {
        var staying =
            from work in run.Outages.Draining
            from booking in run.Stream.Bookings.Values
            where run.Stream.Lit.ContainsKey(booking.Id)
            where run.Outages.Takes(work, run.Stream.HoldingsOf(booking).First())
            select booking.Rest(run.Stream.Now);
        foreach (var rest in staying)
            Assert.False(HasSomewhereToGo(run, rest), $"{rest.Id} is not drained, and has somewhere to go.");
    }

    public override void AfterCommand(CheckedRun run)
    {
        if (warned is not null && warned.Work.Start > run.Stream.Now)
            CheckWarning(run, warned);
        warned = null;

        if (run.Options.Drain > TimeSpan.Zero)
            ProbeDrain(run);
    }

    private static bool HasSomewhereToGo(CheckedRun run, Demand rest) =>
        run.Room.Exists(rest with { Protection = Protection.None });

    /// <summary>Few of the drawn commands drain a lit circuit, so one is drained on a copy of the state.</summary>
    private static void ProbeDrain(CheckedRun run)
    {
        var start = run.Stream.Now + run.Options.Drain;
        var lit = run.Stream.Lit.Keys.Select(id => run.Stream.Bookings[id]);
        if (lit.FirstOrDefault(each => (each.Until ?? each.Demand.Window.End) > start) is not { } booking)
            return;

        var span = booking.Working!.Route[0];
        var rest = booking.Rest(run.Stream.Now);
        if (!HasSomewhereToGo(run, rest with { Avoid = rest.Avoid.Add(span) }))
            return;

        // Another booking may be given the room first.
        var answer = run.WhatIf(new ScheduleMaintenance("probe", [span], start, rest.Window.End));
        Assert.True(
            answer.OfType<RoutingEvent>().Any(),
            $"{rest.Id} is not drained from {span}, and has somewhere to go.");
    }

    private static KnownMaintenance Changed(KnownMaintenance old, ChangeMaintenance change, Instant now) => new(
        change.Spans ?? old.Spans,
        change.Nodes ?? old.Nodes,
        old.Start <= now ? old.Start : Instant.Max(change.Start ?? old.Start, now),
        Instant.Max(change.End ?? old.End, now));

    /// <summary>
    /// A warning holds as things stand: with no later command, no re-plan and no repair that is overdue.
    /// </summary>
    private static void CheckWarning(CheckedRun run, Warned warning)
    {
        if (run.Sent.IsAnyWaiting || run.Sent.OpenFailures.Any(fail => fail.Until is not null))
            return;

        var coming = run.WhatIf(new AdvanceClock(warning.Work.End - TimeSpan.FromMilliseconds(1))).ToList();
        if (coming.OfType<PlanImproved>().Any())
            return;

        var bookings = run.Stream.Bookings;
        var interrupted = coming.OfType<DemandInterrupted>().Select(each => each.Demand).ToHashSet();
        var unprotected = coming.OfType<DemandUnprotected>().Select(each => each.Demand).ToHashSet();
        foreach (var id in warning.Interrupts)
        {
            Assert.True(
                bookings[id].Working is null || interrupted.Contains(id),
                $"{id} is warned, and does not go dark.");
        }
        foreach (var id in warning.Unprotects)
        {
            Assert.True(
                bookings[id].IsUnprotected || unprotected.Contains(id),
                $"{id} is warned, and keeps its backup.");
        }

        var atStart = coming.FindAll(each => each.Time == warning.Work.Start);
        var relit = atStart.OfType<CircuitUp>().Select(up => up.Demand);
        var takenDown = atStart.OfType<CircuitDown>().Where(down => down.Cause == Cause.Maintenance);
        var dark = takenDown.Select(down => down.Demand).Except(relit);
        foreach (var id in dark.Except(coming.OfType<DemandRerouted>().Select(each => each.Demand)))
        {
            var working = run.Stream.HoldingsOf(bookings[id]).FirstOrDefault();
            var isInTheWay = working is not null && run.Outages.Takes(warning.Work, working);
            Assert.True(!isInTheWay || warning.Interrupts.Contains(id), $"{id} goes dark, and was not warned.");
        }
    }

    private void Check(CheckedRun run, string id, KnownMaintenance expected, KnownMaintenance told)
    {
        var spans = run.Stream.Network.Spans.Values.Where(expected.Takes).Select(span => span.Id);
        Assert.Equal(spans.ToHashSet(), [.. told.Spans]);
        Assert.Equal(expected.Nodes.AsEnumerable(), told.Nodes);
        Assert.Equal((expected.Start, expected.End), (told.Start, told.End));
        asked[id] = expected;
    }

    private sealed record Warned(
        KnownMaintenance Work,
        ImmutableArray<string> Interrupts,
        ImmutableArray<string> Unprotects);
}
