using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.FlexibleGrid;

namespace Simulator.Engine.Tests;

/// <summary>Bookings in a network with modes: where their carriers go, and what outages do to them.</summary>
public class SlotTests
{
    [Fact]
    public void A_link_with_enough_free_slots_and_no_run_of_them_has_no_room()
    {
        var engine = EngineOn("A-B:100", slots: 6);
        engine.Send(OnSlots(Submit("middle", "A B", "08:00 12:00", gbps: 100), "A-B", 2, 3));

        var rejected = engine.Send(Submit("wide", "A B", "08:00 12:00", gbps: 400)).OfType<DemandRejected>().Single();
        engine.Send(Submit("narrow", "A B", "08:00 12:00", gbps: 100));

        Assert.Equal((Reason.NoCapacity, Given.Time("12:00")), (rejected.Reason, rejected.EarliestStart));
        Assert.Contains("enough are free, but not side by side", rejected.Message, StringComparison.Ordinal);
        Assert.Equal("A-B in 100G at 0", SegmentsOf(engine, "narrow"));
    }

    [Fact]
    public void An_unlit_booking_moves_aside_to_make_a_run()
    {
        var engine = EngineOn("A-B:100", slots: 6);
        engine.Send(
            Submit("first", "A B", "08:00 12:00", gbps: 100),
            Submit("middle", "A B", "08:00 12:00", gbps: 100));
        engine.Send(new CancelDemand("first"));
        Assert.Equal("A-B in 100G at 2", SegmentsOf(engine, "middle"));

        var events = engine.Send(Submit("wide", "A B", "08:00 12:00", gbps: 400));

        Assert.Equal(["demand.rerouted middle", "demand.accepted wide"], InShort(events));
        Assert.Equal(6, SlotsLitAt(engine, "08:00").Distinct().Count());
    }

    [Fact]
    public void The_carriers_of_one_demand_need_not_be_neighbours()
    {
        var engine = EngineOn("A-B:1000", slots: 6);
        engine.Send(OnSlots(Submit("middle", "A B", "08:00 12:00", gbps: 100), "A-B", 2, 3));

        engine.Send(Submit("x", "A B", "08:00 12:00", gbps: 200));

        Assert.Equal("A-B in 100G at 0 4", SegmentsOf(engine, "x"));
    }

    [Fact]
    public void A_regenerated_circuit_comes_up_with_a_mode_and_slots_for_each_segment()
    {
        var engine = EngineOn("A-B:200 B-C:200 C-D:1900", slots: 12, regenerating: "B C");
        engine.Send(Submit("other", "C D", "08:00 12:00", gbps: 100), Submit("x", "A D", "08:00 12:00", gbps: 300));

        var up = engine.AdvanceTo("08:00").OfType<CircuitUp>().Single(each => each.Demand == "x");

        Assert.Equal("A-B B-C in 400G at 0, C-D in 100G at 2 4 6", InWords(up.Segments));
        Assert.Equal(
            [[0, 1, 2, 3], [0, 1, 2, 3], [2, 3, 4, 5, 6, 7]],
            up.Hops.Select(hop => hop.Wavelengths.ToArray()));
        Assert.Equal(
            [[191.325], [191.3375, 191.3625, 191.3875]],
            up.Segments!.Value.Select(each => each.Thz!.Value.ToArray()));

        // One at A, one at C for the other demand, and four at D. At C three carriers are sent on.
        var cost = Tally.Of(engine.State).Cost;
        Assert.Equal((16, 6, 3), (cost.Channels, cost.Transceivers, cost.Regenerators));
    }

