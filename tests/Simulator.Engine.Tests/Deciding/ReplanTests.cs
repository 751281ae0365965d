using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

public class ReplanTests
{
    [Fact]
    public void A_booking_moves_onto_channels_that_are_paid_for_anyway()
    {
        var engine = WithCheaperPlan(inline: true);

        var events = engine.Send(new OptimizePlan { MessageId = "m" });

        Assert.Equal(["demand.rerouted x", "plan.improved"], InShort(events));
        var improved = Assert.Single(events.OfType<PlanImproved>());
        Assert.Equal((3, 2, 1, "m"), (improved.Before, improved.After, improved.Moved, improved.Command));
    }

    [Fact]
    public void It_does_so_unasked_and_the_baseline_stays_on_the_shortest_routes()
    {
        var engine = WithCheaperPlan(inline: true);

        var last = engine.RunOut().OfType<CostMeasured>().Last();

        Assert.Equal((2, 3), (last.Cost.Channels, last.Baseline));
    }

    [Fact]
    public void A_proposal_from_the_background_is_adopted_and_answers_the_request()
    {
        var engine = WithCheaperPlan(inline: false);
        Assert.Empty(engine.Send(new OptimizePlan { MessageId = "m" }));

        var proposal = engine.Engine.Propose(engine.State, TestContext.Current.CancellationToken);
        var events = engine.Take(engine.Engine.Adopt(engine.State, proposal));

        Assert.Equal(["m", "m"], events.Select(each => each.Command));
        Assert.False(engine.Engine.WantsReplan(engine.State));
    }

    [Theory]
    [InlineData("""{"type":"demand.cancel","id":"x"}""")]
    [InlineData("""{"type":"demand.cancel","id":"y"}""")]
    [InlineData("""{"type":"demand.change","id":"x","lightpaths":2}""")]
    [InlineData("""{"type":"span.fail","id":"A-C"}""")]
    [InlineData("""{"type":"clock.advance","to":"2030-01-07T07:58:00Z"}""")]
    public void A_proposal_that_the_present_has_overtaken_moves_nothing(string meanwhile)
    {
        var engine = WithCheaperPlan(inline: false);
        var proposal = engine.Engine.Propose(engine.State, TestContext.Current.CancellationToken);
        engine.Send(CommandJson.Read(System.Text.Encoding.UTF8.GetBytes(meanwhile)));

        Assert.Single(proposal.Moves);
        Assert.Empty(engine.Take(engine.Engine.Adopt(engine.State, proposal)));
    }

    /// <summary>x was booked on the direct span before y came, whose channels on the detour it could use.</summary>
    private static ManualEngine WithCheaperPlan(bool inline)
    {
        var engine = new ManualEngine("A-B A-C:2 C-B:2", 4, settings: new() { InlineReplans = inline });
        engine.Send(Submit("x", "A B", "08:00 10:00"), Submit("y", "A B", "10:00 12:00") with { Avoid = ["A-B"] });
        return engine;
    }
}
