namespace Simulator.Engine.Tests;

/// <summary>Promise 1: only failures, maintenance and edits of the topology take a route or a backup away.</summary>
internal sealed class OnlyDisturbancesInterrupt : Promise
{
    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        if (run.IsDisturbedNow)
            return;

        if (@event is DemandInterrupted interrupted)
        {
            var demand = run.Stream.Bookings[interrupted.Demand].Demand;
            Assert.True(run.KnownFaults.MayFailToComeUp(demand), $"{demand.Id} is interrupted, and nothing has failed.");
        }
    }

    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        if (run.IsDisturbedNow)
            return;

        // An interrupted booking may be restored without a backup, but one that has a backup keeps it.
        foreach (var unprotected in decision.Events.OfType<DemandUnprotected>())
        {
            var booking = run.Stream.Bookings[unprotected.Demand];
            var isExcused = booking.Working is null || run.KnownFaults.MayFailToComeUp(booking.Demand);
            Assert.True(isExcused, $"{booking.Id} loses its backup, and nothing has failed.");
        }
    }
}
