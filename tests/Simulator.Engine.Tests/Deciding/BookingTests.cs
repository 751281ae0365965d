using System.Text.Json;
using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

public class BookingTests
{
    private const string Triangle = "A-B A-C:2 C-B:2";

    [Fact]
    public void A_sliding_demand_starts_at_the_end_of_a_booking_that_must_first_be_moved_onto_its_route()
    {
        var engine = new ManualEngine("A-B A-B#2:5", 1, new PlanningOptions { Algorithm = "shortest", Threads = 1 });
        engine.Send(Submit("long", "A B", "09:00 13:00"), Submit("short", "A B", "09:00 10:00"));

        var sliding = Submit("x", "A B", "09:00 12:00") with { Route = ["A-B"], Duration = TimeSpan.FromHours(1) };
        var events = engine.Send(sliding);

        Assert.Equal(Given.Time("10:00"), events.OfType<DemandAccepted>().Single().SetUp);
        Assert.Equal(("A-B#2", "A-B"), (engine.RouteOf("long"), engine.RouteOf("short")));
    }

    [Fact]
    public void A_channel_passes_from_one_booking_to_the_next_in_the_same_instant()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Send(Submit("y", "A B", "10:00 12:00"), Submit("x", "A B", "08:00 10:00"));

        Assert.Equal(
            ["circuit.up x schedule", "circuit.down x schedule", "circuit.up y schedule", "circuit.down y schedule"],
            InShort(engine.RunOut()));
        Assert.Equal(1, engine.Figures.Cost.Channels);
    }

    [Fact]
    public void An_unlit_booking_moves_aside_for_one_that_has_no_other_route()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Book("x", "A B", "08:00 10:00");

        var events = engine.Send(Submit("y", "A B", "09:00 11:00") with { MaxKm = 1 });

        Assert.Equal(["demand.rerouted x", "demand.accepted y"], InShort(events));
        Assert.Equal("A-C C-B", engine.RouteOf("x"));
    }

    [Theory]
    [InlineData("auto", true, "06:00")]
    [InlineData("auto", false, "07:55")]
    [InlineData("auto", false, "08:30")]
    [InlineData("first-fit", false, "06:00")]
    public void A_booking_that_is_pinned_frozen_or_lit_does_not_and_under_first_fit_none_does(
        string algorithm,
        bool pinned,
        string now)
    {
        var engine = new ManualEngine(Triangle, 1, new PlanningOptions { Algorithm = algorithm });
        engine.Send(Submit("x", "A B", "08:00 10:00") with { Pinned = pinned });
        engine.AdvanceTo(now);

        var events = engine.Send(Submit("y", "A B", "09:00 11:00") with { MaxKm = 1 });

        Assert.Equal(["demand.rejected y no-capacity"], InShort(events));
    }

    [Fact]
    public void A_refusal_for_capacity_names_the_full_span_and_the_earliest_start()
    {
        var engine = new ManualEngine("A-B B-C", 1);
        engine.Send(Submit("x", "B C", "08:00 10:00"), Submit("y", "B C", "11:00 12:00"));

        var rejected = Only<DemandRejected>(engine.Book("z", "A C", "09:00 11:00"));

        Assert.Contains(
            "span 'B-C' is full. The earliest start that would fit is 2030-01-07T12:00:00Z.",
            rejected.Message);
        Assert.Equal(Given.Time("12:00"), rejected.EarliestStart);
    }

    [Fact]
    public void An_unknown_node_is_offered_the_nearest_name()
    {
        var events = new ManualEngine("Paris-Lyon", 1).Book("x", "Paris Lyno", "08:00 09:00");

        Assert.Contains("'Lyon'", Assert.IsType<DemandRejected>(events[0]).Message);
    }

    [Theory]
    [InlineData("2040-01-07T06:00:00Z", "demand.accepted x")]
    [InlineData("2040-01-07T06:00:01Z", "demand.rejected x invalid")]
    public void A_tear_down_may_be_ten_years_ahead(string tearDown, string answer) =>
        Assert.Equal([answer], InShort(new ManualEngine("A-B", 1).Book("x", "A B", $"08:00 {tearDown}")));

    [Fact]
    public void Tags_are_echoed_in_either_answer()
    {
        var engine = new ManualEngine("A-B", 1);
        var tagged = Submit("x", "A B", "08:00 09:00") with { Tags = JsonElement.Parse("""{"order":7}""") };

        var events = engine.Send(tagged, tagged with { Id = "y" });

        Assert.All(events, each => Assert.Contains("\"tags\":{\"order\":7}", Json([each])));
    }

    [Fact]
    public void A_lit_demand_that_grows_keeps_its_wavelength_and_gets_a_new_circuit()
    {
        var engine = new ManualEngine("A-B", 3);
        engine.Send(Submit("w", "A B", "08:00 08:30", 2), Submit("x", "A B", "08:00 10:00"));
        engine.AdvanceTo("09:00");

        var events = engine.Send(new ChangeDemand("x") { Lightpaths = 2 });

        Assert.Equal(
            ["demand.changed x", "demand.rerouted x", "circuit.down x change", "circuit.up x change"],
            InShort(events));
        Assert.Equal([0, 2], events.OfType<CircuitUp>().Single().Hops[0].Wavelengths.AsEnumerable());
    }

    [Fact]
    public void A_lit_demand_gains_a_backup_without_going_dark()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Book("x", "A B", "06:00 10:00");

        var protecting = engine.Send(new ChangeDemand("x") { Protection = Protection.Dedicated });
        Assert.Equal(["demand.changed x", "demand.rerouted x"], InShort(protecting));
        Assert.Equal(2, Tally.Of(engine.State).Cost.Spare);
    }

    [Fact]
    public void A_past_tear_down_ends_a_lit_demand_now_and_then_it_is_finished()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Book("x", "A B", "08:00 10:00");
        engine.AdvanceTo("09:00");

        var events = engine.Send(new ChangeDemand("x") { SetUp = Given.Time("08:30") },
            new ChangeDemand("x") { TearDown = Given.Time("08:30") }, new CancelDemand("x"), new CancelDemand("y"));

        string[] expected =
        [
            "command.refused invalid",
            "demand.changed x",
            "circuit.down x change",
            "command.refused finished",
            "command.refused unknown-demand",
        ];
        Assert.Equal(expected, InShort(events));
        Assert.Equal(Given.Time("09:00"), events.OfType<DemandChanged>().Single().TearDown);
    }

    [Fact]
    public void A_waiting_command_is_judged_at_its_instant_unless_it_is_withdrawn()
    {
        var engine = new ManualEngine("A-B", 2);
        var later = Submit("x", "A B", "08:00 10:00") with { At = Given.Time("07:00"), MessageId = "m1" };

        Assert.Empty(engine.Send(later, later with { Id = "y", MessageId = "m2" }));

        var withdrawnTwice = engine.Send(new WithdrawCommand("m1"), new WithdrawCommand("m1"));
        Assert.Equal(["command.withdrawn", "command.refused unknown-command"], InShort(withdrawnTwice));

        var accepted = Assert.Single(engine.AdvanceTo("07:10").OfType<DemandAccepted>());
        Assert.Equal(("m2", Given.Time("07:00")), (accepted.Command, accepted.Time));
    }

    [Fact]
    public void An_advance_that_is_cut_short_can_be_sent_again()
    {
        var engine = new ManualEngine("A-B", 1);
        var advance = new AdvanceClock(Given.Time("12:00")) { MessageId = "m" };
        engine.Book("x", "A B", "08:00 10:00");
        engine.Take(engine.Decide(advance).Take(2));

        Assert.Equal(["circuit.down x schedule"], InShort(engine.Send(advance)));
        Assert.Empty(engine.Decide(advance));
    }

    [Fact]
    public void An_advance_that_waited_goes_all_the_way()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Send(new AdvanceClock(Given.Time("12:00")) { At = Given.Time("08:00") });

        engine.AdvanceTo("09:00");

        Assert.Equal(Given.Time("12:00"), engine.State.Now);
    }

    [Fact]
    public void A_waiting_command_that_meets_a_bug_is_refused_and_holds_nothing_up()
    {
        var bugs = new List<Exception>();
        var engine = new ManualEngine("A-B", 1, settings: new() { OnBug = bugs.Add });
        engine.Send(Submit("x", "A B", "08:00 10:00") with { Source = null!, At = Given.Time("07:00") });
        engine.Book("y", "A B", "08:00 10:00");

        Assert.Equal(["demand.rejected x invalid", "circuit.up y schedule"], InShort(engine.AdvanceTo("09:00")));
        Assert.Single(bugs);
    }

    [Fact]
    public void The_wall_clock_cannot_be_set()
    {
        var engine = new ManualEngine("A-B", 1, settings: new() { SimulatedClock = false });

        var events = engine.Send(new AdvanceClock(Given.Time("12:00")), new SetClock(2));

        Assert.Equal(["command.refused invalid", "command.refused invalid"], InShort(events));
    }

    [Fact]
    public void A_served_plan_pins_a_demand_to_its_circuit_while_that_is_free()
    {
        var detour = new NamedWay(["A-C", "C-B"], [1]);
        PlanCircuit[] circuits = [new("x", 1, detour), new("y", 1, detour)];
        var plan = new Plan(new PlanningOptions(), new Cost(), circuits, Rejected: []);
        var engine = new ManualEngine(Triangle, 2, settings: new() { ServedPlan = plan });

        var answers = engine.Send(
            Submit("x", "A B", "08:00 10:00"),
            Submit("y", "A B", "08:00 10:00")).OfType<DemandAccepted>();

        var placed = answers.Select(each => (each.Route!.Value[0], each.Wavelengths!.Value[0], each.Pinned));
        Assert.Equal([("A-C", 1, true), ("A-B", 0, false)], placed);
    }
}
