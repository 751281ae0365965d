namespace Simulator.Engine.Tests;

/// <summary>Promise 3: a booking that is lit, pinned or frozen moves neither for another's sake nor for cost.</summary>
internal sealed class FixedBookingsStay : Promise
{
    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        if (decision.Events.Any(run.Outages.MayHaveCaused))
            return;

        var changed = decision.Events.OfType<DemandChanged>().Select(each => each.Demand);
        var moved = decision.Events.OfType<DemandRerouted>().Select(each => each.Demand).Except(changed);

        // One that this decision accepts is new.
        foreach (var id in moved)
        {
            if (run.Stream.Bookings.GetValueOrDefault(id) is not { } booking || run.MayMoveForItself(booking))
                continue;
            Assert.False(run.IsFixed(booking.Demand), $"{id} is to stay where it is, and moves.");
        }
    }
}
