using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

public class BandTests
{
    private static readonly PlanningOptions Banded = new() { Objective = Objective.Ports, BandSize = 4, Threads = 1 };

    [Fact]
    public void A_group_comes_up_before_its_first_rider_and_goes_down_after_its_last()
    {
        var engine = new ManualEngine("A-B B-C", 8, Banded);
        engine.Send(Submit("x", "A C", "08:00 10:00", 3), Submit("y", "A C", "09:00 11:00", 1));

        string[] up = ["band.up", "circuit.up x schedule", "circuit.up y schedule"];
        string[] down = ["circuit.down x schedule", "circuit.down y schedule", "band.down"];
        Assert.Equal([.. up, .. down], InShort(engine.RunOut()));
    }

    [Fact]
    public void A_lit_group_grows_when_a_later_rider_needs_it_and_then_counts_at_its_largest_from_its_start()
    {
        var engine = new ManualEngine("A-B B-C", 16, Banded);
        engine.Book("x", "A C", "08:00 12:00", 2);
        engine.Book("early", "A B", "08:00 09:00", 4);
        engine.Book("z", "A C", "08:00 12:00", 2);
        engine.AdvanceTo("09:30");
        Assert.Equal(20 + 11 + 10, Tally.Of(engine.State).Cost.Ports);

        engine.Send(new ChangeDemand("x") { Lightpaths = 6 });

        Assert.Equal(2, engine.Events.OfType<BandChanged>().Single().Hops[0].Bands.Length);

        // The ports at A, B and C. Span A-B is paid for at three bands, since the group's two count from 08:00 on.
        Assert.Equal(26 + 12 + 20, Tally.Of(engine.State).Cost.Ports);
    }

    [Fact]
    public void A_group_that_holds_only_a_backup_is_up_and_takes_the_circuit_when_its_route_is_cut()
    {
        var engine = new ManualEngine("A-B A-C C-B", 4, Banded);
        engine.Book("x", "A B", "08:00 10:00", 2, Protection.Shared);
        Assert.Equal(["band.up", "band.up", "circuit.up x schedule"], InShort(engine.AdvanceTo("09:00")));

        var events = InShort(engine.Send(new Fail(Part.Span, "A-B")));

        string[] cut = ["span.down A-B", "circuit.down x failure"];
        Assert.Equal(
            [.. cut, "demand.rerouted x", "band.down", "circuit.up x protection", "demand.unprotected x"],
            events);
    }

    [Fact]
    public void A_free_wavelength_in_another_routes_band_is_no_room()
    {
        var engine = new ManualEngine("A-B B-C", 4, Banded);
        engine.Send(Submit("x", "A C", "08:00 10:00") with { Pinned = true });

        Assert.Equal(["demand.rejected y no-capacity"], InShort(engine.Book("y", "A B", "08:00 10:00")));
        Assert.Equal(["demand.accepted z"], InShort(engine.Book("z", "A C", "08:00 10:00", 3)));
    }

    [Fact]
    public void A_lowered_count_takes_the_highest_group_and_its_riders_to_another_route()
    {
        var engine = new ManualEngine("A-B B-C A-D:2 D-C:2", 8, Banded with { Algorithm = "first-fit" });
        engine.Send(Submit("low", "A B", "08:00 10:00", 4), Submit("high", "A C", "08:30 10:00", 1));
        engine.AdvanceTo("09:00");

        var events = InShort(engine.Send(new ChangeSpan("A-B") { Wavelengths = 7 }));

        string[] cut = ["span.changed", "circuit.down high failure"];
        Assert.Equal([.. cut, "demand.rerouted high", "band.down", "band.up", "circuit.up high restoration"], events);
        Assert.Equal("A-D D-C", engine.RouteOf("high"));
    }

    [Fact]
    public void A_duplex_demand_is_rejected_with_the_reason()
    {
        var events = new ManualEngine("A-B", 8, Banded).Send(Submit("x", "A B", "08:00 10:00") with { Duplex = true });

        Assert.Contains(
            "band groups carry light one way",
            Only<DemandRejected>(events).Message);
    }

