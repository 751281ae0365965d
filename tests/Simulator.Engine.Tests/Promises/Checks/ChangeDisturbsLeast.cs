namespace Simulator.Engine.Tests;

/// <summary>Promise 12: a pinned booking never moves for its own change, and no booking does that could stay.</summary>
internal sealed class ChangeDisturbsLeast : Promise
{
    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        var events = decision.Events.ToList();
        if (events is not [var first, ..] || run.Sent.CauseOf(first) is not ChangeDemand { Duration: null } change)
            return;
        if (run.Stream.Bookings.GetValueOrDefault(change.Id) is not { Working: { } before, Until: null } booking)
            return;
        if (events.OfType<DemandChanged>().FirstOrDefault() is not { Route: { } route } changed || changed.TearDown <= run.Stream.Now)
            return;

        var demand = KnownBooking.TermsOf(changed);
        var had = before.Wavelengths ?? [];
        var has = changed.Wavelengths ?? [];
        var stays = route.SequenceEqual(before.Route) && has.Intersect(had).Count() == Math.Min(had.Length, has.Length);
        var statesAPlace = change is { Route.IsEmpty: false } or { Wavelengths.IsEmpty: false };
        Assert.True(stays || !demand.Pinned || statesAPlace, $"{demand.Id} is pinned, and moves for its own change.");
        Assert.True(stays || !CouldStay(run, booking, demand), $"{demand.Id} moves, and could have stayed as it was.");
    }

    private static bool CouldStay(CheckedRun run, KnownBooking booking, Demand changed)
    {
        if (changed.IsProtected || changed != booking.Demand with { Window = changed.Window })
            return false;

        // With conversion, the events do not say which wavelengths the claims of others have.
        var rest = changed with { Window = changed.Window.From(run.Stream.Now) };
        var holding = run.Stream.HoldingOf(rest, booking.Working!);
        return run.Options.Conversion == Conversion.None
            && !holding.Route.Any(fibre => run.Routes.IsDownIn(fibre.Span, rest.Window))
            && run.Room.Around(rest).HasRoomFor(holding);
    }
}
