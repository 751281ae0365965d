using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

public class MaintenanceTests
{
    private const string Triangle = "A-B A-C C-B";
    private static readonly ScheduleMaintenance Work = WorkOn("A-B", "10:00 11:00");

    [Fact]
    public void It_is_lengthened_without_a_flap()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Send(Submit("x", "A B", "08:00 22:00"), Work);
        engine.AdvanceTo("10:30");

        Assert.Equal(
            ["maintenance.changed"],
            InShort(engine.Send(new ChangeMaintenance("m") { End = Given.Time("13:00") })));
        Assert.Empty(InShort(engine.AdvanceTo("12:59")));
        Assert.Contains("circuit.up x restoration", InShort(engine.AdvanceTo("13:00")));
    }

    [Fact]
    public void When_its_spans_change_only_those_that_come_or_go_have_an_event()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Work with { Spans = ["A-B", "A-C"] });
        engine.AdvanceTo("10:30");

        var events = engine.Send(new ChangeMaintenance("m") { Spans = ["A-C", "C-B"] });

        Assert.Equal(["maintenance.changed", "span.up A-B", "span.down C-B"], InShort(events));
    }

    [Fact]
    public void Work_on_a_node_lists_its_spans_and_warns_of_what_will_go_dark_or_lose_its_backup()
    {
        var engine = new ManualEngine(Triangle, 4);
        engine.Book("protected", "A B", "06:00 22:00", protection: Protection.Dedicated);
        engine.Send(
            Submit("ends there", "A C", "06:00 22:00"),
            Submit("passes by", "A B", "06:00 22:00"),
            Submit("later", "A C", "11:00 12:00"));

        var scheduled = engine.Send(Work with { Spans = [], Nodes = ["C"] }).OfType<MaintenanceScheduled>().Single();

        Assert.Equal(["A-C", "C-B"], scheduled.Spans.AsEnumerable());
        Assert.Equal(["ends there"], scheduled.Interrupts!.Value.AsEnumerable());
        Assert.Equal(["protected"], scheduled.Unprotects!.Value.AsEnumerable());
        var atStart = InShort(engine.AdvanceTo("10:00"));
        Assert.Contains("demand.interrupted ends there", atStart);
        Assert.Contains("demand.unprotected protected", atStart);
    }

    [Fact]
    public void A_circuit_that_has_somewhere_to_go_is_in_no_warning()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Book("x", "A B", "06:00 22:00");

        Assert.Empty(engine.Send(Work).OfType<MaintenanceScheduled>().Single().Interrupts!.Value);
    }

    [Theory]
    [InlineData("06:00", "09:45")]
    [InlineData("09:50", "09:50")]
    public void With_a_drain_lit_circuits_leave_before_the_work_starts(string scheduledAt, string leavesAt)
    {
        var engine = new ManualEngine(Triangle, 1, new PlanningOptions { Drain = TimeSpan.FromMinutes(15) });
        engine.Send(Submit("x", "A B", "06:00 22:00"), Work with { At = Given.Time(scheduledAt) });
        engine.RunOut();

        Assert.Equal(
            ["06:00 up schedule", $"{leavesAt} down maintenance", $"{leavesAt} up maintenance", "22:00 down schedule"],
            LightOf(engine, "x"));
    }

    [Fact]
    public void A_circuit_that_comes_up_during_a_drain_leaves_at_once()
    {
        var engine = new ManualEngine(Triangle, 1, new PlanningOptions { Drain = TimeSpan.FromMinutes(30) });
        engine.Send(Submit("x", "A B", "09:45 12:00", protection: Protection.Dedicated), Work);

        Assert.Contains("circuit.up x maintenance", InShort(engine.AdvanceTo("09:45")));
    }

    [Fact]
    public void A_drain_borrows_a_detour_that_outlasts_the_start()
    {
        var engine = new ManualEngine(Triangle, 1, new PlanningOptions { Drain = TimeSpan.FromMinutes(15) });
        engine.Send(
            Submit("x", "A B", "06:00 22:00"),
            Submit("y", "A C", "18:00 19:00") with { Route = ["A-C"] },
            Work);

        Assert.Equal(Given.Time("18:00"), engine.AdvanceTo("09:45").OfType<DemandRerouted>().Single().Until);
        engine.RunOut();
        Assert.Equal(0, engine.Figures.LightpathHoursLost);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Of_two_that_take_a_route_and_its_detour_the_second_warns_of_it_and_of_nothing_else(bool isDetourFirst)
    {
        var engine = new ManualEngine($"{Triangle} B-D", 2);
        var onDetour = WorkOn("A-C", "10:30 13:00", id: "n");
        engine.Send(
            Submit("x", "A B", "06:00 22:00"),
            Submit("spur", "B D", "06:00 22:00"),
            Work with { Id = "o", Spans = ["B-D"] });

        var events = engine.Send(isDetourFirst ? [onDetour, Work] : [Work, onDetour]);

        Assert.Equal(
            ["", "x"],
            events.OfType<MaintenanceScheduled>().Select(each => string.Join(' ', each.Interrupts!.Value)));
    }

    [Fact]
    public void The_warning_knows_that_light_comes_before_a_backup()
    {
        var engine = new ManualEngine("A-B A-C C-B A-D:2 D-B:2 A-E E-D", 1);
        engine.Send(Submit("x", "A B", "06:00 22:00", protection: Protection.Dedicated) with { Avoid = ["E"] });
        engine.Book("v", "E D", "06:00 22:00");

        var scheduled = engine.Send(Work with { Spans = ["E-D", "C-B"] }).OfType<MaintenanceScheduled>().Single();

        Assert.True(scheduled is { Interrupts: [], Unprotects: ["x"] });
    }

    [Fact]
    public void A_booking_that_is_dark_already_is_in_the_warning()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Send(Submit("x", "A B", "06:00 22:00"), new Fail(Part.Span, "A-B"));

        Assert.Equal(["x"], engine.Send(Work).OfType<MaintenanceScheduled>().Single().Interrupts!.Value.AsEnumerable());
    }

    [Fact]
    public void A_drain_leaves_a_circuit_with_nowhere_to_go_lit_until_the_start()
    {
        var engine = new ManualEngine("A-B", 1, new PlanningOptions { Drain = TimeSpan.FromMinutes(15) });
        engine.Send(Submit("x", "A B", "06:00 22:00"), Work);
        engine.RunOut();

        Assert.Equal(1, engine.Figures.LightpathHoursLost);
    }
}
