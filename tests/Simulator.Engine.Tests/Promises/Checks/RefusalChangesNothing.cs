namespace Simulator.Engine.Tests;

/// <summary>Promise 8: a refusal leaves everything as it was.</summary>
internal sealed class RefusalChangesNothing : Promise
{
    public override void BeforeDecision(CheckedRun run, Decision decision)
    {
        var events = decision.Events.ToList();
        if (events.Exists(each => each is CommandRefused or DemandRejected && run.Sent.CauseOf(each) is CommandBatch))
            Assert.IsType<CommandRefused>(Assert.Single(events));
        if (events is not [CommandRefused or DemandRejected])
            return;

        // The clock may move in the same decision, and into another cost period.
        var before = decision.Facts.OfType<ClockMoved>().Aggregate(run.State, (state, moved) => state.Apply(moved));
        Assert.Equal(before.Bookings, decision.State.Bookings);
        Assert.Equal(Lasting(before), Lasting(decision.State));
        Assert.Equal(PaidFor(before), PaidFor(decision.State));
    }

    /// <summary>All but what the arrival of any command changes.</summary>
    private static string Lasting(EngineState state)
    {
        var shown = ShownState.Of(state);
        shown.Remove("seq");
        shown.Remove("time");
        shown.Remove("waiting");
        return shown.ToJsonString();
    }

    private static Cost PaidFor(EngineState state) => Tally.Of(state).Cost with { Blocked = null };
}
