namespace Simulator.Engine.Tests;

/// <summary>
/// Promise 10: a booking that an outage drives away keeps the channels that it last held for its whole window, they
/// stay in the cost, and it is lit again when the outage ends. One that reverts goes home then.
/// </summary>
internal sealed class ClaimsAreKept : Promise
{
    public override void AtRest(CheckedRun run)
    {
        foreach (var booking in run.Stream.Bookings.Values)
        {
            var sure = run.Claims.SurelyOf(booking);
            CheckWhatIsShown(run, booking, sure);
            if (sure is not null)
                CheckSureClaim(run, booking, sure);
        }

        if (run.Stream.Bookings.Values.Any(run.Claims.IsAway))
            CheckCost(run);
    }

    private static void CheckSureClaim(CheckedRun run, KnownBooking booking, Holding claim)
    {
        Assert.True(
            run.Claims.FitsBesideCircuits(claim),
            $"The claim of {booking.Id} is taken, and by no restoration.");

        var isOpen = !run.Outages.Cut(claim) && run.Routes.KeepsApart(claim.Demand, claim.Route);
        Assert.False(isOpen && booking.Working is null, $"{booking.Id} is interrupted, and its claim is up again.");
        Assert.False(isOpen && booking.Demand.Revert, $"{booking.Id} reverts, and has not gone home.");
    }

    /// <summary>The engine keeps all that it must, and nothing that it may not.</summary>
    private static void CheckWhatIsShown(CheckedRun run, KnownBooking booking, Holding? sure)
    {
        if (run.State.Bookings[booking.Id].Claim is not { } kept)
        {
            Assert.True(sure is null, $"{booking.Id} has lost its claim, and no restoration took it.");
            return;
        }

        var way = NamedWay.Of(run.State.Network, kept.Circuit.Demand, kept.Circuit.Working);
        var shown = run.Stream.HoldingOf(booking.Rest(run.Stream.Now), way);
        if (sure is null && run.Claims.IsHidden(booking))
        {
            Assert.True(
                run.Routes.KeepsToTerms(booking.Demand, shown.Route),
                $"The claim of {booking.Id} breaks its terms.");
            Assert.True(run.Claims.FitsBesideCircuits(shown), $"The claim of {booking.Id} lies on another's circuit.");
            return;
        }

        var expected = run.Claims.PossiblyOf(booking).FirstOrDefault();
        Assert.True(expected is not null, $"{booking.Id} has a claim, and is owed none.");
        Assert.Equal(expected.Route.AsEnumerable(), shown.Route);
        Assert.Equal(expected.Wavelengths.AsEnumerable(), shown.Wavelengths);
        Assert.Equal(expected.Segments.Select(each => each.ToString()), shown.Segments.Select(each => each.ToString()));
    }

    private static void CheckCost(CheckedRun run)
    {
        var claims = run.Room.Spectrum().Held.Where(holding => holding.IsClaim);
        var working = run.Stream.Bookings.Values.SelectMany(booking => run.Stream.HoldingsOf(booking).Take(1));
        var byFibre =
            from holding in working.Concat(claims).SelectMany(whole => whole.Parts)
            from fibre in holding.Fibres
            group holding by fibre;
        var needed = byFibre.Sum(onFibre => Holding.PeakLoad([.. onFibre], Window.Always));

        var paid = Tally.Of(run.State).Cost.Working;
        Assert.True(paid >= needed, $"The circuits and the claims need {needed} channels, and {paid} are paid for.");
    }
}
