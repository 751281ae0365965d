using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>What an outage may cost a booking: no more than it lasts.</summary>
public class ClaimTests
{
    private const string Triangle = "A-B A-C C-B";
    private static readonly ScheduleMaintenance Work = WorkOn("A-B", "10:00 11:00");
    private static readonly Fail Cut = new(Part.Span, "A-B");
    private static readonly Repair Mend = new(Part.Span, "A-B");

    public static TheoryData<string> Spectra => ["channels", "full conversion", "bands"];

    [Theory]
    [MemberData(nameof(Spectra))]
    public void A_newcomer_cannot_take_the_channels_of_an_interrupted_booking(string configuration)
    {
        var engine = In(configuration, "A-B", 2);
        engine.Book("x", "A B", "08:00 22:00", lightpaths: 2);
        engine.Send(Work);
        engine.AdvanceTo("10:30");

        Assert.Equal(["demand.rejected late no-capacity"], InShort(engine.Book("late", "A B", "20:00 21:00")));
        Assert.Contains("circuit.up x restoration", InShort(engine.AdvanceTo("11:00")));
        engine.RunOut();
        Assert.Equal(2, engine.Figures.LightpathHoursLost);
    }

    [Theory]
    [MemberData(nameof(Spectra))]
    public void An_interrupted_booking_changes_as_if_its_route_were_up(string configuration)
    {
        var engine = In(configuration, "A-B", 2);
        engine.Book("x", "A B", "08:00 14:00", lightpaths: 2);
        engine.Book("y", "A B", "15:00 16:00");
        engine.Send(Work);
        engine.AdvanceTo("10:30");

        Assert.Equal(
            ["command.refused no-capacity"],
            InShort(engine.Send(new ChangeDemand("x") { TearDown = Given.Time("18:00") })));
        Assert.Equal(
            ["demand.changed x"],
            InShort(engine.Send(new ChangeDemand("x") { TearDown = Given.Time("15:00") })));
        Assert.Equal(["demand.rejected z no-capacity"], InShort(engine.Book("z", "A B", "14:00 15:00")));
    }

    [Theory]
    [MemberData(nameof(Spectra))]
    public void A_detour_is_used_until_its_one_booked_hour_and_after_it(string configuration)
    {
        var engine = In(configuration, Triangle, 2);
        engine.Book("x", "A B", "08:00 22:00", lightpaths: 2);
        engine.Send(Submit("y", "A C", "18:00 19:00", lightpaths: 2) with { Pinned = true });
        engine.AdvanceTo("10:00");

        var borrowed = Assert.Single(engine.Send(Cut).OfType<DemandRerouted>());
        Assert.Equal(Given.Time("18:00"), borrowed.Until);
        engine.RunOut();

        string[] expected =
        [
            "08:00 up schedule",
            "10:00 down failure",
            "10:00 up restoration",
            "18:00 down failure",
            "19:00 up restoration",
            "22:00 down schedule",
        ];
        Assert.Equal(expected, LightOf(engine, "x"));
        Assert.Equal(["18:00 up schedule", "19:00 down schedule"], LightOf(engine, "y"));
    }

    [Fact]
    public void Of_two_detours_it_borrows_the_one_that_stays_free_the_longer()
    {
        var engine = new ManualEngine("A-B A-C C-B A-D:5 D-B:5", 1);
        engine.Book("x", "A B", "08:00 22:00");
        engine.Send(
            Submit("y", "A C", "12:00 13:00") with { Pinned = true },
            Submit("z", "A D", "15:00 16:00") with { Route = ["A-D"] });
        engine.AdvanceTo("10:00");

        var borrowed = Assert.Single(engine.Send(Cut).OfType<DemandRerouted>());

        Assert.Equal(("A-D D-B", Given.Time("15:00")), (engine.RouteOf("x"), borrowed.Until));
        engine.AdvanceTo("15:00");
        Assert.Equal("A-C C-B", engine.RouteOf("x"));
    }

