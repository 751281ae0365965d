using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>
/// What falls due would fail again on every start, so a bug in it must cost no more than its own step.
/// </summary>
public class BugInPassingTimeTests
{
    private readonly List<Exception> bugs = [];

    [Fact]
    public void A_circuit_that_cannot_be_lit_is_interrupted_and_the_others_come_up()
    {
        var engine = FailingOn(@event => @event is CircuitUp { Demand: "x" });
        engine.Send(Submit("x", "A B", "08:00 10:00"), Submit("y", "A B", "08:00 10:00"));

        var events = InShort(engine.RunOut());

        Assert.Equal(["demand.interrupted x", "circuit.up y schedule", "circuit.down y schedule"], events);
        Assert.NotEmpty(bugs);
    }

    [Fact]
    public void A_recovery_that_fails_interrupts_what_is_hit()
    {
        var engine = FailingOn(@event => @event is DemandRerouted { Route: [_, _] });
        engine.Send(
            Submit("x", "A B", "06:00 12:00"),
            WorkOn("A-B", "10:00 11:00"));

        engine.RunOut();

        Assert.Equal(
            ["06:00 up schedule", "10:00 down maintenance", "11:00 up restoration", "12:00 down schedule"],
            LightOf(engine, "x"));
        Assert.NotEmpty(bugs);
    }

    [Theory]
    [InlineData("metrics.cost")]
    [InlineData("circuit.down")]
    [InlineData("span.down")]
    [InlineData("span.up")]
    [InlineData("demand.interrupted")]
    public void Time_goes_on_whichever_step_fails(string type)
    {
        var engine = FailingOn(@event => @event.Type == type && @event.Time < Given.Time("12:00"));
        engine.Send(Submit("x", "A B", "06:00 11:30") with { Route = ["A-B"] }, Submit("later", "A C", "13:00 14:00"));
        engine.Send(WorkOn("A-B", "10:00 11:00"));

        engine.RunOut();

        Assert.Equal(["13:00 up schedule", "14:00 down schedule"], LightOf(engine, "later"));
        Assert.Empty(engine.State.Bookings);
        Assert.NotEmpty(bugs);
    }

    [Fact]
    public void A_borrower_that_can_never_be_put_out_holds_nobody_up()
    {
        var engine = FailingOn(@event => @event is CircuitDown { Demand: "x", Command: null });
        engine.Send(
            Submit("x", "A B", "06:00 22:00", lightpaths: 2),
            Submit("y", "A C", "10:00 11:00") with { Route = ["A-C"] });
        engine.Send(new Fail(Part.Span, "A-B"), Submit("later", "B C", "13:00 14:00"));

        engine.AdvanceTo("15:00");

        Assert.Equal(["13:00 up schedule", "14:00 down schedule"], LightOf(engine, "later"));
        Assert.NotEmpty(bugs);
    }

    private ManualEngine FailingOn(Func<Event, bool> isFaulty) => new("A-B A-C C-B", 2, settings: new EngineSettings
    {
        OnBug = bugs.Add,
        OnFact = fact =>
        {
            if (fact is Published published && isFaulty(published.Event))
                throw new InvalidOperationException("A bug.");
        },
    });
}
