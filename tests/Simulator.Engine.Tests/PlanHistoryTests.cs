using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>The daemon's plan says what each booking held, and when.</summary>
public class PlanHistoryTests
{
    private const int UsualSeeds = 3;

    public static TheoryData<string, int> Rounds =>
        [.. from mode in Mode.All from seed in Seeds.Chosen(UsualSeeds) select (mode.Name, seed)];

    [Fact]
    public void A_circuit_that_a_cut_moved_has_a_spell_on_each_route()
    {
        var engine = new ManualEngine("A-B A-C C-B", 1);
        engine.Send(Submit("early", "A C", "08:00 09:00"), Submit("x", "A B", "08:00 12:00"));
        engine.Send(new Fail(Part.Span, "A-B") { At = Given.Time("10:00") });
        engine.RunOut();

        var plan = PlanOf(engine);

        var spells = plan.Circuits.Single(circuit => circuit.Demand == "x").Spells!;
        Assert.Equal([Given.Window("08:00 10:00"), Given.Window("10:00 12:00")], spells.Select(spell => spell.Window));
        Assert.Equal(["A-B", "A-C C-B"], spells.Select(spell => string.Join(' ', spell.Working.Route)));
        Assert.Null(plan.Circuits.Single(circuit => circuit.Demand == "early").Spells);
        Assert.Equal((3, 1), (plan.Cost.Channels, plan.Cost.Congestion));
    }

    [Fact]
    public void A_booking_that_is_cancelled_stays_for_as_long_as_it_was_lit()
    {
        var engine = new ManualEngine("A-B", 4);
        engine.Send(Submit("lit", "A B", "08:00 12:00"), Submit("unlit", "A B", "11:00 12:00"));
        engine.AdvanceTo("09:00");
        engine.Send(new CancelDemand("lit"), new CancelDemand("unlit"));

        var circuit = Assert.Single(PlanOf(engine).Circuits);

        Assert.Equal(("lit", Given.Window("08:00 09:00")), (circuit.Demand, circuit.Window));
    }

    [Fact]
    public void What_was_lit_on_spans_and_nodes_that_have_gone_stays_in_the_cost()
    {
        var engine = new ManualEngine("A-B B-C", 4);
        engine.Book("x", "A C", "08:00 09:00");
        engine.AdvanceTo("10:00");

        engine.Send(new RemoveSpan("B-C"), new RemoveNode("C"));

        Assert.Equal((2, 2), (engine.State.Network.Nodes.Length, PlanOf(engine).Cost.Channels));
    }

    [Theory]
    [MemberData(nameof(Rounds))]
    public void Whatever_fails_the_plan_passes_verify_and_has_the_peaks_that_were_lit(string mode, int seed) =>
        new Property(PlayAndVerify).Check(Mode.Named(mode), seed);

    /// <summary>A plan is checked against one network and one version of each demand, so nothing may edit those.</summary>
    private static void PlayAndVerify(Scenario scenario)
    {
        var engine = new ManualEngine(scenario.Network, scenario.Options);
        engine.Send([.. scenario.Commands.Where(command => CommandBatch.PartsOf(command).All(EditsNothing))]);
        engine.RunOut();
        var plan = PlanOf(engine);
        var asked =
            from accepted in engine.Events.OfType<DemandAccepted>()
            where plan.Circuits.Any(circuit => circuit.Demand == accepted.Demand)
            select accepted.ToDemand() with { Window = Window.Always };

        var ofCarried = plan with { Rejected = [], Cost = plan.Cost with { Blocked = 0 } };
        var verdict = Verifier.Check(scenario.Network, [.. asked], ofCarried);

        Assert.True(verdict.Faults.Count == 0, string.Join('\n', verdict.Faults));
        Assert.Equal(WorkingLit(engine.Events), plan.Cost.Working);

        static bool EditsNothing(Command command) =>
            command is not (ChangeDemand or RerouteDemand or AddSpan or ChangeSpan or RemoveSpan or AddNode or RemoveNode);
    }

    private static int WorkingLit(List<Event> events)
    {
        var loads =
            from up in events.OfType<CircuitUp>()
            join down in events.OfType<CircuitDown>() on up.Circuit equals down.Circuit
            where up.Time < down.Time
            from hop in up.Hops
            from tail in up.Duplex ? new[] { hop.From, hop.To } : [hop.From]
            group (new Window(up.Time, down.Time), hop.Wavelengths.Length) by (hop.Span, tail);
        return loads.Sum(Peak.Of);
    }

    private static Plan PlanOf(ManualEngine engine)
    {
        var projection = new PlanProjection();
        engine.Events.ForEach(projection.Take);
        return projection.ToPlan(engine.State);
    }
}
