namespace Simulator.Engine.Tests;

/// <summary>
/// Promise 11: no due booking is dark while a candidate is free. It borrows the one that stays free the longest, and
/// gives that back no sooner than it must.
/// </summary>
internal sealed class LightWhileItLasts : Promise
{
    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        // With the same end as before, only its backup is new, or it has switched to that.
        if (@event is not DemandRerouted { Until: { } until } borrowed)
            return;
        if (run.Stream.Bookings[borrowed.Demand].Until == until)
            return;
        if (!run.IsInStep(borrowed))
            return;

        var booking = run.Stream.Bookings[borrowed.Demand];
        var rest = booking.Rest(run.Stream.Now) with { Protection = Protection.None };
        var lent = run.Stream.HoldingOf(rest with { Window = new Window(run.Stream.Now, until) }, borrowed.Working!);
        Assert.False(run.Outages.Cut(lent), $"{booking.Id} borrows a route that is down before {until}.");

        // One that is lit on a borrowed route stays on it for longer, and looks at no other.
        if (booking.Until is not null && run.Stream.Lit.ContainsKey(booking.Id))
            return;

        Assert.False(run.Room.Exists(rest), $"{booking.Id} borrows, and has room for the rest of its window.");
        Assert.False(
            run.Room.ExistsToBorrow(rest, Beyond(run, until)),
            $"{booking.Id} borrows a route until {until}, and another stays free for longer.");
    }

    public override void AtRest(CheckedRun run)
    {
        var due = run.Stream.Bookings.Values.Where(booking => booking.Demand.Window.Contains(run.Stream.Now));
        foreach (var booking in due)
        {
            if (booking.Working is null)
            {
                Assert.False(
                    run.Room.ExistsNow(booking.Rest(run.Stream.Now)),
                    $"{booking.Id} is dark, and a candidate is free.");
            }
            else if (booking.Until is { } until)
            {
                Assert.False(CouldStayBeyond(run, booking, until), $"{booking.Id} could stay beyond {until}.");
            }
        }
    }

    /// <summary>
    /// The drawn commands seldom take away just what is in a borrower's way, so a copy of the state does.
    /// </summary>
    public override void AfterCommand(CheckedRun run)
    {
        var bookings = run.Stream.Bookings.Values;
        foreach (var borrower in bookings.Where(booking => booking.Until is not null))
        {
            var until = borrower.Until!.Value;
            var obstacle = bookings.FirstOrDefault(other => CouldStayBeyond(run, borrower, until, other.Id));
            if (obstacle is null)
                continue;

            // A more urgent booking may be given the room first.
            var isUsed = run.WhatIf(new CancelDemand(obstacle.Id)).Any(each => each is DemandRerouted or DemandChanged);
            Assert.True(
                isUsed || bookings.Count(run.Claims.IsAway) > 1,
                $"{borrower.Id} could stay on once {obstacle.Id} is gone.");
        }
    }

    private static Window Beyond(CheckedRun run, Instant until) => new(run.Stream.Now, Window.At(until).End);

    /// <param name="ignored">The id of a booking that is to count as gone.</param>
    private static bool CouldStayBeyond(CheckedRun run, KnownBooking booking, Instant until, string? ignored = null)
    {
        var longer = run.Stream.HoldingOf(booking.Demand with { Window = Beyond(run, until) }, booking.Working!);
        return run.Room.IsOpen(longer, ignored) && run.Routes.KeepsApart(booking.Rest(run.Stream.Now), longer.Route);
    }
}
