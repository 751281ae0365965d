namespace Simulator.Engine.Tests;

/// <summary>
/// Promise 13: a sliding demand is accepted if a fixed one inside its window would be, and slides past outages.
/// </summary>
internal sealed class FreedomNeverHurts : Promise
{
    /// <summary>The windows of the sliding bookings that no command has changed.</summary>
    private readonly Dictionary<string, Window> leeways = [];

    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        if (decision.Events.ToList() is not [DemandRejected { Reason.IsBlocking: true } rejected])
            return;

        // One that has waited is judged in the middle of an advance, where no other command can be tried.
        if (run.Sent.CauseOf(rejected) is not SubmitDemand { Repeat: null, At: null, Duration: { } duration } submit)
            return;

        foreach (var window in Windows(run, new Window(submit.SetUp!.Value, submit.TearDown!.Value), duration))
        {
            var fixedOne = submit with { SetUp = window.Start, TearDown = window.End, Duration = null };
            Assert.False(
                run.WhatIf(fixedOne).OfType<DemandAccepted>().Any(),
                $"{submit.Id} is rejected, and is accepted for {window}.");
        }
    }

    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        if (@event is DemandAccepted accepted)
        {
            var submissions = run.Sent.PartsOfCause(accepted).OfType<SubmitDemand>();
            var submit = submissions.FirstOrDefault(each => each.Id == accepted.Demand);
            if (submit is { Duration: not null })
                leeways[submit.Id] = new Window(submit.SetUp!.Value, submit.TearDown!.Value);
        }

        if (@event is not DemandChanged changed)
            return;

        if (run.Sent.AskedOf(changed).OfType<ChangeDemand>().Any())
            leeways.Remove(changed.Demand);
        else if (leeways.TryGetValue(changed.Demand, out var leeway))
            CheckSlide(run.Stream.Bookings[changed.Demand].Demand, KnownBooking.TermsOf(changed).Window, leeway);
    }

    public override void AtRest(CheckedRun run)
    {
        foreach (var (id, leeway) in leeways)
        {
            if (run.Stream.Bookings.GetValueOrDefault(id) is not { Working: null, Demand: var demand })
                continue;
            if (demand.Window.Start <= run.Stream.Now)
                continue;

            foreach (var window in Windows(run, leeway, demand.Window.Duration))
            {
                Assert.False(
                    run.Room.Exists(demand with { Window = window }),
                    $"{id} is interrupted, and could slide to {window}.");
            }
        }
    }

    private static void CheckSlide(Demand demand, Window slid, Window leeway)
    {
        Assert.Equal(demand.Window.Duration, slid.Duration);
        Assert.True(leeway.Covers(slid), $"{demand.Id} slides to {slid}, and asked for a time in {leeway}.");
    }

    private static IEnumerable<Window> Windows(CheckedRun run, Window leeway, TimeSpan duration)
    {
        var start = Instant.Max(leeway.Start, run.Stream.Now);
        for (; start + duration <= leeway.End; start = start.Floor(Scenario.QuarterHour) + Scenario.QuarterHour)
            yield return new Window(start, start + duration);
    }
}
