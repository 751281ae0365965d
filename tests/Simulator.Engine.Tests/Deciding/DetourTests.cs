using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>From A to B, the way by C has more hops and far fewer km.</summary>
public class DetourTests
{
    private const string Spans = "A-B:900 A-C:10 C-B:10";

    [Theory]
    [InlineData(Objective.Channels)]
    [InlineData(Objective.Congestion)]
    [InlineData(Objective.Wavelengths)]
    [InlineData(Objective.Blocked)]
    [InlineData(Objective.Ports)]
    public void Where_both_routes_are_paid_for_a_new_demand_takes_the_shorter(Objective objective)
    {
        var engine = WithBothPaidFor(objective);

        engine.Book("x", "A B", "10:00 11:00");

        Assert.Equal("A-C C-B", engine.RouteOf("x"));
    }

    [Fact]
    public void For_the_fewest_blocked_it_keeps_off_a_shorter_route_that_is_filling_up()
    {
        var engine = WithBothPaidFor(Objective.Blocked);
        engine.Send(Submit("wide", "A B", "12:00 13:00", lightpaths: 5) with { Route = ["A-C", "C-B"] });

        engine.Book("x", "A B", "10:00 11:00");

        Assert.Equal("A-B", engine.RouteOf("x"));
    }

    [Fact]
    public void No_booking_is_moved_only_to_shorten_its_route()
    {
        var engine = new ManualEngine(Spans, 8);
        engine.Book("x", "A B", "10:00 11:00");
        engine.Send(Submit("direct", "A B", "08:00 09:00") with { Route = ["A-B"] });
        engine.Send(Submit("round", "A B", "08:00 09:00") with { Route = ["A-C", "C-B"] });

        Assert.Empty(engine.Send(new OptimizePlan()));
        Assert.Equal("A-B", engine.RouteOf("x"));
    }

    [Fact]
    public void The_stretch_is_that_of_the_circuits_that_were_lit()
    {
        var engine = WithBothPaidFor(Objective.Channels);

        engine.RunOut();
        engine.RestartFromSnapshot();

        var stretch = engine.State.Ledger.Stretch;
        Assert.Equal((23, 45), (stretch.Mean, stretch.Worst));
    }

    private static ManualEngine WithBothPaidFor(Objective objective)
    {
        var engine = new ManualEngine(Spans, 8, new PlanningOptions { Objective = objective, Threads = 1 });
        engine.Send(Submit("direct", "A B", "08:00 09:00") with { Route = ["A-B"] });
        engine.Send(Submit("round", "A B", "08:00 09:00") with { Route = ["A-C", "C-B"] });
        return engine;
    }
}
