using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.FlexibleGrid;

namespace Simulator.Engine.Tests;

/// <summary>What a change does to a booking's modes and carriers.</summary>
public class SlotChangeTests
{
    private static readonly ChangeSpan Shortening = new("A-B") { Km = 100 };
    private static readonly ChangeDemand Longer = new("x") { TearDown = Given.Time("14:00") };

    [Fact]
    public void A_rate_that_its_carriers_can_send_leaves_a_circuit_lit()
    {
        var engine = LitOn("A-B:100", Submit("x", "A B", "08:00 12:00", gbps: 250));

        Assert.Equal(["demand.changed x"], InShort(engine.Send(new ChangeDemand("x") { Gbps = 400 })));
    }

    [Fact]
    public void Lightpaths_alone_set_the_rate()
    {
        var engine = LitOn("A-B:1000", Submit("x", "A B", "08:00 12:00", gbps: 40));

        var changed = engine.Send(new ChangeDemand("x") { Lightpaths = 2 }).OfType<DemandChanged>().Single();

        Assert.Equal((200, "A-B in 100G at 0 2"), (changed.Gbps, InWords(changed.Segments)));
    }

    [Fact]
    public void A_pinned_booking_takes_other_slots_on_its_route_for_a_rate_that_needs_another_mode()
    {
        var engine = LitOn("A-B:100", Submit("x", "A B", "08:00 12:00", gbps: 100) with { Pinned = true });
        engine.Send(Submit("neighbour", "A B", "09:00 12:00", gbps: 100));

        engine.Send(new ChangeDemand("x") { Gbps = 400 });

        Assert.Equal("A-B in 400G at 4", SegmentsOf(engine, "x"));
        Assert.Equal(["08:00 up schedule", "09:00 down change", "09:00 up change"], LightOf(engine, "x"));
    }

    [Fact]
    public void A_lower_rate_gives_up_the_slots_that_it_does_not_need()
    {
        var engine = LitOn("A-B:100", Submit("x", "A B", "08:00 12:00", gbps: 400));

        engine.Send(new ChangeDemand("x") { Gbps = 100 });

        Assert.Equal("A-B in 100G at 0", SegmentsOf(engine, "x"));
    }

