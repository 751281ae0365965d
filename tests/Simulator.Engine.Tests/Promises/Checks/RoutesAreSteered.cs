namespace Simulator.Engine.Tests;

/// <summary>Every working route keeps to the terms that steer it, through re-planning and restoration alike.</summary>
internal sealed class RoutesAreSteered : Promise
{
    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        if (decision.Events.ToList() is not [DemandAccepted accepted, ..] || run.Sent.CauseOf(accepted) is CommandBatch)
            return;

        var demand = KnownBooking.TermsOf(accepted);
        var route = run.Stream.Network.Follow(demand.Source, accepted.Route!);
        Assert.True(run.Routes.IsWithinStretch(demand, route, working: null), $"The route of {demand.Id} is too long.");
        if (accepted.Backup is { } named)
        {
            var backup = run.Stream.Network.Follow(demand.Source, named.Route);
            Assert.True(run.Routes.IsWithinStretch(demand, backup, route), $"The backup of {demand.Id} is too long.");
        }
    }

    public override void AtRest(CheckedRun run)
    {
        foreach (var booking in run.Stream.Bookings.Values.Where(booking => booking is { Working: not null, HasSwitchedOver: false }))
        {
            var demand = booking.Demand;
            var route = run.Stream.HoldingsOf(booking).First().Route;
            Assert.True(NaiveRoutes.IsStated(demand, route), $"{demand.Id} has left its stated route.");
            Assert.True(NaiveRoutes.PassesVia(demand, route), $"{demand.Id} does not pass the nodes that it must.");
            if (booking.Working!.Wavelengths is { } held)
                Assert.Empty(demand.Wavelengths.Except(held));

            foreach (var partner in run.Routes.PartnersOf(demand).Where(partner => partner is { Working: not null, HasSwitchedOver: false }))
            {
                var theirs = run.Stream.HoldingsOf(partner).First().Route;
                Assert.False(run.Routes.ShareAFailure(route, theirs), $"{demand.Id} and {partner.Id} can fail together.");
            }
        }
    }
}
