namespace Simulator.Engine.Tests;

/// <summary>Promise 1: only failures, maintenance and edits of the topology take a route or a backup away.</summary>
internal sealed class OnlyDisturbancesInterrupt : Promise
{
    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        if (@event is DemandInterrupted interrupted && !run.Outages.MayHaveCaused(interrupted))
        {
            var booking = run.Stream.Bookings[interrupted.Demand];
            Assert.True(booking.Until == run.Stream.Now, $"{booking.Id} is interrupted, and nothing has failed.");
        }
    }

    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        if (decision.Events.Any(run.Outages.MayHaveCaused))
            return;

        // A booking that is away may come back, or move on, without a backup. Any other keeps the one that it has.
        foreach (var unprotected in decision.Events.OfType<DemandUnprotected>())
        {
            var booking = run.Stream.Bookings[unprotected.Demand];
            Assert.True(run.MayMoveForItself(booking), $"{booking.Id} loses its backup, and nothing has failed.");
        }
    }
}
