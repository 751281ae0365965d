namespace Simulator.Engine.Tests;

/// <summary>Every working route keeps to the terms that steer it, through re-planning and restoration alike.</summary>
internal sealed class RoutesAreSteered : Promise
{
    /// <summary>Stretch is judged when a route is given, since the shortest one may change later.</summary>
    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        if (@event is not RoutingEvent { Route: { } spans, Until: null } routing)
            return;
        if (@event is DemandChanged || !run.IsInStep(@event))
            return;

        var booking = run.Stream.Bookings.GetValueOrDefault(routing.Demand);
        if (booking is not null && !IsNewTo(run, booking, spans))
            return;

        var demand = booking?.Rest(run.Stream.Now) ?? KnownBooking.TermsOf((DemandAccepted)routing);
        var route = run.Stream.Network.Follow(demand.Source, spans);
        Assert.True(run.Routes.IsWithinStretch(demand, route, working: null), $"The route of {demand.Id} is too long.");
        if (booking is null && routing.Backup is { } named)
        {
            var backup = run.Stream.Network.Follow(demand.Source, named.Route);
            Assert.True(run.Routes.IsWithinStretch(demand, backup, route), $"The backup of {demand.Id} is too long.");
        }
    }

    public override void AtRest(CheckedRun run)
    {
        foreach (var booking in run.Stream.Bookings.Values.Where(IsSteered))
        {
            var working = run.Stream.HoldingsOf(booking).First();
            var demand = working.Demand;
            Assert.True(NaiveRoutes.IsStated(demand, working.Route), $"{demand.Id} has left its stated route.");
            Assert.True(
                NaiveRoutes.PassesVia(demand, working.Route),
                $"{demand.Id} does not pass the nodes that it must.");
            if (booking.Working!.Wavelengths is { } held)
                Assert.Empty(demand.Wavelengths.Except(held));

            foreach (var partner in run.Stream.PartnersOf(demand).Where(IsSteered))
            {
                var theirs = run.Stream.HoldingsOf(partner).First();
                var isMutual = run.Stream.PartnersOf(theirs.Demand).Contains(booking);
                Assert.False(
                    isMutual && run.Routes.ShareAFailure(working.Route, theirs.Route),
                    $"{demand.Id} and {partner.Id} can fail together.");
            }
        }
    }

    private static bool IsSteered(KnownBooking booking) => booking is { Working: not null, HasSwitchedOver: false };

    /// <summary>Whether a route is neither one that a booking has, nor one that it may be going back to.</summary>
    private static bool IsNewTo(CheckedRun run, KnownBooking booking, ImmutableArray<string> route) =>
        booking.Working?.Route.SequenceEqual(route) is not true
        && booking.Backup?.Route.SequenceEqual(route) is not true
        && !run.Claims.MayBeHome(booking, route);
}
