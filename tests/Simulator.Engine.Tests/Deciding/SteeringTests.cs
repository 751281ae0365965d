using System.Text;
using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>The terms and commands with which an operator chooses routes and wavelengths.</summary>
public class SteeringTests
{
    private const string Triangle = "A-B A-C C-B";
    private const string ThreeWays = "A-B A-C:2 C-B:2 A-D:5 D-B:5";
    private static readonly SubmitDemand Morning = Submit("x", "A B", "08:00 12:00");

    public static TheoryData<Conversion> Conversions => [Conversion.None, Conversion.Full];

    [Theory]
    [MemberData(nameof(Conversions))]
    public void A_stated_route_and_wavelength_are_kept_through_a_cut(Conversion conversion)
    {
        var options = new PlanningOptions { Conversion = conversion, Protection = Protection.Shared };
        var engine = new ManualEngine(Triangle, 4, options);
        engine.Send(Morning with { Route = ["A-C", "C-B"], Wavelengths = [2] });
        engine.AdvanceTo("09:00");

        Assert.Contains("demand.interrupted x", InShort(engine.Send(new Fail(Part.Span, "A-C"))));
        var up = engine.Send(new Repair(Part.Span, "A-C")).OfType<CircuitUp>().Single();
        Assert.Equal(["A-C 2", "C-B 2"], up.Hops.Select(hop => $"{hop.Span} {hop.Wavelengths.Single()}"));
    }

    [Theory]
    [MemberData(nameof(Conversions))]
    public void An_earlier_circuit_keeps_clear_of_a_wavelength_that_is_stated_for_later(Conversion conversion)
    {
        var engine = new ManualEngine("A-B", 2, new PlanningOptions { Conversion = conversion });
        engine.Book("early", "A B", "07:00 10:00");
        engine.Send(Morning with { Route = ["A-B"], Wavelengths = [0] });
        engine.RunOut();

        Assert.Equal(
            ["early 1", "x 0"],
            engine.Events.OfType<CircuitUp>().Select(up => $"{up.Demand} {up.Hops[0].Wavelengths.Single()}"));
    }

    [Theory]
    [InlineData("A-B", "command.refused no-capacity")]
    [InlineData(Triangle, "circuit.up early change")]
    public void With_conversion_a_lit_circuit_is_not_extended_on_a_wavelength_that_is_stated_for_later(
        string spans,
        string last)
    {
        var engine = new ManualEngine(spans, 2, new PlanningOptions { Conversion = Conversion.Full });
        engine.Send(Submit("early", "A B", "06:00 07:00"), Morning with { Route = ["A-B"], Wavelengths = [0] });

        var events = engine.Send(new ChangeDemand("early") { TearDown = Given.Time("10:00") });

        Assert.Equal(last, InShort(events)[^1]);
    }

    [Fact]
    public void A_booking_is_restored_as_soon_as_the_partner_that_kept_it_out_is_gone()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(
            Morning,
            Submit("y", "A B", "14:00 15:00") with { DiverseFrom = ["x"] },
            new Fail(Part.Span, "A-C"));

