using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

public class FailureTests
{
    private const string ThreeWays = "A-B A-C:2 C-B:2 A-D:5 D-B:5";
    private static readonly PlanningOptions Shortest = new() { Algorithm = "shortest" };

    [Fact]
    public void A_cut_sees_to_switchovers_then_restorations_then_new_backups_and_then_the_future()
    {
        var engine = new ManualEngine(ThreeWays, 4, Shortest);
        engine.Send(
            Submit("plain", "A B", "06:00 10:00"),
            Submit("gold", "A B", "06:00 10:00", 1, Protection.Dedicated),
            Submit("later", "A B", "12:00 13:00"));

        var decisions = engine.Decide(new Fail(Part.Span, "A-B")).ToList();

        Assert.Equal(
            [
                "span.down A-B", "circuit.down gold failure", "circuit.down plain failure",
                "demand.rerouted gold", "circuit.up gold protection",
                "demand.rerouted plain", "circuit.up plain restoration", "demand.rerouted gold",
            ],
            InShort(decisions[0].Events));
        Assert.Equal(["demand.rerouted later"], InShort(decisions[1].Events));
    }

    [Fact]
    public void A_crash_after_the_lit_circuits_leaves_the_rest_to_the_next_advance()
    {
        var engine = new ManualEngine(ThreeWays, 4, Shortest);
        engine.Book("later", "A B", "12:00 13:00");
        engine.Take(engine.Decide(new Fail(Part.Span, "A-B") { MessageId = "m" }).First());

        Assert.Equal("m", Only<DemandRerouted>(engine.AdvanceTo("06:00")).Command);
    }

    [Fact]
    public void A_span_goes_down_once_and_comes_up_when_its_last_cause_has_gone()
    {
        var engine = new ManualEngine("A-B:1:duct B-C", 1);

        var events = engine.Send(new Fail(Part.Risk, "duct"), new Fail(Part.Node, "B"), new Repair(Part.Span, "A-B"),
            new Repair(Part.Node, "B"), new Repair(Part.Risk, "duct"));

        Assert.Equal(["span.down A-B", "span.down B-C", "span.up B-C", "span.up A-B"], InShort(events));
    }

    [Fact]
    public void A_repair_that_is_late_costs_the_later_bookings_their_route()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Send(Submit("x", "A B", "12:00 14:00"), new Fail(Part.Span, "A-B", Until: Given.Time("09:00")));

