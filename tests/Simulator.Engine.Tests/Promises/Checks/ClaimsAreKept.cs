namespace Simulator.Engine.Tests;

/// <summary>
/// Promise 10: a booking that an outage drives away keeps the channels that it last held for its whole window, and is lit
/// again when the outage ends. <see cref="BookingsCanBeCarried"/> sees that nobody else holds them.
/// </summary>
internal sealed class ClaimsAreKept : Promise
{
    /// <summary>
    /// By booking, the last way that it had for its whole window, unless a change or a revert decides its claim.
    /// </summary>
    private readonly Dictionary<string, NamedWay> lastWhole = [];

    /// <summary>By booking, the spans of its claim or else of its whole way, when the engine was last at rest.</summary>
    private readonly Dictionary<string, string[]> owed = [];

    /// <summary>
    /// The spans that were edited since then, or that a harmed booking was put on, and which booking that was.
    /// </summary>
    private readonly List<(string Span, string? By)> contested = [];

    private readonly HashSet<string> changed = [];

    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        if (((@event as SpanChanged)?.Span ?? (@event as SpanRemoved)?.Span) is { } span)
            contested.Add((span, null));
        if (@event is RoutingEvent routing)
            Follow(run, routing);
    }

    public override void AtRest(CheckedRun run)
    {
        foreach (var booking in run.Stream.Bookings.Values.Where(IsAway))
            Check(run, booking);

        owed.Clear();
        foreach (var booking in run.Stream.Bookings.Values)
        {
            var whole = booking.Until is null && !booking.Demand.Revert ? run.Stream.HoldingsOf(booking) : [];
            if (run.Claims.Of(booking).Concat(whole).FirstOrDefault() is { } holding)
                owed[booking.Id] = [.. holding.Route.Select(fibre => fibre.Span)];
        }

        contested.Clear();
        changed.Clear();
    }

    private bool IsAway(KnownBooking booking)
    {
        if (booking.Working is null || booking.Until is not null)
            return true;

        // A command may give one that reverts a new home where it is.
        return booking.Demand.Revert
            && !changed.Contains(booking.Id)
            && owed.TryGetValue(booking.Id, out var home)
            && !booking.Working.Route.SequenceEqual(home);
    }

    private void Follow(CheckedRun run, RoutingEvent routing)
    {
        // Only a booking that an outage has harmed may take another's claim.
        var known = run.Stream.Bookings.GetValueOrDefault(routing.Demand);
        var isHarmed = run.IsDisturbedNow || known is { Working: null } or { Until: not null };
        if (routing is DemandRerouted && isHarmed)
            contested.AddRange((routing.Route ?? []).Select(span => (span, (string?)routing.Demand)));

        if (routing is DemandChanged)
        {
            changed.Add(routing.Demand);
            lastWhole.Remove(routing.Demand);

            // One that is put off has its claim only if those channels are free at the later time.
            if (routing is DemandChanged { Route: null } slid && slid.SetUp > known!.Demand.Window.Start)
                owed.Remove(routing.Demand);
        }

        var reverts = (routing as BookingEvent)?.Revert ?? known!.Demand.Revert;
        if (routing is { Route: { } route, Until: null } && !reverts)
            lastWhole[routing.Demand] = new NamedWay(route, routing.Wavelengths);
    }

    private void Check(CheckedRun run, KnownBooking booking)
    {
        var expected = lastWhole.GetValueOrDefault(booking.Id);
        if (run.Claims.Of(booking).FirstOrDefault() is not { } claim)
        {
            if (!owed.TryGetValue(booking.Id, out var spans))
                return;

            // One that has moved since then has left a way that no rest has shown.
            var hasMoved = changed.Contains(booking.Id);
            var isTaken = contested.Exists(each =>
                each.By != booking.Id
                    && (hasMoved || spans.Contains(each.Span) || expected?.Route.Contains(each.Span) is true));
            Assert.True(isTaken, $"{booking.Id} has lost its claim, and no restoration took it.");
            return;
        }

        if (expected is not null)
        {
            Assert.Equal(expected.Route.AsEnumerable(), claim.Route.Select(fibre => fibre.Span));
            Assert.Equal((expected.Wavelengths ?? []).AsEnumerable(), claim.Wavelengths);
        }

        var isUp = !claim.Route.Any(fibre => run.Routes.IsDownIn(fibre.Span, claim.Window));
        var isApart = run.Routes.KeepsApart(booking.Demand, claim.Route);
        Assert.False(booking.Working is null && isUp && isApart, $"{booking.Id} is interrupted, and its claim is up again.");
    }
}