        Assert.Contains("demand.restored y", InShort(engine.AdvanceTo("12:00")));
    }

    [Fact]
    public void With_conversion_a_long_demand_needs_a_wavelength_that_nobody_states_in_its_window()
    {
        var engine = new ManualEngine("A-B", 2, new PlanningOptions { Conversion = Conversion.Full });
        engine.Send(Submit("a", "A B", "08:00 09:00") with { Route = ["A-B"], Wavelengths = [0] });
        engine.Send(Submit("b", "A B", "10:00 11:00") with { Route = ["A-B"], Wavelengths = [1] });

        var rejected = Only<DemandRejected>(engine.Send(Morning));
        Assert.Equal(Given.Time("09:00"), rejected.EarliestStart);
    }

    [Theory]
    [InlineData(""" "route":["A-C"] """, "invalid", "route ends at 'C'")]
    [InlineData(""" "route":["C-B","A-C"] """, "invalid", "route does not join up")]
    [InlineData(""" "route":["A-C","A-C","A-B"] """, "invalid", "route has a loop")]
    [InlineData(""" "route":["A-Z"] """, "invalid", "route names 'A-Z', which is no span")]
    [InlineData(""" "wavelengths":[0] """, "invalid", "wavelengths needs a route")]
    [InlineData(""" "route":["A-B"],"wavelengths":[4] """, "invalid", "span 'A-B' has 0 to 3")]
    [InlineData(""" "route":["A-B"],"wavelengths":[3] """, "invalid", "reserved on span 'A-B'")]
    [InlineData(""" "route":["A-B"],"wavelengths":[0,1] """, "invalid", "Name one for each")]
    [InlineData(""" "route":["A-B"],"wavelengths":[0,0],"lightpaths":2 """, "invalid", "wavelengths names 0 twice")]
    [InlineData(""" "route":["A-B"],"protection":"shared" """, "invalid", "route and protection")]
    [InlineData(""" "route":["A-B"],"via":["C"] """, "invalid", "route and via")]
    [InlineData(""" "route":["A-C","C-B"],"avoid":["C"] """, "invalid", "route and avoid")]
    [InlineData(""" "route":["A-C","C-B"],"maxStretch":1.5 """, "too-far", "The stated route is 2 km, over the limit of 1.5 km")]
    [InlineData(""" "via":["Z"] """, "unknown-node", "via names 'Z'")]
    [InlineData(""" "via":["C"],"avoid":["C"] """, "invalid", "via and avoid")]
    [InlineData(""" "via":["C","C"] """, "invalid", "via names 'C' twice")]
    [InlineData(""" "diverseFrom":["y"] """, "unknown-demand", "diverseFrom names 'y'")]
    [InlineData(""" "maxStretch":0.5 """, "invalid", "maxStretch must be at least 1")]
    [InlineData(""" "lightpaths":8 """, "no-capacity", "could carry 8 lightpaths even if it were empty")]
    public void Terms_that_cannot_be_are_rejected_with_the_field_and_the_cause(
        string fields,
        string reason,
        string cause)
    {
        var engine = new ManualEngine(Triangle, 4);
        engine.Send(new ChangeSpan("A-B") { Reserved = [3] });
        var json = $$"""{"type":"demand.submit","id":"x","source":"A","destination":"B","tearDown":"2030-01-08T00:00:00Z",{{fields}}}""";

        var rejected =
            Only<DemandRejected>(engine.Send(CommandJson.Read(Encoding.UTF8.GetBytes(json))));

        Assert.Equal(reason, rejected.Reason.Name);
        Assert.Contains(cause, rejected.Message);
        Assert.DoesNotContain("full", rejected.Message);
    }

    [Theory]
    [InlineData("D", "A-D D-B")]
    [InlineData("D C", "A-D D-C C-B")]
    [InlineData("C D", "A-C D-C D-B")]
    public void A_route_passes_its_nodes_in_order_however_few_are_listed(string via, string route)
    {
        var engine = new ManualEngine($"{ThreeWays} D-C:9", 1, new PlanningOptions { Paths = 1 });
        engine.Send(Morning with { Via = [.. via.Split(' ')] });

        Assert.Equal(route, engine.RouteOf("x"));
    }

    [Fact]
    public void Two_demands_keep_out_of_one_duct_whichever_of_them_is_restored()
    {
        var engine = new ManualEngine("A-B:1:duct A-C:1:duct C-B A-D:5 D-B:5", 4);
        engine.Send(Morning, Morning with { Id = "y", DiverseFrom = ["x"] });
        Assert.Equal(("A-B", "A-D D-B"), (engine.RouteOf("x"), engine.RouteOf("y")));

        Assert.Contains("demand.interrupted x", InShort(engine.Send(new Fail(Part.Risk, "duct"))));
    }

    [Fact]
    public void A_demand_keeps_apart_from_the_occurrences_of_a_series_that_it_overlaps()
    {
        var engine = new ManualEngine(Triangle, 4);
        engine.Send(DailyAt(9, hours: 1));

        engine.Send(
            Morning with { DiverseFrom = ["s"] },
            Submit("y", "A B", "14:00 15:00") with { DiverseFrom = ["s"] });

        Assert.Equal(("A-C C-B", "A-B"), (engine.RouteOf("x"), engine.RouteOf("y")));

        engine.Send(new ChangeDemand("y") { SetUp = Given.Time("09:30") });
        Assert.Equal("A-C C-B", engine.RouteOf("y"));
    }

    [Fact]
    public void A_borrowed_route_keeps_apart_from_an_occurrence_that_has_not_begun()
    {
        var engine = new ManualEngine(ThreeWays, 2);
        engine.Send(DailyAt(9, hours: 1) with { Route = ["A-C", "C-B"] });
        engine.Send(Submit("x", "A B", "06:00 12:00") with { DiverseFrom = ["s"] });
        engine.Send(Submit("y", "A D", "11:00 12:00", lightpaths: 2) with { Route = ["A-D"] });

        engine.Send(new Fail(Part.Span, "A-B"));

        Assert.Equal("A-D D-B", engine.RouteOf("x"));
    }

    [Fact]
    public void A_sliding_demand_waits_for_the_end_of_an_occurrence_that_it_must_keep_apart_from()
    {
        var engine = new ManualEngine("A-B", 4);
        engine.Send(DailyAt(8, hours: 2));

        var events = engine.Send(Morning with { Duration = TimeSpan.FromHours(1), DiverseFrom = ["s"] });

        Assert.Equal(Given.Time("10:00"), events.OfType<DemandAccepted>().Single().SetUp);
    }

    [Fact]
    public void A_detour_stretches_as_far_as_the_option_or_the_demand_says_and_an_outage_moves_the_measure()
    {
        var engine = new ManualEngine(ThreeWays, 1, new PlanningOptions { MaxStretch = 4 });
        var events = engine.Send(
            Morning,
            Morning with { Id = "y" },
            Morning with { Id = "z" },
            Morning with { Id = "far", MaxStretch = 10 });
        Assert.Equal(
            ["demand.accepted x", "demand.accepted y", "demand.rejected z no-capacity", "demand.accepted far"],
            InShort(events));

        engine.Send(new CancelDemand("far"), new Fail(Part.Span, "A-B"));
        Assert.Equal("A-D D-B", engine.RouteOf("x"));
    }

    [Fact]
    public void A_backup_is_measured_against_the_shortest_backup()
    {
        var engine = new ManualEngine(ThreeWays, 1, new PlanningOptions { MaxStretch = 1 });

        var accepted = Only<DemandAccepted>(engine.Send(Morning with { Protection = Protection.Dedicated }));

        Assert.Equal(["A-C", "C-B"], accepted.Backup!.Route.AsEnumerable());
    }

    [Theory]
    [InlineData("channels", "1 4 5")]
    [InlineData("full conversion", "1 4 5")]
    [InlineData("bands", "4 5")]
    public void Reserved_wavelengths_are_left_alone_and_so_are_their_bands(string configuration, string lit)
    {
        var engine = new ManualEngine("A-B", 6, Configuration.Named(configuration).Options);
        engine.Send(new ChangeSpan("A-B") { Reserved = [0, 2, 3] });
        engine.Send([.. "abcd".Select(id => Morning with { Id = $"{id}" })]);
        engine.RunOut();

        Assert.Equal(
            lit,
            string.Join(' ', engine.Events.OfType<CircuitUp>().Select(up => up.Hops[0].Wavelengths.Single()).Order()));
    }

    [Theory]
    [MemberData(nameof(Conversions))]
    public void A_lit_circuit_leaves_a_wavelength_that_becomes_reserved(Conversion conversion)
    {
        var engine = new ManualEngine("A-B", 2, new PlanningOptions { Conversion = conversion });
        engine.Book("x", "A B", "06:00 12:00");

        var up = engine.Send(new ChangeSpan("A-B") { Reserved = [0] }).OfType<CircuitUp>().Single();

        Assert.Equal(1, up.Hops[0].Wavelengths.Single());
    }

    [Fact]
    public void An_operator_moves_a_lit_and_pinned_circuit_there_or_not_at_all()
    {
        var engine = new ManualEngine(Triangle, 2);
        engine.Send(Submit("x", "A B", "06:00 12:00") with { Pinned = true }, Submit("y", "A C", "06:00 12:00"));
        var detour = new RerouteDemand("x") { Route = ["A-C", "C-B"] };

        Assert.Equal(["command.refused no-capacity"], InShort(engine.Send(detour with { Wavelengths = [0] })));
        var moved = engine.Send(detour);
        Assert.Equal(
            ["demand.changed x", "demand.rerouted x", "circuit.down x change", "circuit.up x change"],
            InShort(moved));
        Assert.True(moved[0] is DemandChanged { Pinned: true, StatedRoute: null });

        engine.Send(new RerouteDemand("x"));
        Assert.Equal("A-B", engine.RouteOf("x"));
    }

    private static SubmitDemand DailyAt(int hour, int hours) => new("s", "A", "B")
    {
        Duration = TimeSpan.FromHours(hours),
        Repeat = new Repeat($"0 {hour} * * *", Given.Time("23:00")),
    };
}