    [Fact]
    public void A_route_that_no_mode_reaches_is_too_far_and_the_rejection_says_what_would_help()
    {
        var engine = EngineOn("A-B:1500 B-C:1500", slots: 8);

        var rejected = engine.Send(Submit("x", "A C", "08:00 12:00", gbps: 100)).OfType<DemandRejected>().Single();

        Assert.Equal(Reason.TooFar, rejected.Reason);
        Assert.EndsWith("A regenerator at 'B' would help.", rejected.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_longer_route_through_a_regenerator_serves_where_the_shortest_is_too_far()
    {
        var engine = EngineOn("A-B:2500 A-C:1500 C-B:1500", slots: 8, regenerating: "C");

        engine.Send(Submit("x", "A B", "08:00 12:00", gbps: 100));

        Assert.Equal("A-C in 100G at 0, C-B in 100G at 0", SegmentsOf(engine, "x"));
    }

    [Fact]
    public void A_switchover_lights_the_backup_in_its_own_mode_and_takes_the_slots_from_those_that_shared_them()
    {
        var engine = EngineOn("A-B:100 A-B#2:200 A-B#3:1000", slots: 6);
        var shared = Submit("x", "A B", "08:00 12:00", gbps: 300) with { Protection = Protection.Shared };
        engine.Send(shared with { Avoid = ["A-B#2"] }, shared with { Id = "y", Avoid = ["A-B"] });
        engine.AdvanceTo("09:00");

        var events = engine.Send(new Fail(Part.Span, "A-B"));

        var up = events.OfType<CircuitUp>().Single();
        Assert.Equal(("x", Cause.Protection, "A-B#3 in 100G at 0 2 4"), (up.Demand, up.Cause, InWords(up.Segments)));
        Assert.Contains("demand.unprotected y", InShort(events));
    }

    [Fact]
    public void A_claim_keeps_its_slots_on_a_span_that_it_shares_with_a_borrowed_route()
    {
        var engine = EngineOn("S-A:100 A-B:100 A-B#2:1000", slots: 8);
        engine.Send(Submit("x", "S B", "08:00 14:00", gbps: 300));
        engine.Send(OnSlots(Submit("later", "A B", "11:00 14:00", gbps: 200), "A-B#2", 0, 1, 2, 3));
        engine.AdvanceTo("09:00");

        engine.Send(new Fail(Part.Span, "A-B"));

        Assert.Equal("S-A A-B#2 in 100G at 0 2 4", SegmentsOf(engine, "x"));
        Assert.Equal(Given.Time("11:00"), engine.State.Bookings["x"].Until);

        // Once the route is given back, only the claim's four slots stay taken.
        engine.Send(Submit("beside", "S A", "11:00 12:00", gbps: 400));
        Assert.Equal("S-A in 400G at 4", SegmentsOf(engine, "beside"));
        Assert.Equal(
            ["demand.rejected more no-capacity"],
            InShort(engine.Send(Submit("more", "S A", "11:00 12:00", gbps: 100))));

        engine.Send(new Repair(Part.Span, "A-B"));
        engine.AdvanceTo("11:00");
        Assert.Equal("S-A A-B in 400G at 0", SegmentsOf(engine, "x"));
    }

    [Fact]
    public void A_circuit_whose_span_grows_too_long_for_its_mode_comes_up_in_another()
    {
        var engine = EngineOn("A-B:100", slots: 8);
        engine.Send(Submit("x", "A B", "08:00 12:00", gbps: 300));
        engine.AdvanceTo("09:00");

        engine.Send(new ChangeSpan("A-B") { Km = 600 });

        Assert.Equal(["08:00 up schedule", "09:00 down failure", "09:00 up restoration"], LightOf(engine, "x"));
        Assert.Equal("A-B in 100G at 0 2 4", SegmentsOf(engine, "x"));
    }

    [Fact]
    public void A_circuit_that_a_controller_fails_comes_up_on_other_slots()
    {
        var engine = EngineOn("A-B:100", slots: 8);
        engine.Send(Submit("x", "A B", "08:00 12:00", gbps: 400));
        var up = engine.AdvanceTo("09:00").OfType<CircuitUp>().Single();

        engine.Send(new FailCircuit(up.Circuit));

        Assert.Equal("A-B in 400G at 4", SegmentsOf(engine, "x"));
    }

    [Fact]
    public void Stated_slots_must_make_up_the_carriers_of_every_segment()
    {
        var engine = EngineOn("A-B:400 B-C:1900", slots: 8, regenerating: "B");

        var events = engine.Send(OnSlots(Submit("x", "A C", "08:00 12:00", gbps: 300), "A-B B-C", 0, 1, 2, 3));

        var rejected = events.OfType<DemandRejected>().Single();
        Assert.Equal(Reason.Invalid, rejected.Reason);
        Assert.Contains("3 carriers of 2 neighbouring slots", rejected.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_duplex_circuit_needs_its_run_in_both_directions()
    {
        var engine = EngineOn("A-B:100", slots: 8);
        engine.Send(OnSlots(Submit("back", "B A", "08:00 12:00", gbps: 100), "A-B", 0, 1));

        engine.Send(Submit("x", "A B", "08:00 12:00", gbps: 400) with { Duplex = true, Route = ["A-B"] });

        Assert.Equal("A-B in 400G at 2", SegmentsOf(engine, "x"));
    }

    private static IEnumerable<int> SlotsLitAt(ManualEngine engine, string time) =>
        engine.AdvanceTo(time).OfType<CircuitUp>().SelectMany(up => up.Hops[0].Wavelengths);
}
