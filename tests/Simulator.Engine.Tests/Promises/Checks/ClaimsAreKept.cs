namespace Simulator.Engine.Tests;

/// <summary>
/// Promise 10: a booking that an outage drives away keeps the channels that it last held for its whole window, and is lit
/// again when the outage ends. <see cref="BookingsCanBeCarried"/> sees that nobody else holds them.
/// </summary>
internal sealed class ClaimsAreKept : Promise
{
    /// <summary>By booking, the last way that it had for its whole window. It is forgotten if a change may have moved the claim.</summary>
    private readonly Dictionary<string, NamedWay> lastWhole = [];

    /// <summary>The bookings that had a claim when the engine was last at rest.</summary>
    private readonly HashSet<string> claimants = [];

    /// <summary>What has happened since then: the bookings that changed, and the spans that were edited or restored on.</summary>
    private readonly HashSet<string> changed = [];
    private readonly HashSet<string> contested = [];

    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        switch (@event)
        {
            case SpanChanged span:
                contested.Add(span.Span);
                break;
            case SpanRemoved span:
                contested.Add(span.Span);
                break;
            case RoutingEvent routing:
                Follow(run, routing);
                break;
        }
    }

    public override void AtRest(CheckedRun run)
    {
        foreach (var booking in run.Stream.Bookings.Values.Where(booking => booking.Working is null || booking.Until is not null))
            Check(run, booking);

        claimants.Clear();
        claimants.UnionWith(run.Stream.Bookings.Values.Where(booking => IsWhole(booking) || run.Claims.Of(booking).Any()).Select(each => each.Id));
        changed.Clear();
        contested.Clear();
    }

    private static bool IsWhole(KnownBooking booking) => booking is { Working: not null, Until: null, Demand.Revert: false };

    private void Follow(CheckedRun run, RoutingEvent routing)
    {
        // Only a booking that an outage has harmed may take another's claim.
        var known = run.Stream.Bookings.GetValueOrDefault(routing.Demand);
        if (routing is DemandRerouted or DemandChanged && (run.IsDisturbedNow || known is { Working: null } or { Until: not null }))
            contested.UnionWith([.. routing.Route ?? [], .. routing.Backup?.Route ?? []]);

        if (routing is DemandChanged)
        {
            changed.Add(routing.Demand);
            lastWhole.Remove(routing.Demand);
        }

        // One that reverts keeps the way that it first left, which a situation of its own tests.
        if (routing is { Route: { } route, Until: null } && known is not { Demand.Revert: true } && routing is not BookingEvent { Revert: true })
            lastWhole[routing.Demand] = new NamedWay(route, routing.Wavelengths);
    }

    private void Check(CheckedRun run, KnownBooking booking)
    {
        var expected = lastWhole.GetValueOrDefault(booking.Id);
        if (run.Claims.Of(booking).FirstOrDefault() is not { } claim)
        {
            var mayHaveLostIt = !claimants.Contains(booking.Id) || expected is null || expected.Route.Any(contested.Contains);
            Assert.True(mayHaveLostIt, $"{booking.Id} has lost its claim, and no restoration took it.");
            return;
        }

        if (expected is not null)
        {
            Assert.Equal(expected.Route.AsEnumerable(), claim.Route.Select(fibre => fibre.Span));
            Assert.Equal((expected.Wavelengths ?? []).AsEnumerable(), claim.Wavelengths);
        }

        var isUp = !claim.Route.Any(fibre => run.Routes.IsDownIn(fibre.Span, claim.Window));
        var partners = run.Routes.PartnersOf(booking.Demand).SelectMany(partner => run.Stream.HoldingsOf(partner).Take(1).Concat(run.Claims.Of(partner).Take(1)));
        var isApart = !partners.Any(other => run.Routes.ShareAFailure(claim.Route, other.Route));
        Assert.False(booking.Working is null && isUp && isApart, $"{booking.Id} is interrupted, and its claim is up again.");
    }
}
