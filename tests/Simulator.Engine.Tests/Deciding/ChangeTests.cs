using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>A change disturbs the least, and more freedom never does worse.</summary>
public class ChangeTests
{
    private const string Triangle = "A-B A-C C-B";
    private static readonly PlanningOptions Converting = new() { Conversion = Conversion.Full, Threads = 1 };

    [Fact]
    public void An_extension_moves_the_unlit_booking_and_not_the_lit_one()
    {
        var engine = new ManualEngine("A-B", 2);
        engine.Send(Submit("x", "A B", "08:00 12:00"), Submit("y", "A B", "14:00 16:00"));
        engine.AdvanceTo("10:00");

        Assert.Equal(["demand.rerouted y", "demand.changed x"], InShort(engine.Send(Extend("x", "15:00"))));
    }

    [Fact]
    public void An_extension_that_makes_its_band_group_grow_moves_the_unlit_booking_too()
    {
        var banded = new PlanningOptions { Objective = Objective.Ports, BandSize = 2, Threads = 1 };
        var engine = new ManualEngine("A-B B-C A-D:9 D-E:9 E-C:9", 12, banded);
        engine.Send(
            Submit("x", "A B", "07:00 07:45", lightpaths: 3),
            Submit("long", "A B", "07:30 12:00", lightpaths: 3) with { Avoid = ["D"] },
            Submit("next", "A B", "08:00 08:45", lightpaths: 3) with { Avoid = ["D"] },
            new OptimizePlan());
        engine.Send(new ChangeDemand("long") { Pinned = true }, new ChangeDemand("next") { Pinned = true });
        engine.Book("y", "A C", "08:30 09:00", lightpaths: 3);
        engine.AdvanceTo("07:15");

        var events = engine.Send(Extend("x", "09:00"));

        Assert.Equal(["demand.rerouted y", "demand.changed x"], InShort(events.OfType<DemandEvent>()));
    }

    [Theory]
    [InlineData(true, "command.refused no-capacity")]
    [InlineData(false, "circuit.up x change")]
    public void Only_a_booking_that_is_not_pinned_moves_for_its_own_change(bool isPinned, string last)
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(
            Submit("x", "A B", "08:00 12:00") with { Pinned = isPinned },
            Submit("y", "A B", "14:00 16:00") with { Avoid = ["C"] });
        engine.AdvanceTo("10:00");

