namespace Simulator.Engine.Tests;

/// <summary>Promise 5: a protected demand outlives any one failure, unless it has been told that it cannot.</summary>
internal sealed class ProtectionOutlivesOneFailure : Promise
{
    public override void AtRest(CheckedRun run)
    {
        foreach (var booking in run.Stream.Bookings.Values.Where(booking => booking.Working is not null))
        {
            Assert.Equal(booking.Demand.IsProtected && booking.Backup is null, booking.IsUnprotected);
            if (run.Stream.HoldingsOf(booking).ToList() is [var working, var backup])
            {
                Assert.True(
                    run.Routes.AreDisjoint(working.Route, backup.Route),
                    $"One failure hits {booking.Id} twice.");
            }
        }
    }

    public override void AfterCommand(CheckedRun run)
    {
        // Only a failure on the working route of a booking with a backup could break the promise.
        var backedUp = run.Stream.Bookings.Values.Where(booking => booking.Backup is not null);
        var crossed = backedUp.SelectMany(booking => booking.Working!.Route).Distinct();
        var spans = crossed.Select(id => run.Stream.Network.Spans[id]).ToList();
        var cuts = spans.Select(span => new Fail(Part.Span, span.Id));
        var risks = spans.SelectMany(span => span.Risks).Distinct().Select(risk => new Fail(Part.Risk, risk));
        foreach (var failure in cuts.Concat(risks))
        {
            foreach (var interrupted in run.WhatIf(failure).OfType<DemandInterrupted>())
            {
                var booking = run.Stream.Bookings[interrupted.Demand];
                Assert.True(
                    booking.Backup is null,
                    $"{booking.Id} has a backup, and {failure.Id} failing interrupts it.");
            }
        }
    }
}