    [Fact]
    public void A_circuit_keeps_its_modes_when_its_span_grows_shorter_until_it_is_rerouted()
    {
        var engine = LitOn("A-B:1000", Submit("x", "A B", "08:00 12:00", gbps: 250));

        engine.Send(Shortening, Longer, new ChangeDemand("x") { Gbps = 300 });
        Assert.Equal(["08:00 up schedule"], LightOf(engine, "x"));

        engine.Send(new RerouteDemand("x"));
        Assert.Equal("A-B in 400G at 0", SegmentsOf(engine, "x"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_unlit_booking_moves_so_that_a_circuit_can_stay_in_the_modes_that_it_kept(bool pinned)
    {
        var engine = LitOn("A-B:1000", Submit("x", "A B", "08:00 12:00", gbps: 300) with { Pinned = pinned });
        engine.Send(Shortening, Submit("later", "A B", "13:00 15:00", gbps: 100));

        Assert.Equal(["demand.rerouted later", "demand.changed x"], InShort(engine.Send(Longer)));
        Assert.Equal("A-B in 100G at 0 2 4", SegmentsOf(engine, "x"));
    }

    [Fact]
    public void Stated_slots_stay_valid_when_their_span_grows_shorter()
    {
        var engine = LitOn("A-B:1000", OnSlots(Submit("x", "A B", "08:00 12:00", gbps: 250), "A-B", 0, 1, 3, 4, 6, 7));
        engine.Send(Shortening);

        var events = engine.Send(Longer, new ChangeDemand("x") { Gbps = 300 });

        Assert.Equal(["demand.changed x", "demand.changed x"], InShort(events));
    }

    [Theory]
    [InlineData(200, "A-B in 100G at 0 2")]
    [InlineData(400, "A-B in 100G at 0 2 4 6")]
    [InlineData(500, "A-B in 400G at 0 4")]
    public void A_new_rate_keeps_the_modes_of_a_span_that_has_grown_shorter_while_they_have_room(
        double gbps,
        string segments)
    {
        var engine = LitOn("A-B:1000", Submit("x", "A B", "08:00 12:00", gbps: 300) with { Pinned = true });

        engine.Send(Shortening, new ChangeDemand("x") { Gbps = gbps });

        Assert.Equal(segments, SegmentsOf(engine, "x"));
    }

    [Fact]
    public void A_backup_keeps_its_modes_through_a_new_rate()
    {
        var engine = LitOn("A-B#2:50 A-B:1000", Protected(gbps: 400));

        engine.Send(Shortening, new ChangeDemand("x") { Gbps = 300 });

        Assert.Equal("A-B in 100G at 0 2 4", BackupOf(engine, "x"));
    }

    [Fact]
    public void A_reroute_leaves_stated_slots_in_their_mode_unless_they_suit_the_best_one()
    {
        var engine = LitOn("A-B:1000", OnSlots(Submit("x", "A B", "08:00 12:00", gbps: 200), "A-B", 0, 1, 4, 5));
        engine.Send(Shortening);

        Assert.Equal(["demand.changed x"], InShort(engine.Send(new RerouteDemand("x"))));

        engine.Send(new RerouteDemand("x") { Wavelengths = [2, 3, 4, 5] });
        Assert.Equal("A-B in 400G at 2", SegmentsOf(engine, "x"));
    }

    [Fact]
    public void A_stated_carrier_that_is_wider_than_its_rate_needs_may_be_moved()
    {
        var engine = LitOn("A-B:100", OnSlots(Submit("x", "A B", "08:00 12:00", gbps: 400), "A-B", 0, 1, 2, 3));
        engine.Send(new ChangeDemand("x") { Gbps = 100 });

        engine.Send(new RerouteDemand("x") { Wavelengths = [4, 5, 6, 7] });
        Assert.Equal("A-B in 400G at 4", SegmentsOf(engine, "x"));

        engine.Send(new ChangeDemand("x") { Wavelengths = [1, 2, 3, 4] });
        Assert.Equal("A-B in 400G at 1", SegmentsOf(engine, "x"));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 1, 2 }, "invalid")]
    [InlineData(new[] { 0, 1, 7, 8 }, "invalid")]
    [InlineData(new[] { 0, 1, 6, 7 }, "no-capacity")]
    public void Slots_in_the_mode_that_it_kept_must_still_be_there_and_free(int[] slots, string reason)
    {
        var engine = LitOn("A-B:1000", OnSlots(Submit("x", "A B", "08:00 12:00", gbps: 200), "A-B", 0, 1, 3, 4));
        engine.Send(Shortening, OnSlots(Submit("other", "A B", "09:00 12:00", gbps: 100), "A-B", 6, 7));

        var events = engine.Send(
            new RerouteDemand("x") { Wavelengths = [.. slots] },
            new ChangeDemand("x") { Wavelengths = [.. slots] });

        Assert.Equal([$"command.refused {reason}", $"command.refused {reason}"], InShort(events));
    }

    [Fact]
    public void A_backup_keeps_its_modes_through_a_change_and_a_reroute()
    {
        var engine = LitOn("A-B#2:50 A-B:1000", Protected(gbps: 300));

        engine.Send(Shortening, Longer, new RerouteDemand("x"));

        Assert.Equal("A-B in 100G at 0 2 4", BackupOf(engine, "x"));
    }

    [Fact]
    public void A_backup_stays_through_a_change_though_a_shorter_one_has_since_put_it_over_its_stretch()
    {
        var limited = Protected(gbps: 400) with { MaxStretch = 2 };
        var engine = LitOn("A-B:50 A-B#2:400", limited);

        engine.Send(new AddSpan("new", "A", "B", Km: 100), Longer);

        Assert.Equal("A-B#2 in 400G at 0", BackupOf(engine, "x"));
    }

    [Fact]
    public void A_new_rate_does_not_move_a_circuit_that_has_switched_over_outside_its_terms()
    {
        var steered = Protected(gbps: 250) with { Via = ["C"] };
        var engine = LitOn("A-B:100 A-C:100 C-B:100", steered);
        engine.Send(new Fail(Part.Span, "A-C"));

        Assert.Equal(["demand.changed x"], InShort(engine.Send(new ChangeDemand("x") { Gbps = 400 })));
    }

    [Fact]
    public void A_booking_that_has_lost_its_claim_may_not_name_a_mode_that_has_no_room()
    {
        var engine = LitOn("A-B:100", Submit("x", "A B", "08:00 12:00", gbps: 400));
        engine.Send(new ChangeSpan("A-B") { Wavelengths = 3 });

        Assert.Equal(["command.refused no-capacity"], InShort(engine.Send(new ChangeDemand("x") { Mode = "100G" })));
    }

    [Fact]
    public void A_booking_that_is_away_from_home_does_not_lose_its_backup_to_a_change()
    {
        var reverting = Protected(gbps: 100) with { Revert = true };
        var engine = LitOn("A-B:100 A-B#2:200 A-B#3:300", reverting);
        engine.Send(new ChangeSpan("A-B#3") { Wavelengths = 2 }, new ChangeSpan("A-B") { Km = 2500 });
        Assert.Equal("A-B#3 in 100G at 0", BackupOf(engine, "x"));

        Assert.Equal(["command.refused no-capacity"], InShort(engine.Send(new ChangeDemand("x") { Gbps = 400 })));
    }

    private static SubmitDemand Protected(double gbps) =>
        Submit("x", "A B", "08:00 12:00", gbps) with { Protection = Protection.Dedicated };

    /// <summary>At 09:00, on fibres of eight slots.</summary>
    private static ManualEngine LitOn(string spans, SubmitDemand submit)
    {
        var engine = EngineOn(spans, slots: 8);
        engine.Send(submit);
        engine.AdvanceTo("09:00");
        return engine;
    }
}
