using static Simulator.Engine.Tests.Bench;

namespace Simulator.Engine.Tests;

public class ReplanTests
{
    [Fact]
    public void A_booking_moves_onto_channels_that_are_paid_for_anyway()
    {
        var bench = WithCheaperPlan(inline: true);

        var events = bench.Send(new OptimizePlan { MessageId = "m" });

        Assert.Equal(["demand.rerouted x", "plan.improved"], Tell(events));
        Assert.Equal(
            (3, 2, 1, "m"), events.OfType<PlanImproved>().Select(each => (each.Before, each.After, each.Moved, each.Command)).Single());
    }

    [Fact]
    public void It_does_so_unasked_and_the_baseline_stays_on_the_shortest_routes()
    {
        var bench = WithCheaperPlan(inline: true);

        var last = bench.RunOut().OfType<CostMeasured>().Last();

        Assert.Equal((2, 3), (last.Cost.Channels, last.Baseline));
    }

    [Fact]
    public void A_proposal_from_the_background_is_adopted_and_answers_the_request()
    {
        var bench = WithCheaperPlan(inline: false);
        Assert.Empty(bench.Send(new OptimizePlan { MessageId = "m" }));

        var events = bench.Take(bench.Engine.Adopt(bench.State, bench.Engine.Propose(bench.State, TestContext.Current.CancellationToken)));

        Assert.Equal(["m", "m"], events.Select(each => each.Command));
        Assert.False(bench.Engine.WantsReplan(bench.State));
    }

    [Theory]
    [InlineData("""{"type":"demand.cancel","id":"x"}""")]
    [InlineData("""{"type":"demand.cancel","id":"y"}""")]
    [InlineData("""{"type":"demand.change","id":"x","lightpaths":2}""")]
    [InlineData("""{"type":"span.fail","id":"A-C"}""")]
    [InlineData("""{"type":"clock.advance","to":"2030-01-07T07:58:00Z"}""")]
    public void A_proposal_that_the_present_has_overtaken_moves_nothing(string meanwhile)
    {
        var bench = WithCheaperPlan(inline: false);
        var proposal = bench.Engine.Propose(bench.State, TestContext.Current.CancellationToken);
        bench.Send(CommandJson.Read(System.Text.Encoding.UTF8.GetBytes(meanwhile)));

        Assert.Single(proposal.Moves);
        Assert.Empty(bench.Take(bench.Engine.Adopt(bench.State, proposal)));
    }

    /// <summary>x was booked on the direct span before y came, whose channels on the detour it could use.</summary>
    private static Bench WithCheaperPlan(bool inline)
    {
        var bench = new Bench("A-B A-C:2 C-B:2", 4, settings: new() { InlineReplans = inline });
        bench.Send(Submit("x", "A B", "08:00 10:00"), Submit("y", "A B", "10:00 12:00") with { Avoid = ["A-B"] });
        return bench;
    }
}
