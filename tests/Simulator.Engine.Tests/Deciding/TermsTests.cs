using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

public class TermsTests
{
    [Fact]
    public void A_sliding_demand_waits_for_a_gap_that_is_long_enough_and_for_the_end_of_maintenance()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Book("x", "A B", "08:00 10:00");
        engine.Send(WorkOn("A-B", "11:00 11:30"));

        var accepted = engine.Send(Submit("y", "A B", "07:00 18:00") with { Duration = TimeSpan.FromHours(2) })
            .OfType<DemandAccepted>()
            .Single();

        Assert.Equal(Given.Window("11:30 13:30"), new Window(accepted.SetUp, accepted.TearDown));
    }

    [Theory]
    [InlineData("30 2 31 3 *", "Europe/Paris", "2030-04-01", "03-31T01:30")]
    [InlineData("30 2,3 31 3 *", "Europe/Paris", "2030-04-01", "03-31T01:30")]
    [InlineData("30 2 27 10 *", "Europe/Paris", "2030-11-01", "10-27T00:30")]
    [InlineData("15 2 6 10 *", "Australia/Lord_Howe", "2030-11-01", "10-05T15:45")]
    [InlineData("0 8 9 * FRI", null, "2030-01-15", "01-09T08:00 01-11T08:00")]
    [InlineData("0 6 * * 1-2", null, "2030-01-14", "01-07T06:00 01-08T06:00")]
    public void A_series_follows_cron_and_the_local_clocks(string cron, string? zone, string until, string starts)
    {
        var repeat = new Repeat(cron, Given.Time($"{until}T00:00:00Z"), zone);

        var events = new ManualEngine("A-B", 1).Send(Series("s", repeat));

        var expected = starts.Split(' ').Select(start => $"demand.accepted s@2030-{start}:00Z");
        Assert.Equal(expected, InShort(events.OfType<DemandAccepted>()));
    }

    [Theory]
    [InlineData("* * * * *", "UTC", "more than 10,000")]
    [InlineData("0 0 8 * * *", "UTC", "five fields")]
    [InlineData("61 8 * * *", "UTC", "five fields")]
    [InlineData("0 8 30 2 *", "UTC", "names no time")]
    [InlineData("0 8 * * *", "Mars/Olympus", "no time zone")]
    public void A_series_that_cannot_be_is_rejected_whole(string cron, string zone, string fault)
    {
        var series = Series("s", new Repeat(cron, Given.Time("2031-01-01T00:00:00Z"), zone));
        var rejected = Only<DemandRejected>(new ManualEngine("A-B", 1).Send(series));

        Assert.Equal(("s", Reason.Invalid), (rejected.Demand, rejected.Reason));
        Assert.Contains(fault, rejected.Message);
    }

    [Fact]
    public void Cancelling_a_series_cancels_its_unfinished_occurrences()
    {
        var engine = new ManualEngine("A-B", 1);
        engine.Send(Series("s", new Repeat("0 7,9,11 * * *", Given.Time("23:00"))));
        engine.AdvanceTo("09:30");

        string[] expected =
        [
            "demand.cancelled s@2030-01-07T09:00:00Z",
            "circuit.down s@2030-01-07T09:00:00Z cancel",
            "demand.cancelled s@2030-01-07T11:00:00Z",
            "command.refused finished",
        ];
        Assert.Equal(expected, InShort(engine.Send(new CancelDemand("s"), new CancelDemand("s"))));
    }

    [Theory]
    [InlineData(false, "demand.accepted z")]
    [InlineData(true, "demand.rejected z no-capacity")]
    public void With_conversion_a_duplex_demand_needs_a_wavelength_that_is_free_both_ways(
        bool areCrossed,
        string answer)
    {
        var engine = new ManualEngine("A-B", 2, new PlanningOptions { Conversion = Conversion.Full });
        engine.Send(areCrossed ? [Submit("w", "B A", "06:00 07:00")] : []);
        engine.Send(Submit("x", "A B", "06:00 12:00"), Submit("y", "B A", "06:00 12:00"));

        Assert.Equal([answer], InShort(engine.Send(Submit("z", "A B", "08:00 10:00") with { Duplex = true })));
        Assert.Empty(engine.RunOut().OfType<DemandInterrupted>());
    }

    [Fact]
    public void Restoration_keeps_to_the_terms()
    {
        var engine = new ManualEngine("A-B A-C:2 C-B:2 A-D:5 D-B:5", 4);
        engine.Send(Submit("x", "A B", "06:00 10:00") with { Avoid = ["C"] });
        engine.Send(Submit("y", "A B", "06:00 10:00") with { MaxKm = 3 });

        var events = engine.Send(new Fail(Part.Span, "A-B"));

        Assert.Equal("A-D D-B", engine.RouteOf("x"));
        Assert.Equal("y", events.OfType<DemandInterrupted>().Single().Demand);
    }

    private static SubmitDemand Series(string id, Repeat repeat) =>
        new(id, "A", "B") { Duration = TimeSpan.FromHours(1), Repeat = repeat };
}
