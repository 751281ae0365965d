using Simulator.Formats;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>The daemon's plan says what each booking held, and when.</summary>
public class PlanHistoryTests
{
    private const int UsualSeeds = 3;

    public static TheoryData<string, int> Rounds => Configuration.EachWith(UsualSeeds);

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
    public void A_booking_that_is_cancelled_as_it_moves_keeps_the_route_that_was_lit()
    {
        var engine = new ManualEngine("A-B A-C C-B", 1);
        engine.Book("x", "A B", "08:00 12:00");
        engine.AdvanceTo("09:00");
        engine.Send(new Fail(Part.Span, "A-B"), new CancelDemand("x"));

        var spell = Assert.Single(PlanOf(engine).Circuits[0].Spells!);

        Assert.Equal(["A-B"], spell.Working.Route);
    }

    [Fact]
    public void Of_two_submissions_of_an_id_verify_takes_the_one_that_was_booked()
    {
        var engine = new ManualEngine("A-B", 1);
        Command[] commands = [Submit("x", "B A", "08:00 12:00", lightpaths: 2), Submit("x", "A B", "08:00 12:00")];
        engine.Send(commands);

        var plan = ThroughAFile(PlanOf(engine));
        var verdict = Verifier.Check(engine.State.Network, new Submitted(commands).Demands, plan);

        Assert.Empty(verdict.Faults);
        Assert.Equal("A", Assert.Single(verdict.Solution.Circuits).Demand.Source);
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
    public void Whatever_a_run_is_fed_its_plan_passes_verify_and_has_the_peaks_that_were_lit(
        string configuration,
        int seed) =>
        new Property(PlayAndVerify).Check(Configuration.Named(configuration), seed);

    private static void PlayAndVerify(Scenario scenario)
    {
        var engine = new ManualEngine(scenario.Network, scenario.Options);
        engine.Send([.. scenario.Commands]);
        engine.RunOut();
        var plan = PlanOf(engine);

        var verdict = Verifier.Check(scenario.Network, new Submitted(scenario.Commands).Demands, ThroughAFile(plan));

        Assert.True(verdict.Faults.Count == 0, string.Join('\n', verdict.Faults));
        Assert.Equal(plan.Cost, verdict.Cost);
        var loads = LinkLoad.OfAll(verdict.Network, verdict.Solution);
        Assert.Equal(ProjectionOf(engine).Loads(scenario.Network), loads);
        Assert.Equal(PeaksLit(engine.Events), WorkingPeaks(verdict));
    }

    private static Plan ThroughAFile(Plan plan)
    {
        using var file = new MemoryStream();
        PlanFile.Write(plan, file);
        return PlanFile.Read(new MemoryStream(file.ToArray()), "plan.json");
    }

    /// <summary>
    /// Events cannot tell a span from one that came back under its id with its ends swapped, so those count as one.
    /// </summary>
    private static string[] WorkingPeaks(Verdict verdict)
    {
        var network = verdict.Network;
        var peaks =
            from load in LinkLoad.OfAll(network, verdict.Solution)
            where load.Working > 0
            let ends = $"{network.From(load.Link)}>{network.To(load.Link)}"
            group load.Working by $"{network.SpanOf(load.Link).Id} {ends}" into fibre
            select $"{fibre.Key}: {fibre.Max()}";
        return [.. peaks.Order()];
    }

    private static string[] PeaksLit(List<Event> events)
    {
        var loads =
            from up in events.OfType<CircuitUp>()
            join down in events.OfType<CircuitDown>() on up.Circuit equals down.Circuit
            where up.Time < down.Time
            from hop in up.Hops
            from ends in up.Duplex ? new[] { $"{hop.From}>{hop.To}", $"{hop.To}>{hop.From}" } : [$"{hop.From}>{hop.To}"]
            group (new Window(up.Time, down.Time), hop.Wavelengths.Length) by $"{hop.Span} {ends}";
        return [.. loads.Select(fibre => $"{fibre.Key}: {Peak.Of(fibre)}").Order()];
    }

    private static Plan PlanOf(ManualEngine engine) =>
        ProjectionOf(engine).ToPlan(engine.Engine.FirstNetwork, engine.State);

    private static PlanProjection ProjectionOf(ManualEngine engine)
    {
        var projection = new PlanProjection();
        engine.Events.ForEach(projection.Take);
        return projection;
    }
}
