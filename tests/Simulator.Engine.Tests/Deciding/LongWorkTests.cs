using System.Text.Json;
using static Simulator.Engine.Tests.EventText;

namespace Simulator.Engine.Tests;

/// <summary>Commands that take several decisions, and time that passes between these.</summary>
public class LongWorkTests
{
    /// <summary>Thirty occurrences of ten minutes, a minute apart, from 07:00.</summary>
    private static readonly SubmitDemand Series = new("s", "A", "B")
    {
        MessageId = "m",
        SetUp = Given.Time("07:00"),
        Duration = TimeSpan.FromMinutes(10),
        Repeat = new Repeat("* * * * *", Given.Time("07:30")),
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_series_that_a_restart_cuts_short_goes_on_with_the_same_events(bool fromSnapshot)
    {
        // Two wavelengths leave most occurrences out, and only the first ten of those are told of a later start.
        var steady = new ManualEngine("A-B", 2);
        var shaken = new ManualEngine("A-B", 2);
        steady.Send(Series, new CancelDemand("s"));

        var beforeRestart = shaken.Take(shaken.Decide(Series).Take(2));
        if (fromSnapshot)
            shaken.RestartFromSnapshot();
        else
            shaken.RestartFromJournal();
        shaken.Send(Series, new CancelDemand("s"));

        Assert.InRange(beforeRestart.Count, 1, 29);
        Assert.Equal(Json(steady.Events), Json(shaken.Events));
        Assert.Empty(shaken.State.Bookings);
    }

    [Fact]
    public void Occurrences_that_time_overtakes_start_at_once_or_are_past()
    {
        var engine = new ManualEngine("A-B", 100);
        engine.Book("x", "A B", "07:20 08:00");
        engine.Take(engine.Decide(Series).First());

        Assert.Contains(
            "circuit.up x schedule",
            InShort(engine.Take(engine.Engine.KeepTime(engine.State, Given.Time("07:20")))));
        var rest = engine.AdvanceTo("07:20");

        Assert.Contains("demand.rejected s@2030-01-07T07:10:00Z past", InShort(rest));
        var first = rest.OfType<DemandAccepted>().First();
        Assert.Equal(
            ("s@2030-01-07T07:11:00Z", Given.Time("07:20"), Given.Time("07:21")),
            (first.Demand, first.SetUp, first.TearDown));
        Assert.Contains("circuit.up s@2030-01-07T07:11:00Z schedule", InShort(rest));
    }

    [Fact]
    public void A_bug_in_a_later_slice_ends_the_series_and_keeps_what_was_booked()
    {
        var settings = new EngineSettings { OnBug = _ => { }, OnFact = FailOnTheLast };
        var engine = new ManualEngine("A-B", 100, settings: settings);

        var answer = InShort(engine.Send(Series));

        Assert.Equal("command.refused invalid", answer[^1]);
        Assert.Equal(answer.Length - 1, engine.Send(new CancelDemand("s")).Count);

        static void FailOnTheLast(Fact fact)
        {
            if (fact is Published { Event: DemandAccepted { Demand: "s@2030-01-07T07:29:00Z" } })
                throw new InvalidOperationException("A bug.");
        }
    }

    [Fact]
    public void A_booking_that_falls_due_before_a_recovery_has_come_to_it_is_moved_first()
    {
        var engine = new ManualEngine("A-B A-C C-B", 1);
        engine.Book("soon", "A B", "06:01 07:00");
        engine.Book("later", "A B", "08:00 09:00");
        engine.Take(engine.Decide(new Fail(Part.Span, "A-B")).First());

        var due = engine.Take(engine.Engine.KeepTime(engine.State, Given.Time("06:01")));

        Assert.Equal(["demand.rerouted soon", "circuit.up soon schedule"], InShort(due));
        Assert.Equal("A-C C-B", engine.RouteOf("soon"));
        Assert.Equal(["demand.rerouted later"], InShort(engine.AdvanceTo("06:01")));
    }

    [Theory]
    [InlineData("demand.submit")]
    [InlineData("demand.change")]
    public void A_batch_that_stands_for_too_many_demands_is_refused_before_any_is_booked(string type)
    {
        var facts = 0;
        var engine = new ManualEngine("A-B", null, settings: new EngineSettings { OnFact = _ => facts++ });
        var largest = Minutely("s", 10_000);
        var more = Enumerable.Range(1, 5).Select(Command (each) =>
            type == "demand.submit" ? largest with { Id = $"s{each}" } : new ChangeDemand("s") { Lightpaths = each });

        var refused = Only<CommandRefused>(engine.Send(new CommandBatch([largest, .. more])));

        Assert.Equal(Reason.Invalid, refused.Reason);
        Assert.StartsWith("commands[5]: A batch books, changes and cancels at most 50,000 demands", refused.Message);
        Assert.Equal(1, facts);
    }

    [Fact]
    public void Occurrences_that_would_have_too_many_lightpaths_together_are_refused()
    {
        var engine = new ManualEngine("A-B", null);
        var series = Minutely("s", 250);
        var half = series with { Lightpaths = 2001 };
        const string Cause = "The occurrences would have more than 1,000,000 lightpaths together.";

        Assert.Equal(
            Cause,
            Only<DemandRejected>(engine.Send(series with { Lightpaths = 4001 })).Message);
        Assert.Equal($"commands[1]: {Cause}", RefusalOf(new CommandBatch([half, half with { Id = "t" }])));
        engine.Send(series);
        Assert.Equal(Cause, RefusalOf(new ChangeDemand("s") { Lightpaths = 4001 }));

        string RefusalOf(Command command) => Only<CommandRefused>(engine.Send(command)).Message;
    }

    [Fact]
    public void Rates_count_towards_that_limit_as_lightpaths()
    {
        var engine = FlexibleGrid.EngineOn("A-B", slots: 20);
        var series = Minutely("s", 250);
        var lightpath = engine.State.Network.Optics!.LightpathGbps;
        var half = series with { Id = "t", Gbps = 2001 * lightpath };
        engine.Send(series);

        var batch = new CommandBatch([half, half with { Id = "u" }]);
        var change = new ChangeDemand("s") { Gbps = 4001 * lightpath };

        Assert.EndsWith("lightpaths together.", Only<CommandRefused>(engine.Send(batch)).Message);
        Assert.EndsWith("lightpaths together.", Only<CommandRefused>(engine.Send(change)).Message);
    }

    [Fact]
    public void A_batch_is_refused_at_its_first_faulty_series_whatever_follows()
    {
        var engine = new ManualEngine("A-B", null);
        var largest = Enumerable.Range(0, 6).Select(each => Minutely($"s{each}", 10_000));

        var refused = Only<CommandRefused>(engine.Send(new CommandBatch([Minutely("t", 10_001), .. largest])));

        Assert.StartsWith("commands[0]: 't' would be rejected. repeat has more than 10,000", refused.Message);
    }

    [Fact]
    public void A_batch_whose_series_would_echo_too_much_together_is_refused()
    {
        var tags = JsonSerializer.SerializeToElement(new { note = new string('x', 40_000) });
        var series = Minutely("s", 1000) with { Tags = tags };

        var answer = new ManualEngine("A-B", null).Send(new CommandBatch([series, series with { Id = "t" }]));

        Assert.Contains(
            "commands[1]: The batch's echoed tags",
            Only<CommandRefused>(answer).Message);
    }

    [Fact]
    public void A_batch_is_refused_once_it_has_caused_too_many_events()
    {
        const int Spans = 250;
        var star = string.Join(' ', Enumerable.Range(0, Spans).Select(leaf => $"Hub-N{leaf}"));
        var engine = new ManualEngine(star, 1);
        Command[] flap = [new Fail(Part.Node, "Hub"), new Repair(Part.Node, "Hub")];

        var answer = engine.Send(new CommandBatch([.. Enumerable.Repeat(flap, 500).SelectMany(both => both)]));

        var refused = Only<CommandRefused>(answer);
        Assert.Equal("commands[800]: A batch causes at most 200,000 events. Split it.", refused.Message);
    }

    private static SubmitDemand Minutely(string id, int occurrences) => Series with
    {
        Id = id,
        MessageId = null,
        Repeat = new Repeat("* * * * *", Series.SetUp!.Value.AfterMinutes(occurrences)),
    };
}