        Assert.Equal(last, InShort(engine.Send(Extend("x", "15:00")))[^1]);
    }

    [Fact]
    public void A_pinned_booking_on_a_stated_route_keeps_its_wavelength_too()
    {
        var engine = new ManualEngine("A-B", 2);
        engine.Send(Submit("x", "A B", "06:00 12:00") with { Pinned = true, Route = ["A-B"] });
        engine.Send(Submit("y", "A B", "14:00 16:00") with { Pinned = true });

        Assert.Equal(["command.refused no-capacity"], InShort(engine.Send(Extend("x", "15:00"))));
    }

    [Fact]
    public void A_later_start_is_tested_for_room_both_ways()
    {
        var engine = new ManualEngine("A-B", 2, Converting);
        engine.Send(Submit("w", "B A", "06:10 07:00"), Submit("y", "B A", "06:30 12:00"));
        engine.Send(Submit("z", "A B", "08:00 12:00") with { Duplex = true }, Submit("x", "A B", "09:00 12:00"));

        engine.Send(new ChangeDemand("z") { SetUp = Given.Time("10:00") });
        engine.RunOut();

        Assert.Contains("circuit.up z schedule", InShort(engine.Events));
        Assert.Empty(engine.Events.OfType<DemandInterrupted>());
    }

    [Fact]
    public void A_sliding_demand_sees_room_that_opens_on_the_other_fibre()
    {
        var engine = new ManualEngine("A-B", 2, Converting);
        engine.Send(
            Submit("w", "B A", "06:10 07:00"),
            Submit("y", "B A", "06:30 09:00"),
            Submit("z", "A B", "08:30 20:00") with { Duplex = true });

        Assert.Equal(["demand.accepted f"], InShort(engine.Send(Sliding("f", "A B", "08:00 12:00", hours: 1))));
    }

    [Fact]
    public void A_sliding_demand_moves_others_aside_at_a_later_start()
    {
        var engine = new ManualEngine("A-B B-C B-D D-C", 1);
        engine.Send(
            Submit("o", "B C", "08:00 22:00"),
            WorkOn("A-B", "07:00 11:00"));

        var events = engine.Send(Sliding("x", "A C", "08:00 22:00", hours: 2) with { Avoid = ["D"] });

        Assert.Equal(Given.Time("11:00"), events.OfType<DemandAccepted>().Single().SetUp);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sliding_booking_slides_past_an_outage(bool isMaintenance)
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Send(Sliding("x", "A B", "09:30 22:00", hours: 2));
        var end = Given.Time("11:00");

        var events = engine.Send(isMaintenance ? WorkOn("A-B", "10:00 11:00") : new Fail(Part.Span, "A-B", end));

        Assert.Equal(end, events.OfType<DemandChanged>().Single().SetUp);
        Assert.Empty(events.OfType<DemandInterrupted>());
    }

    [Theory]
    [InlineData("10:00", "12:00")]
    [InlineData("12:00", "14:00")]
    public void A_sliding_booking_waits_out_an_outage_with_no_known_end(string repair, string end)
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Send(Sliding("x", "A B", "09:00 22:00", hours: 2), new Fail(Part.Span, "A-B"));
        engine.AdvanceTo(repair);

        engine.Send(new Repair(Part.Span, "A-B"));
        engine.RunOut();

        Assert.Equal([$"{repair} up schedule", $"{end} down schedule"], LightOf(engine, "x"));
        Assert.Equal(0, engine.Figures.LightpathHoursLost);
    }

    [Fact]
    public void A_booking_whose_stated_span_is_gone_can_still_be_shortened()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Send(Submit("x", "A B", "08:00 12:00") with { Route = ["A-B"] }, new RemoveSpan("A-B"));

        Assert.Equal(["demand.changed x"], InShort(engine.Send(Extend("x", "10:00"))));
    }

    [Fact]
    public void A_change_sets_a_term_and_an_empty_list_clears_it()
    {
        var engine = new ManualEngine(Triangle, 1);
        engine.Book("x", "A B", "08:00 12:00");

        engine.Send(new ChangeDemand("x") { Via = ["C"], MaxKm = 5 });
        Assert.Equal("A-C C-B", engine.RouteOf("x"));

        var cleared = engine.Send(CommandJson.Read("""{"type":"demand.change","id":"x","via":[],"maxKm":[]}"""u8.ToArray()));
        Assert.True(cleared is [DemandChanged { Via: null, MaxKm: null }]);
    }

    [Fact]
    public void A_series_starts_no_sooner_than_its_set_up_and_changes_as_one_or_not_at_all()
    {
        var engine = new ManualEngine("A-B", 3);
        var hourly = new Repeat("0 * * * *", Given.Time("10:30"));
        var series = new SubmitDemand("s", "A", "B") { Duration = TimeSpan.FromMinutes(30), Repeat = hourly };
        engine.Send(series with { SetUp = Given.Time("08:30") });
        engine.Book("x", "A B", "10:00 11:00");

        Assert.Equal(["command.refused no-capacity"], InShort(engine.Send(new ChangeDemand("s") { Lightpaths = 3 })));
        var changed = engine.Send(new ChangeDemand("s") { Lightpaths = 2 }).OfType<DemandChanged>();
        Assert.Equal(["s@2030-01-07T09:00:00Z", "s@2030-01-07T10:00:00Z"], changed.Select(each => each.Demand));
    }

    [Theory]
    [InlineData("0 * * * *", "23 00 01 02")]
    [InlineData("0 */1 * * *", "23 00 01 02")]
    [InlineData("0 2 * * *", "00")]
    public void Only_an_hourly_series_runs_in_both_copies_of_a_repeated_hour(string cron, string hours)
    {
        var series = new SubmitDemand("s", "A", "B")
        {
            SetUp = Given.Time("2030-10-26T22:30:00Z"),
            Duration = TimeSpan.FromHours(1),
            Repeat = new Repeat(cron, Given.Time("2030-10-27T02:30:00Z"), "Europe/Paris"),
        };

        var accepted = new ManualEngine("A-B", 1).Send(series).OfType<DemandAccepted>();

        Assert.Equal(hours, string.Join(' ', accepted.Select(each => $"{each.SetUp.ToDateTimeOffset():HH}")));
    }

    private static ChangeDemand Extend(string id, string end) => new(id) { TearDown = Given.Time(end) };

    private static SubmitDemand Sliding(string id, string ends, string window, int hours) =>
        Submit(id, ends, window) with { Duration = TimeSpan.FromHours(hours) };
}
