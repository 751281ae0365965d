namespace Simulator.Engine.Tests;

/// <summary>
/// Promise 11: no due booking is dark while a candidate is free, and none gives a route back before it must.
/// </summary>
internal sealed class LightWhileItLasts : Promise
{
    public override void AtRest(CheckedRun run)
    {
        foreach (var booking in run.Stream.Bookings.Values.Where(booking => booking.Demand.Window.Contains(run.Stream.Now)))
        {
            if (booking.Working is null)
                Assert.False(run.Room.ExistsNow(booking.Demand), $"{booking.Id} is dark, and a candidate is free.");
            else if (booking.Until is { } until && run.Options.Conversion == Conversion.None)
                Assert.False(CouldStayLonger(run, booking, until), $"{booking.Id} could stay beyond {until}.");
        }
    }

    private static bool CouldStayLonger(CheckedRun run, KnownBooking booking, Instant until)
    {
        var longer = booking.Demand with { Window = new Window(run.Stream.Now, until + TimeSpan.FromMilliseconds(1)) };
        var holding = run.Stream.HoldingOf(longer, booking.Working!);
        return !holding.Route.Any(fibre => run.Routes.IsDownIn(fibre.Span, longer.Window))
            && run.Room.Around(longer).HasRoomFor(holding);
    }
}