    [Fact]
    public void A_detour_whose_maintenance_is_ahead_is_borrowed_until_then()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Submit("x", "A B", "06:00 22:00"), Work with { Spans = ["A-C"] });

        Assert.Equal(Work.Start, engine.Send(Cut).OfType<DemandRerouted>().Single().Until);
        engine.Send(Mend);
        engine.RunOut();
        Assert.Equal(0, engine.Figures.LightpathHoursLost);
    }

    [Fact]
    public void A_borrower_keeps_its_claim_and_returns_to_it_when_it_must_give_the_route_back()
    {
        var engine = Borrowing();
        engine.AdvanceTo("11:00");

        Assert.Equal(["span.up A-B"], InShort(engine.Send(Mend)));
        Assert.Equal(
            ["demand.rejected late no-capacity"],
            InShort(engine.Send(Submit("late", "A B", "20:00 21:00") with { Route = ["A-B"] })));
        engine.AdvanceTo("18:00");
        Assert.Equal("A-B", engine.RouteOf("x"));
        Assert.Equal(0, engine.Figures.LightpathHoursLost);
    }

    [Fact]
    public void A_borrower_stays_on_with_no_break_when_what_was_in_its_way_is_cancelled()
    {
        var engine = Borrowing();

        var events = engine.Send(new CancelDemand("y"));

        Assert.Equal(["demand.cancelled y", "demand.rerouted x"], InShort(events));
        Assert.Null(events.OfType<DemandRerouted>().Single().Until);
    }

    [Fact]
    public void A_change_that_costs_a_borrower_its_backup_says_so()
    {
        var engine = new ManualEngine("A-B A-C C-B A-D:5 D-B:5", 2);
        engine.Send(
            Submit("x", "A B", "08:00 22:00", protection: Protection.Dedicated),
            Submit("z", "A D", "09:00 11:00") with { Route = ["A-D"] },
            Submit("w", "A D", "19:00 20:00", lightpaths: 2) with { Route = ["A-D"] });
        engine.AdvanceTo("10:00");
        engine.Send(
            new Fail(Part.Span, "A-C"),
            Work with { Spans = ["A-C"], Start = Given.Time("18:00"), End = Given.Time("19:00") },
            Cut);
        engine.Send(new Repair(Part.Span, "A-C"));
        Assert.True(engine.State.Bookings["x"] is { Until: not null, Circuit.Backup: not null });

        var events = InShort(engine.Send(new ChangeDemand("x") { Lightpaths = 2 }));

        Assert.Contains("demand.changed x", events);
        Assert.Contains("demand.unprotected x", events);
    }

    [Fact]
    public void Restoration_moves_an_unlit_booking_aside()
    {
        var engine = new ManualEngine("A-B A-C C-B A-D:5 D-C:5", 1);
        engine.Send(Submit("x", "A B", "08:00 22:00") with { Avoid = ["D"] });
        engine.Book("y", "A C", "18:00 19:00");
        engine.AdvanceTo("10:00");

        var events = engine.Send(Cut);

        Assert.All(events.OfType<DemandRerouted>(), moved => Assert.Null(moved.Until));
        Assert.Equal(("A-C C-B", "A-D D-C"), (engine.RouteOf("x"), engine.RouteOf("y")));
    }

    [Fact]
    public void Only_the_restoration_of_a_due_booking_takes_a_claim()
    {
        var engine = new ManualEngine("A-B B-C A-D D-B", 1);
        engine.Send(Submit("x", "A C", "08:00 22:00"), Submit("y", "A B", "08:00 12:00"));
        engine.AdvanceTo("09:00");
        engine.Send(new Fail(Part.Span, "B-C"));

        Assert.Contains("circuit.up y restoration", InShort(engine.Send(new Fail(Part.Span, "A-D"))));
        Assert.Equal("A-B", engine.RouteOf("y"));

        engine.AdvanceTo("12:00");
        Assert.Equal(["demand.rejected z no-capacity"], InShort(engine.Book("z", "A B", "20:00 21:00")));
    }

    [Fact]
    public void A_circuit_that_reverts_keeps_its_channels_and_goes_home()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Submit("x", "A B", "08:00 22:00") with { Revert = true });
        engine.AdvanceTo("09:00");
        engine.Send(Cut with { Until = Given.Time("11:00") });
        Assert.Equal(["demand.rejected z no-capacity"], InShort(engine.Book("z", "A B", "20:00 21:00")));

        var events = engine.Send(Mend);

        Assert.Equal(
            ["span.up A-B", "demand.rerouted x", "circuit.down x change", "circuit.up x change"],
            InShort(events));
        Assert.Equal(
            (Cause.Revert, "A-B"),
            (events.OfType<DemandRerouted>().Single().Cause!.Value, engine.RouteOf("x")));
    }

    [Fact]
    public void A_protected_circuit_that_reverts_has_its_backup_again()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(
            Submit("x", "A B", "06:00 22:00", protection: Protection.Dedicated) with { Revert = true },
            Cut,
            Mend);

        Assert.Equal("A-B", engine.RouteOf("x"));
        Assert.IsType<DemandProtected>(engine.Events[^1]);
    }

    [Fact]
    public void A_circuit_whose_home_is_removed_reverts_to_the_route_that_it_got_instead()
    {
        var engine = new ManualEngine($"{Triangle} A-D:5 D-B:5", 1);
        engine.Send(Submit("x", "A B", "06:00 20:00") with { Revert = true }, new RemoveSpan("A-B"));

        engine.Send(new Fail(Part.Span, "A-C"), new Repair(Part.Span, "A-C"));

        Assert.Equal("A-C C-B", engine.RouteOf("x"));
    }

    [Fact]
    public void A_claim_goes_when_its_wavelength_is_reserved_on_a_span_that_the_detour_shares()
    {
        var engine = new ManualEngine($"{Triangle} B-D", 2);
        engine.Send(Submit("x", "A D", "06:00 20:00") with { Revert = true }, Cut);

        engine.Send(new ChangeSpan("B-D") { Reserved = [0] }, Mend);

        Assert.Equal("demand.accepted y", InShort(engine.Send(Submit("y", "A B", "08:00 09:00", lightpaths: 2)))[0]);
    }

    [Fact]
    public void Nobody_is_moved_onto_the_claim_of_a_circuit_that_reverts()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Submit("x", "A B", "06:00 20:00") with { Revert = true }, Submit("y", "A B", "14:00 16:00"));

        engine.Send(Cut with { Until = Given.Time("11:00") }, Mend);

        Assert.Equal(("A-B", "A-C C-B"), (engine.RouteOf("x"), engine.RouteOf("y")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_circuit_does_not_go_home_to_a_route_that_its_terms_now_forbid(bool statesRoute)
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Submit("x", "A B", "06:00 20:00") with { Revert = true }, Cut);

        engine.Send(
            statesRoute ? new ChangeDemand("x") { Route = ["A-C", "C-B"] } : new ChangeDemand("x") { Via = ["C"] },
            Mend);

        Assert.Equal("A-C C-B", engine.RouteOf("x"));
    }

    [Fact]
    public void A_change_never_gives_a_bookings_own_claim_away()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Submit("x", "A B", "06:00 12:00") with { Revert = true }, Cut with { Until = Given.Time("11:00") });
        engine.Send(Submit("y", "A B", "14:00 16:00"), new RerouteDemand("y") { Route = ["A-C", "C-B"] });

        engine.Send(new ChangeDemand("x") { TearDown = Given.Time("18:00") }, Mend);

        Assert.Equal("A-B", engine.RouteOf("x"));
    }

    [Fact]
    public void With_conversion_a_claim_is_kept_beside_a_duplex_backup_that_fills_the_span()
    {
        var engine = In("full conversion", "A-B A-C C-B B-D", 3);
        engine.Send(
            Submit("x", "A D", "08:00 14:00", 2) with { Route = ["A-B", "B-D"] },
            Submit("one-way", "B C", "09:00 12:00", 1, Protection.Dedicated),
            Submit("duplex", "C B", "10:00 12:00", 1, Protection.Dedicated) with { Duplex = true });
        Assert.Equal(3, engine.State.Bookings.Count);
        engine.AdvanceTo("10:30");
        engine.Send(new Fail(Part.Span, "B-D"));

        var events = engine.Send(Submit("newcomer", "A B", "13:00 14:00", 2) with { Route = ["A-B"] });

        Assert.Equal(["demand.rejected newcomer no-capacity"], InShort(events));
    }

    [Fact]
    public void Lost_service_is_no_saving()
    {
        var engine = new ManualEngine("A-B B-C C-D", 4);
        engine.Book("x", "A D", "12:00 14:00", lightpaths: 3);
        engine.Book("y", "A B", "12:00 14:00");

        engine.Send(new Fail(Part.Node, "C"));
        engine.AdvanceTo("07:00");
        Assert.Equal((10, 10), (engine.Figures.Cost.Channels, engine.Figures.Baseline));

        engine.Send(new RemoveSpan("B-C"));
        engine.AdvanceTo("08:00");
        Assert.Equal((1, 1), (engine.Figures.Cost.Channels, engine.Figures.Baseline));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_repair_that_waits_for_the_promised_instant_is_on_time(bool isBatched)
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Submit("p", "A B", "20:00 22:00") with { Pinned = true });
        engine.Send(
            Cut with { Until = Given.Time("11:00") },
            (isBatched ? new CommandBatch([Mend]) : (Command)Mend) with { At = Given.Time("11:00") });

        Assert.Equal(["span.up A-B"], InShort(engine.AdvanceTo("12:00")));
    }

    private static ManualEngine In(string configuration, string spans, int wavelengths) =>
        new(spans, wavelengths, Configuration.Named(configuration).Options with { Threads = 1 });

    /// <summary>At 10:00, x borrows the detour that y has booked for 18:00.</summary>
    private static ManualEngine Borrowing()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Submit("x", "A B", "08:00 22:00"), Submit("y", "A C", "18:00 19:00") with { Pinned = true });
        engine.AdvanceTo("10:00");
        engine.Send(Cut);
        return engine;
    }
}
