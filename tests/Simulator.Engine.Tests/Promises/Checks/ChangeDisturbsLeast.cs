namespace Simulator.Engine.Tests;

/// <summary>
/// Promise 12: a pinned booking never moves for its own change, and no booking does that could stay. An unlit one moves
/// before a lit one does. An interrupted one is judged as if its route were up.
/// </summary>
internal sealed class ChangeDisturbsLeast : Promise
{
    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        var events = decision.Events.ToList();
        if (events is [var first, ..] && run.Sent.CauseOf(first) is ChangeDemand change)
            Check(run, change, events);
    }

    /// <summary>
    /// Few of the drawn changes meet these cases, so the booking that ends first of each kind asks for longer, on a
    /// copy of the state.
    /// </summary>
    public override void AfterCommand(CheckedRun run)
    {
        var bookings = run.Stream.Bookings.Values.OrderBy(booking => booking.Demand.Window.End).ToList();
        var interrupted = bookings.Find(booking => booking.Working is null);
        var lit = bookings.Find(booking => run.Stream.Lit.ContainsKey(booking.Id));
        foreach (var booking in new[] { interrupted, lit }.OfType<KnownBooking>())
        {
            var longer = new ChangeDemand(booking.Id) { TearDown = booking.Demand.Window.End + TimeSpan.FromHours(2) };
            Check(run, longer, [.. run.WhatIf(longer)]);
        }

        if (run.Stream.Network.HasModes && bookings.FindLast(booking => !run.Claims.IsAway(booking)) is { } last)
        {
            ProbeFullCarriers(run, last);
            ProbeHigherRate(run, last);
        }
    }

    /// <summary>A booking that asks for all that its carriers can send keeps them, and its backup's too.</summary>
    private static void ProbeFullCarriers(CheckedRun run, KnownBooking booking)
    {
        var segments = run.Stream.HoldingsOf(booking).SelectMany(holding => holding.Segments);
        var full = segments.Min(segment => segment.Carriers.Length * segment.Mode.Gbps);

        var answer = run.WhatIf(new ChangeDemand(booking.Id) { Gbps = full }).ToList();

        var changed = Assert.IsType<DemandChanged>(answer[0]);
        Assert.True(
            booking.Working!.IsSameAs(changed.Working),
            $"{booking.Id} moves for {full} Gbit/s, which it can send.");
        Assert.True(
            booking.Backup?.IsSameAs(changed.Backup) ?? true,
            $"The backup of {booking.Id} moves for {full} Gbit/s.");
        Assert.DoesNotContain(answer, each => each is CircuitDown down && down.Demand == booking.Id);
    }

    private static void ProbeHigherRate(CheckedRun run, KnownBooking booking)
    {
        var higher = new ChangeDemand(booking.Id) { Gbps = booking.Demand.Gbps * 2 };
        Check(run, higher, [.. run.WhatIf(higher)]);
    }

    private static void Check(CheckedRun run, ChangeDemand change, List<Event> answer)
    {
        if (change.Duration is not null)
            return;
        if (run.Stream.Bookings.GetValueOrDefault(change.Id) is not { Until: null } booking)
            return;

        var changed = answer.OfType<DemandChanged>().FirstOrDefault();
        if (answer is [CommandRefused { Reason.IsBlocking: true }])
            CheckRefusal(run, booking, change);
        else if (booking.Working is not null && changed is { Route: not null })
            CheckPlace(run, booking, change, changed);

        if (run.Stream.Network.HasModes && answer.OfType<CircuitDown>().Any(down => down.Demand == booking.Id))
            CheckRelighting(run, booking, answer.OfType<DemandChanged>().First());
    }

    /// <summary>A circuit stays lit if its carriers stay as they are, whatever its rate is.</summary>
    private static void CheckRelighting(CheckedRun run, KnownBooking booking, DemandChanged changed)
    {
        var isAsItWas = changed.Working!.IsSameAs(booking.Working) && changed.Duplex == booking.Demand.Duplex;
        var goesOn = changed.TearDown > run.Stream.Now && !run.Claims.IsAway(booking);
        Assert.False(isAsItWas && goesOn, $"{booking.Id} keeps its carriers, and goes down.");
    }

    /// <summary>
    /// It may gain or give up channels. A new size may need another mode, in which it has none to keep.
    /// </summary>
    private static bool KeepsItsChannels(CheckedRun run, KnownBooking booking, DemandChanged changed)
    {
        var demand = KnownBooking.TermsOf(changed);
        var had = run.Stream.HoldingOf(booking.Demand, booking.Working!);
        var has = run.Stream.HoldingOf(demand, changed.Working!);
        var isResized = demand.Gbps != booking.Demand.Gbps || demand.Mode != booking.Demand.Mode;
        return had.Route.SequenceEqual(has.Route)
            && Keeps(had.Wavelengths, has.Wavelengths)
            && has.Segments.All(KeepsCarriers);

        bool KeepsCarriers(HeldSegment segment) =>
            had.Segments.FirstOrDefault(old => old.Shape == segment.Shape) is { } same
                ? Keeps(same.Carriers, segment.Carriers)
                : isResized;

        static bool Keeps(ImmutableArray<int> before, ImmutableArray<int> after) =>
            after.Intersect(before).Count() == Math.Min(before.Length, after.Length);
    }

    private static void CheckRefusal(CheckedRun run, KnownBooking booking, ChangeDemand change)
    {
        var nothing = new ChangeDemand(change.Id) { MessageId = change.MessageId, At = change.At };
        var onlyTheRate = nothing with { Gbps = change.Gbps };
        if (change == onlyTheRate && change.Gbps is not null && !booking.Demand.Pinned && !run.Claims.IsAway(booking))
        {
            var resized = booking.Rest(run.Stream.Now) with { Gbps = change.Gbps };
            Assert.False(
                run.Room.Exists(resized),
                $"{booking.Id} may not have {change.Gbps} Gbit/s, and has room for that.");
        }

        var onlyTheEnd = nothing with { TearDown = change.TearDown };
        if (change != onlyTheEnd || change.TearDown is not { } end)
            return;

        var window = new Window(booking.Demand.Window.Start, end);
        var hasRoom = booking.Working is null
            ? run.Claims.HasRoomAtHome(booking, window)
            : !run.Claims.IsAway(booking) && CouldStay(run, booking, booking.Demand with { Window = window });
        Assert.False(hasRoom, $"{booking.Id} may not last until {end}, and has room for that on its own channels.");
    }

    private static void CheckPlace(CheckedRun run, KnownBooking booking, ChangeDemand change, DemandChanged changed)
    {
        if (changed.TearDown <= run.Stream.Now || KeepsItsChannels(run, booking, changed))
            return;

        var demand = KnownBooking.TermsOf(changed);
        var statesAPlace = change is { Route.IsEmpty: false } or { Wavelengths.IsEmpty: false };
        Assert.True(!demand.Pinned || statesAPlace, $"{demand.Id} is pinned, and moves for its own change.");
        Assert.False(CouldStay(run, booking, demand), $"{demand.Id} moves, and could have stayed as it was.");
        if (!run.Stream.Lit.ContainsKey(booking.Id) || run.Claims.IsAway(booking))
            return;

        foreach (var other in run.Stream.Bookings.Values)
        {
            Assert.False(
                CouldMakeWay(run, other, booking, demand),
                $"{demand.Id} is lit and moves, where {other.Id} could have.");
        }
    }

    /// <param name="ignored">The id of a booking that is to count as gone.</param>
    private static bool CouldStay(CheckedRun run, KnownBooking booking, Demand changed, string? ignored = null)
    {
        if (changed.IsProtected || changed != booking.Demand with { Window = changed.Window })
            return false;

        var holding = HoldingOf(run, booking, changed);
        return run.Room.IsOpen(holding, ignored) && run.Routes.KeepsApart(holding.Demand, holding.Route);
    }

    /// <summary>Whether one unlit booking is all that is in the way of a change, and has room elsewhere.</summary>
    private static bool CouldMakeWay(CheckedRun run, KnownBooking other, KnownBooking booking, Demand changed)
    {
        var demand = other.Demand;
        var isFree = !run.IsFixed(demand) && !demand.IsProtected && !run.Claims.IsAway(other);
        return run.Options.Algorithm != "first-fit"
            && isFree
            && CouldStay(run, booking, changed, ignored: other.Id)
            && run.Room.Exists(demand, beside: HoldingOf(run, booking, changed));
    }

    private static Holding HoldingOf(CheckedRun run, KnownBooking booking, Demand changed) =>
        run.Stream.HoldingOf(changed with { Window = changed.Window.From(run.Stream.Now) }, booking.Working!);
}
