namespace Simulator.Engine.Tests;

/// <summary>
/// The answer to a command states what the command asked for. The other checks take the terms from the events.
/// </summary>
internal sealed class CommandsAreObeyed : Promise
{
    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        var events = decision.Events.ToList();
        if (events is not [var first, ..])
            return;

        switch (run.Sent.CauseOf(first))
        {
            case RerouteDemand reroute when first is CommandRefused { Reason.IsBlocking: true }:
                CheckRefusal(run, reroute);
                break;
            case RerouteDemand reroute when first is not CommandRefused:
                CheckReroute(run, reroute, Assert.IsType<DemandChanged>(first));
                break;
            case ChangeDemand change when first is not CommandRefused:
                CheckChange(run, change, [.. events.OfType<DemandChanged>()]);
                break;
            case SubmitDemand { Repeat: { } repeat } series when first is not CommandRefused:
                CheckSeries(run, series, repeat, events);
                break;
            case AddSpan add when first is SpanAdded added:
                Assert.Equal<int>(add.Reserved ?? [], (added.Reserved ?? []).AsEnumerable());
                break;
            case ChangeSpan change when first is SpanChanged changed:
                var reserved = change.Reserved ?? run.Stream.Network.Spans[change.Id].Reserved;
                Assert.Equal<int>(reserved, (changed.Reserved ?? []).AsEnumerable());
                break;
        }
    }

    /// <summary>It is the first to move, goes just where it is told, and is as free to move as it was.</summary>
    private static void CheckReroute(CheckedRun run, RerouteDemand reroute, DemandChanged changed)
    {
        var before = run.Stream.Bookings[reroute.Id].Demand;
        var after = KnownBooking.TermsOf(changed);
        var route = changed.Route!.Value;
        Assert.Equal<string>(reroute.Route ?? route, route.AsEnumerable());
        if (reroute.Wavelengths is { } wavelengths)
        {
            foreach (var part in run.Stream.HoldingOf(after, changed.Working!).Parts)
            {
                var held = part.Wavelengths.IsEmpty ? after.Wavelengths : part.Wavelengths;
                Assert.Equal<int>(wavelengths, held.AsEnumerable());
            }
        }

        var expected = before with
        {
            Route = before.Route.IsEmpty ? [] : route,
            Wavelengths = before.Wavelengths.IsEmpty ? [] : reroute.Wavelengths ?? before.Wavelengths,
        };
        Assert.Equal(expected, after);
        if (reroute is not { Route: null, Wavelengths: null } || before.IsProtected)
            return;

        var rest = before with { Window = before.Window.From(run.Stream.Now) };
        var km = run.Stream.Network.Km(run.Stream.Network.Follow(rest.Source, route));
        var hasShorter = run.Routes.AnyCandidate(rest, working: null, other =>
            run.Stream.Network.Km(other) < km && run.Room.IsOpen(new Holding(rest, other)));
        Assert.False(hasShorter, $"{rest.Id} is moved to a route of {km} km, and a shorter one has room.");
    }

    private static void CheckRefusal(CheckedRun run, RerouteDemand reroute)
    {
        var rest = run.Stream.Bookings[reroute.Id].Rest(run.Stream.Now);
        var asked = rest with { Route = reroute.Route ?? rest.Route };
        var hasRoom = reroute.Wavelengths is null && !rest.IsProtected && run.Room.Exists(asked);
        Assert.False(hasRoom, $"{rest.Id} is not moved, and has room where it was to go.");
    }

    /// <summary>The id of a series changes every occurrence that has not ended.</summary>
    private static void CheckChange(CheckedRun run, ChangeDemand change, List<DemandChanged> answers)
    {
        var named = run.Stream.Bookings.Values.Where(booking => booking.Id == change.Id || booking.Series == change.Id);
        foreach (var booking in named)
        {
            var changed = answers.Find(each => each.Demand == booking.Id);
            Assert.True(changed is not null, $"{booking.Id} is left out of the change.");
            if (changed.TearDown <= run.Stream.Now)
                continue;

            var after = KnownBooking.TermsOf(changed);
            Assert.Equal(run.Reach.Sized(WithTerms(booking.Demand, change)) with { Window = after.Window }, after);
            Assert.Equal(change.Duration ?? after.Window.Duration, after.Window.Duration);
            if (change.Duration is not null)
                continue;

            var hasStarted = booking.Demand.Window.Start <= run.Stream.Now;
            var start = change.SetUp is { } asked && !hasStarted
                ? Instant.Max(asked, run.Stream.Now)
                : booking.Demand.Window.Start;
            Assert.Equal(new Window(start, change.TearDown ?? booking.Demand.Window.End), after.Window);
        }
    }

    private static Demand WithTerms(Demand old, ChangeDemand change) => old with
    {
        Lightpaths = change.Lightpaths ?? old.Lightpaths,
        Protection = change.Protection ?? old.Protection,
        Duplex = change.Duplex ?? old.Duplex,
        MaxKm = UnlessLifted(change.MaxKm ?? old.MaxKm),
        Avoid = change.Avoid ?? old.Avoid,
        Pinned = change.Pinned ?? old.Pinned,
        Route = change.Route ?? old.Route,
        Wavelengths = change.Wavelengths ?? (change.Route is [] ? [] : old.Wavelengths),
        Via = change.Via ?? old.Via,
        DiverseFrom = change.DiverseFrom ?? old.DiverseFrom,
        MaxStretch = UnlessLifted(change.MaxStretch ?? old.MaxStretch),
        Revert = change.Revert ?? old.Revert,
        Gbps = change.Gbps ?? (change.Lightpaths is null ? old.Gbps : null),
        Mode = change.Mode is "" ? null : change.Mode ?? old.Mode,
    };

    private static double? UnlessLifted(double? limit) => limit is double.PositiveInfinity ? null : limit;

    /// <summary>
    /// Every series that is drawn runs on the hour. Each occurrence is answered, and none before its set-up.
    /// </summary>
    private static void CheckSeries(CheckedRun run, SubmitDemand series, Repeat repeat, List<Event> events)
    {
        var answered = events.OfType<DemandEvent>().Where(each => each is DemandAccepted or DemandRejected).ToList();
        if (answered is [DemandRejected whole] && whole.Demand == series.Id)
            return;

        var hour = TimeSpan.FromHours(1);
        var earliest = Instant.Max(series.SetUp ?? run.Stream.Now, run.Stream.Now);
        var expected = new List<string>();
        for (var start = earliest.Floor(hour); start < repeat.Until; start += hour)
        {
            if (start >= earliest)
                expected.Add($"{series.Id}@{start}");
        }
        Assert.Equal(expected, answered.Select(each => each.Demand));
    }
}
