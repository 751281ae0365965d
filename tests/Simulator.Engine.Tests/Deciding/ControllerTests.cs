using System.Text.Json;
using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>
/// What a device controller needs: time to set up, the whole of each circuit, and a way to report a failure.
/// </summary>
public class ControllerTests
{
    private const string Triangle = "A-B A-C C-B";
    private static readonly PlanningOptions Slow = new() { SetupTime = TimeSpan.FromMinutes(5), Threads = 1 };

    [Fact]
    public void With_bands_a_circuit_shuns_the_channels_that_failed_on_a_later_hop_of_its_new_group()
    {
        var options = new PlanningOptions { Objective = Objective.Ports, BandSize = 2, Threads = 1 };
        var engine = new ManualEngine("S-A S-A#2:2 A-B", 2, options);
        engine.Book("x", "S B", "08:00 12:00");
        var first = engine.AdvanceTo("09:00").OfType<CircuitUp>().Single();
        engine.Send(new FailCircuit(first.Circuit));

        var last = engine.Send(new Fail(Part.Span, "S-A")).OfType<CircuitUp>().Single();

        Assert.Equal([0, 1], new[] { first, last }.Select(up => up.Hops[^1].Wavelengths.Single()));
    }

    [Fact]
    public void A_circuit_comes_up_early_and_holds_its_channels_from_then()
    {
        var engine = new ManualEngine("A-B", 1, Slow);
        engine.Book("x", "A B", "08:00 10:00");

        var rejected = Only<DemandRejected>(engine.Book("y", "A B", "10:00 11:00"));
        Assert.Equal(Given.Time("10:05"), rejected.EarliestStart);

        var accepted = engine.Send(Submit("z", "A B", "09:00 12:00") with { Duration = TimeSpan.FromHours(1) })
            .OfType<DemandAccepted>()
            .Single();
        Assert.Equal(Given.Window("10:05 11:05"), new Window(accepted.SetUp, accepted.TearDown));

        engine.RunOut();
        Assert.Equal(["07:55 up schedule", "10:00 down schedule"], LightOf(engine, "x"));
        Assert.Equal(["10:00 up schedule", "11:05 down schedule"], LightOf(engine, "z"));
    }

    [Fact]
    public void It_comes_up_at_once_where_that_time_has_passed_and_a_change_moves_it_too()
    {
        var engine = new ManualEngine("A-B", 2, Slow);
        engine.Send(
            Submit("soon", "A B", "06:02 07:00"),
            Submit("x", "A B", "08:00 10:00"),
            new ChangeDemand("x") { SetUp = Given.Time("09:00") });
        engine.RestartFromSnapshot();
        engine.RunOut();

        Assert.Equal(["06:00 up schedule", "07:00 down schedule"], LightOf(engine, "soon"));
        Assert.Equal(["08:55 up schedule", "10:00 down schedule"], LightOf(engine, "x"));
    }

    [Fact]
    public void Time_to_set_up_is_no_service_and_so_is_never_lost()
    {
        var engine = new ManualEngine("A-B", 1, Slow);
        engine.Send(Submit("x", "A B", "08:00 10:00"), new Fail(Part.Span, "A-B"));
        engine.RunOut();

        Assert.Equal(2, engine.Figures.LightpathHoursLost);
    }

    [Fact]
    public void An_offline_plan_leaves_the_same_time_and_verify_holds_it_to_that()
    {
        var network = Given.Network("A-B");
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00"), Given.Demand("y", "A B", "10:00 11:00")];
        var hasty = Plan.Of(network, Planner.Solve(network, demands, new PlanningOptions()), new PlanningOptions());

        Assert.Equal(2, Plan.Of(network, Planner.Solve(network, demands, Slow), Slow).Cost.Channels);
        Assert.Contains(
            "has both 'x' and 'y'",
            Verifier.Check(network, demands, hasty with { Options = Slow }).Faults[0]);
    }

    [Fact]
    public void A_circuit_has_its_tags_and_its_dedicated_backup_and_names_the_one_that_takes_over()
    {
        var engine = new ManualEngine(Triangle, 1);
        var submit = Submit("x", "A B", "06:00 12:00", protection: Protection.Dedicated) with { Tags = JsonElement.Parse("""{"port":7}""") };

        var first = engine.Send(submit).OfType<CircuitUp>().Single();
        var cut = engine.Send(new Fail(Part.Span, "A-B"));

        Assert.Equal(7, first.Tags!.Value.GetProperty("port").GetInt32());
        Assert.Equal(["A-C", "C-B"], first.Backup!.Hops.Select(hop => hop.Span));
        Assert.Equal(cut.OfType<CircuitUp>().Single().Circuit, cut.OfType<CircuitDown>().Single().ReplacedBy);
        Assert.Null(engine.RunOut().OfType<CircuitDown>().Single().ReplacedBy);
    }

    [Theory]
    [InlineData("channels")]
    [InlineData("full conversion")]
    [InlineData("bands")]
    public void A_failed_circuit_comes_up_on_channels_that_have_not_failed_it_until_there_are_none(string configuration)
    {
        var engine = new ManualEngine(Triangle, 2, Configuration.Named(configuration).Options);
        engine.Book("x", "A B", "06:00 12:00");

        for (var failures = 0; failures < 4; failures++)
        {
            var events = InShort(engine.Send(FailLast(engine)).Where(each => each is not BandEvent));
            Assert.Equal(["circuit.failed x", "circuit.down x failure"], events[..2]);
            engine.RestartFromSnapshot();
        }

        var firstHops = engine.Events.OfType<CircuitUp>().Select(up => up.Hops[0]);
        var lit = firstHops.Select(hop => $"{hop.Span} {hop.Wavelengths.Single()}");
        Assert.Equal(["A-B 0", "A-B 1", "A-C 0", "A-C 1"], lit.Order());
        Assert.Equal(BookingStatus.Interrupted, engine.State.Bookings["x"].Status);
        Assert.Equal(["command.refused unknown-circuit"], InShort(engine.Send(FailLast(engine))));
        Assert.Single(engine.Send(new RerouteDemand("x")).OfType<CircuitUp>());
    }

    [Fact]
    public void A_protected_circuit_that_fails_switches_to_its_backup()
    {
        var engine = new ManualEngine(Triangle, 2);
        engine.Book("x", "A B", "06:00 12:00", protection: Protection.Shared);

        Assert.Contains("circuit.up x protection", InShort(engine.Send(FailLast(engine))));
        Assert.Equal([1], engine.State.Bookings["x"].Circuit!.Backup!.Wavelengths.AsEnumerable());
    }

    private static FailCircuit FailLast(ManualEngine engine) => new(engine.Events.OfType<CircuitUp>().Last().Circuit);
}