    [Theory]
    [InlineData("auto", 4)]
    [InlineData("auto", null)]
    [InlineData("tabu", 4)]
    [InlineData("tabu", 4, "theta-beta")]
    [InlineData("exact", 4)]
    [InlineData("shortest", 3)]
    [InlineData("first-fit", 2)]
    public void The_daemons_cost_is_that_of_its_plan_however_much_it_has_forgotten(
        string algorithm, int? bandSize, string? setting = null)
    {
        var random = new Random(5);
        var network = Given.RandomNetwork(random, 4, 1);
        var options = Banded with { Algorithm = algorithm, BandSize = bandSize, Effort = 0.2 };
        if (setting is not null)
            options = options with { Settings = options.Settings.Add(setting, "1") };
        var engine = new ManualEngine(network, options);
        var count = algorithm == "exact" ? 12 : 60;
        var day = Given.RandomDemands(random, network, count, 5, Protection.None, Protection.None, Protection.Shared);
        Demand[] demands = [.. day.Select((demand, index) => Later(demand, hours: index, longer: index % 4 * 9))];
        var notice = TimeSpan.FromHours(3);
        engine.Send([.. demands.Select(demand => Submit(demand) with { At = demand.Window.Start - notice })]);
        engine.RunOut();

        var projection = new PlanProjection();
        engine.Events.ToList().ForEach(projection.Take);
        var verdict = Verifier.Check(network, demands, projection.ToPlan(network, engine.State));

        Assert.Empty(verdict.Faults);
        Assert.Equal(demands.Length, verdict.Solution.Circuits.Count);
        Assert.Equal(engine.Figures.Cost.Ports, verdict.Cost.Ports);
    }

    [Fact]
    public void A_circuit_that_reverts_is_drained_onto_the_band_of_its_own_claim_and_comes_back_in_its_old_group()
    {
        var engine = new ManualEngine("A-B A-B#2:5 B-C", 4, Banded with { Drain = TimeSpan.FromMinutes(30) });
        engine.Send(Submit("x", "A C", "08:00 14:00", 2) with { Revert = true });
        engine.Send(WorkOn("A-B", "10:00 11:00") with { At = Given.Time("09:00") });

        engine.RunOut();

        string[] away = ["09:30 down maintenance", "09:30 up maintenance", "11:00 down change", "11:00 up change"];
        Assert.Equal(["08:00 up schedule", .. away, "14:00 down schedule"], LightOf(engine, "x"));
        var groups = engine.Events.OfType<BandUp>().Select(up => up.Group).ToList();
        Assert.Equal(3, groups.Count);
        Assert.Equal(groups[0], groups[2]);
    }

    [Fact]
    public void A_detour_on_the_band_of_its_own_claim_keeps_nobody_out_of_another_group_and_lets_nobody_into_its_own()
    {
        var engine = new ManualEngine("A-B B-C B-C#2:5", 8, Banded);
        engine.Send(Submit("x", "A C", "08:00 14:00", 2) with { Revert = true });
        engine.AdvanceTo("08:30");
        engine.Book("other", "A B", "08:30 14:00", 3);
        engine.Send(new Fail(Part.Span, "B-C"));

        var events = engine.Send(Submit("fills", "A B", "09:00 12:00"), Submit("late", "A C", "09:00 12:00"));

        Assert.Equal(["demand.accepted fills", "demand.rejected late no-capacity"], InShort(events));
        engine.Send(new Repair(Part.Span, "B-C"));
        Assert.Equal("A-B B-C", engine.RouteOf("x"));
    }

    [Fact]
    public void A_sliding_demand_waits_for_a_group_that_holds_the_band_between_two_riders()
    {
        var engine = new ManualEngine("A-B B-C", 4, Banded);
        engine.Send(
            Submit("early", "A C", "08:00 09:00"),
            Submit("link", "A C", "08:30 12:30"),
            Submit("late", "A C", "12:00 13:00"));
        engine.AdvanceTo("08:15");
        engine.Send(new CancelDemand("link"), new ChangeDemand("late") { Pinned = true });

        var events = engine.Send(Submit("x", "A B", "09:30 15:00") with { Duration = TimeSpan.FromHours(1) });

        Assert.Equal(Given.Time("13:00"), events.OfType<DemandAccepted>().Single().SetUp);
    }

    [Fact]
    public void A_plan_made_offline_is_served_at_its_own_cost()
    {
        var random = new Random(2);
        var network = Given.RandomNetwork(random, 5, 2, wavelengths: 40);
        var demands = Given.RandomDemands(random, network, 25, 5);
        var plan = Plan.Of(network, Planner.Solve(network, demands, Banded with { Effort = 0.1 }), Banded);
        var engine = new ManualEngine(network, Banded, new EngineSettings { ServedPlan = plan });

        engine.Send([.. demands.Select(Submit)]);

        Assert.Equal(plan.Cost.Ports, engine.RunOut().OfType<CostMeasured>().Last().Cost.Ports);
        var cameUp = engine.Events.OfType<BandUp>().Select(up => up.Group);
        Assert.Equal(cameUp.Order(), plan.BandGroups!.Select(group => group.Id).Order());
    }

    private static Demand Later(Demand demand, int hours, int longer) => demand with
    {
        Window = new Window(
            demand.Window.Start + TimeSpan.FromHours(hours),
            demand.Window.End + TimeSpan.FromHours(hours + longer)),
    };
}
