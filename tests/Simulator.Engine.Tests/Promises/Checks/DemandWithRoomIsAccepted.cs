namespace Simulator.Engine.Tests;

/// <summary>Promise 4: a demand with room is accepted, at its earliest start with room, and moves nobody.</summary>
internal sealed class DemandWithRoomIsAccepted : Promise
{
    private static readonly Reason[] ForLackOfRoom =
        [Reason.NoRoute, Reason.TooFar, Reason.NoDisjointRoute, Reason.NoCapacity];

    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        var accepted = decision.Events.OfType<DemandAccepted>().FirstOrDefault();
        if (accepted is null || run.Sent.CauseOf(accepted) is not SubmitDemand { Repeat: null } submit)
            return;

        var window = new Window(accepted.SetUp, accepted.TearDown);
        Assert.Equal(TermsOf(run, submit, window), KnownBooking.TermsOf(accepted));
        Assert.Equal(FirstWindow(run, submit).Duration, window.Duration);
        Assert.True(new Window(FirstWindow(run, submit).Start, submit.TearDown!.Value).Covers(window));

        var earliest = EarliestWithRoom(run, submit);
        var movesOthers = decision.Events.First() is DemandRerouted;
        Assert.False(earliest < window.Start, $"{submit.Id} starts at {window.Start}, and has room at {earliest}.");
        Assert.False(movesOthers && earliest is not null, $"{submit.Id} moves others, and has room at {earliest}.");
    }

    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        if (@event is not DemandRejected rejected || !ForLackOfRoom.Contains(rejected.Reason))
            return;

        // Only a batch rejects nothing: it is refused whole.
        var submit = (SubmitDemand)run.Sent.CauseOf(rejected)!;
        var earliest = EarliestWithRoom(run, submit.Repeat is null ? submit : Occurrence(submit, rejected.Demand));
        Assert.True(earliest is null, $"{rejected.Demand} is rejected, and has room at {earliest}.");
    }

    /// <summary>
    /// One more demand is tried on a copy of the state, so that every state meets one. Another keeps apart from a
    /// series, and runs between the same ends up to the last occurrence, which is then no partner.
    /// </summary>
    public override void AfterCommand(CheckedRun run)
    {
        var now = run.Stream.Now;
        Probe(run, new SubmitDemand("probe", "A", "C") { Lightpaths = 2, TearDown = now + TimeSpan.FromHours(2) });

        var occurrences = run.Stream.Bookings.Values.Where(booking => booking.Series is not null);
        if (occurrences.MaxBy(booking => booking.Demand.Window.Start) is { } last && last.Demand.Window.Start > now)
        {
            var (_, source, destination, _, window) = last.Demand;
            var before = new SubmitDemand("probe", source, destination) { TearDown = window.Start };
            Probe(run, before with { DiverseFrom = [last.Series!] });
        }
    }

    private static void Probe(CheckedRun run, SubmitDemand probe)
    {
        if (EarliestWithRoom(run, probe) is null)
            return;

        var isAccepted = run.WhatIf(probe).OfType<DemandAccepted>().Any();
        Assert.True(isAccepted, $"A demand from {probe.Source} to {probe.Destination} has room, and is rejected.");
    }

    private static Instant? EarliestWithRoom(CheckedRun run, SubmitDemand submit)
    {
        var first = TermsOf(run, submit, FirstWindow(run, submit));
        var lastStart = submit.TearDown!.Value - first.Window.Duration;

        // Nearly every instant of a scenario is a quarter hour, so room seldom opens between two.
        for (var start = first.Window.Start; start <= lastStart; start = NextQuarterHour(start))
        {
            if (run.Room.Exists(first with { Window = new Window(start, start + first.Window.Duration) }))
                return start;
        }
        return null;
    }

    private static Instant NextQuarterHour(Instant instant) =>
        instant.Floor(Scenario.QuarterHour) + Scenario.QuarterHour;

    private static Window FirstWindow(CheckedRun run, SubmitDemand submit)
    {
        var start = Instant.Max(submit.SetUp ?? run.Stream.Now, run.Stream.Now);
        return new Window(start, submit.Duration is { } duration ? start + duration : submit.TearDown!.Value);
    }

    /// <summary>One demand of a series, whose id ends in its start.</summary>
    private static SubmitDemand Occurrence(SubmitDemand series, string id)
    {
        var start = Instant.Parse(id.Split('@')[^1]);
        return series with { Id = id, Repeat = null, SetUp = start, TearDown = start + series.Duration };
    }

    private static Demand TermsOf(CheckedRun run, SubmitDemand submit, Window window) =>
        run.Reach.Sized(new Demand(submit.Id, submit.Source, submit.Destination, submit.Lightpaths ?? 1, window)
        {
            Protection = submit.Protection ?? (submit.Route is null ? run.Options.Protection : Protection.None),
            Duplex = submit.Duplex,
            MaxKm = submit.MaxKm,
            Avoid = submit.Avoid ?? [],
            Pinned = submit.Pinned,
            Route = submit.Route ?? [],
            Wavelengths = submit.Wavelengths ?? [],
            Via = submit.Via ?? [],
            DiverseFrom = submit.DiverseFrom ?? [],
            MaxStretch = submit.MaxStretch,
            Revert = submit.Revert,
            Gbps = submit.Gbps,
            Mode = submit.Mode,
        });
}