        Assert.Equal(Given.Time("09:00"), engine.AdvanceTo("10:00").OfType<DemandInterrupted>().Single().Time);
        var repaired = engine.Send(new Repair(Part.Span, "A-B"));
        Assert.Equal(["span.up A-B", "demand.rerouted x", "demand.restored x"], InShort(repaired));
    }

    [Fact]
    public void A_booking_with_no_other_route_runs_until_maintenance_starts_and_the_hours_lost_are_counted()
    {
        var engine = new ManualEngine("A-B", 2);
        engine.Book("x", "A B", "08:00 12:00", 2);
        engine.Send(WorkOn("A-B", "09:00 10:00"));

        Assert.Equal(
            [
                "circuit.up x schedule", "span.down A-B", "circuit.down x maintenance", "demand.interrupted x",
                "span.up A-B", "demand.rerouted x", "demand.restored x", "circuit.up x restoration",
                "circuit.down x schedule",
            ],
            InShort(engine.RunOut()));
        var last = engine.Figures;
        Assert.Equal((2, 0.75), (last.LightpathHoursLost, last.Availability["none"]));
    }

    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void Only_the_lightpaths_above_a_lowered_count_move(Conversion conversion)
    {
        var engine = new ManualEngine(ThreeWays, 2, Shortest with { Conversion = conversion });
        engine.Send(Submit("low", "A B", "06:00 10:00"), Submit("high", "A B", "06:00 10:00"));

        var events = engine.Send(new ChangeSpan("A-B") { Wavelengths = 1 });

        Assert.Equal(
            ["span.changed", "circuit.down high failure", "demand.rerouted high", "circuit.up high restoration"],
            InShort(events));
    }

    [Fact]
    public void A_new_risk_that_joins_a_route_and_its_backup_brings_another_backup()
    {
        var engine = new ManualEngine("A-B:1:duct A-C:2 C-B:2 A-D:5 D-B:5", 1, Shortest);
        engine.Book("x", "A B", "06:00 10:00", 1, Protection.Shared);

        var events = engine.Send(new ChangeSpan("C-B") { Risks = ["duct"] });

        Assert.Equal(["A-D", "D-B"], events.OfType<DemandRerouted>().Single().Backup!.Route.AsEnumerable());
    }

    [Fact]
    public void A_new_span_serves_what_a_removed_one_left_without_a_route()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Book("x", "A B", "06:00 10:00");

        var removed = engine.Send(new RemoveSpan("A-B"));
        Assert.Equal(["span.removed", "circuit.down x failure", "demand.interrupted x"], InShort(removed));
        Assert.Equal(["command.refused in-use"], InShort(engine.Send(new RemoveNode("B"))));
        var added = engine.Send(new AddSpan("A-B", "B", "A", 7));
        Assert.Equal(
            ["span.added", "demand.rerouted x", "demand.restored x", "circuit.up x restoration"],
            InShort(added));
    }

    [Fact]
    public void A_circuit_whose_only_obstacle_is_a_booking_that_is_hit_as_well_is_not_interrupted()
    {
        var engine = new ManualEngine("A-B:1:duct B-C:1:duct A-D:2 D-B:2 D-C:9", 1, Shortest);
        engine.Send(Submit("lit", "A B", "06:00 12:00"), Submit("way", "D C", "08:00 09:00"));

        var events = engine.Send(new Fail(Part.Risk, "duct"));

        Assert.Equal(("A-D D-B", "D-C"), (engine.RouteOf("lit"), engine.RouteOf("way")));
        Assert.Empty(events.OfType<DemandInterrupted>());
    }

    [Fact]
    public void Maintenance_that_makes_another_route_a_candidate_restores_a_demand_at_once()
    {
        var engine = new ManualEngine("A-B A-B#2:2 A-B#3:3", 1, Shortest with { Paths = 1 });
        engine.Book("x", "A B", "06:00 12:00");
        engine.Send(Submit("y", "A B", "06:00 12:00") with { Avoid = ["A-B"] });
        engine.Send(new Fail(Part.Span, "A-B"));

        var events = engine.Send(WorkOn("A-B#2", "09:00 10:00"));

        Assert.Contains("demand.restored x", InShort(events));
    }

    [Fact]
    public void An_interrupted_demand_may_shrink_but_not_grow_past_what_a_repair_could_serve()
    {
        var engine = new ManualEngine("A-B", 2);
        engine.Send(Submit("x", "A B", "06:00 12:00", 2), new Fail(Part.Span, "A-B"));
        var change = new ChangeDemand("x");

        var events = engine.Send(
            change with { Lightpaths = 3 },
            change with { Protection = Protection.Shared },
            change with { Lightpaths = 1 });

        Assert.Equal(
            ["command.refused no-capacity", "command.refused no-disjoint-route", "demand.changed x"],
            InShort(events));
    }

    [Fact]
    public void The_clock_stops_short_of_the_end_of_time_and_commands_are_still_answered()
    {
        var events = new ManualEngine("A-B", 1).Send(new AdvanceClock(Instant.MaxValue), new Fail(Part.Span, "A-B"));

        Assert.Equal(["span.down A-B"], InShort(events));
    }

    [Fact]
    public void What_is_unknown_is_refused_by_name()
    {
        Command[] commands = [new Fail(Part.Span, "nix"), new Repair(Part.Node, "nix"), new Fail(Part.Risk, "nix"),
            new CancelMaintenance("nix"), new AddSpan("s", "A", "nix", 1)];

        var refusals = new ManualEngine("A-B", 1).Send(commands).Cast<CommandRefused>().ToList();

        var reasons = refusals.Select(each => each.Reason.Name);
        Assert.Equal(["unknown-span", "unknown-node", "unknown-risk", "unknown-maintenance", "unknown-node"], reasons);
        Assert.All(refusals, each => Assert.Contains("'nix'", each.Message));
    }
}
