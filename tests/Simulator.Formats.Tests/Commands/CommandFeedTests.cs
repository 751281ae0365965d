using System.Text;
using Simulator.Contracts;

namespace Simulator.Formats.Tests;

public class CommandFeedTests
{
    private const string Table = """
        id,source,destination,setUp,tearDown
        late,A,B,2030-01-07T12:00:00Z,2030-01-07T13:00:00Z
        early,A,B,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z
        """;

    private const string Cut = """
        { "type": "span.fail", "id": "A-B", "at": "2030-01-07T10:00:00Z", "messageId": "cut" }
        """;

    private const string Trace = "time,A>B\n2030-01-07T08:00:00Z,5\n2030-01-07T08:05:00Z,0";

    [Fact]
    public void Inputs_are_merged_by_time_and_lines_go_as_they_are()
    {
        var feed = Feed(new() { Lead = TimeSpan.FromHours(1) }, Table, Cut);

        var sent = feed.Select(fed => $"{IdOf(fed)} {Reading.ClockTime(fed.Command.At!.Value)}");
        Assert.Equal(["early 07:00", "A-B 10:00", "late 11:00"], sent);
        Assert.Equal(Cut, Encoding.UTF8.GetString(feed.ElementAt(1).Body));
        Assert.True(feed.IsInOrder);
    }

    [Fact]
    public void A_row_has_the_same_message_id_each_time_and_another_row_has_another()
    {
        string?[] once = [.. Feed(new(), Table).Select(fed => fed.Command.MessageId)];

        Assert.Equal(once, Feed(new(), Table).Select(fed => fed.Command.MessageId));
        Assert.Distinct(once.Concat(Feed(new() { IdPrefix = "b-" }, Table).Select(fed => fed.Command.MessageId)));
    }

    [Fact]
    public void A_row_with_no_id_keeps_the_id_and_message_id_of_the_first_release_and_is_known_by_its_content()
    {
        const string Header = "source,destination,setUp,tearDown";
        const string Row = "A,B,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z";

        var alone = (SubmitDemand)Feed(new(), $"{Header}\n{Row}").Single().Command;
        var named = (SubmitDemand)Feed(new(), $"id,{Header}\nd1,{Row}").Single().Command;
        var moved = (SubmitDemand)Feed(new() { Lead = null }, $"{Header}\nC{Row}\n{Row}").Last().Command;
        var prefixed = (SubmitDemand)Feed(new() { IdPrefix = "b-" }, $"{Header}\n{Row}").Single().Command;

        Assert.Equal(("d1", named.MessageId), (alone.Id, alone.MessageId));
        Assert.Equal(("d2", alone.Row), (moved.Id, moved.Row));
        Assert.Distinct([alone.Row, named.Row, prefixed.Row]);
    }

    [Fact]
    public void A_row_with_a_rate_has_the_message_id_of_its_lightpaths_as_in_the_first_release()
    {
        const string Row = "x,A,B,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z";

        var byRate = Feed(new(), $"id,source,destination,setUp,tearDown,gbps\n{Row},250").Single().Command;
        var byCount = Feed(new(), $"id,source,destination,setUp,tearDown,lightpaths\n{Row},3").Single().Command;

        Assert.Equal(250, Assert.IsType<SubmitDemand>(byRate).Gbps);
        Assert.Equal(byCount.MessageId, byRate.MessageId);
    }

    [Theory]
    [InlineData(true, 2, "400G")]
    [InlineData(false, 1, null)]
    public void A_row_s_rate_and_mode_count_only_with_modes(bool hasModes, int messages, string? mode)
    {
        const string Row =
            "id,source,destination,setUp,tearDown,mode,gbps\nx,A,B,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z,400G";

        var feed = Feed(new() { HasModes = hasModes }, $"{Row},50", $"{Row},100");

        Assert.Equal(messages, feed.Select(fed => fed.Command.MessageId).Distinct().Count());
        Assert.Equal(mode, Assert.IsType<SubmitDemand>(feed.First().Command).Mode);
        Assert.Equal(!hasModes, feed.IgnoresModes);
    }

    [Fact]
    public void The_whole_set_at_once_has_no_instants_and_keeps_its_order()
    {
        var feed = Feed(new() { Lead = null }, Table);

        Assert.Equal([("late", null), ("early", null)], feed.Select(fed => (IdOf(fed), fed.Command.At)));
    }

    [Fact]
    public void A_shift_moves_every_time_by_the_same_amount()
    {
        var feed = Feed(new() { Lead = TimeSpan.Zero, ShiftTo = Given.Time("2040-05-01T00:00:00Z") }, Table, Cut);

        Assert.Equal(
            ["2040-05-01T00:00:00Z", "2040-05-01T02:00:00Z", "2040-05-01T04:00:00Z"],
            feed.Select(fed => fed.Command.At.ToString()));
        Assert.Equal(Given.Time("2040-05-01T05:00:00Z"), feed.Last);
    }

    [Fact]
    public void Each_repeat_is_a_week_later_and_has_fresh_ids()
    {
        var feed = Feed(new() { Repeat = 2, Lead = TimeSpan.Zero }, Table, Trace, Cut);

        Assert.Equal(["early~2", "A>B_20300114T0800Z_20300114T0805Z", "A-B", "late~2"], feed.Skip(4).Select(IdOf));
        Assert.Distinct(feed.Select(fed => fed.Command.MessageId));
    }

    [Fact]
    public void An_advance_comes_after_the_rows_that_it_passes()
    {
        var feed = Feed(new(), Table, """{"type":"clock.advance","to":"2030-01-09T00:00:00Z"}""");

        Assert.IsType<AdvanceClock>(feed.Last().Command);
    }

    [Fact]
    public void A_static_set_cannot_be_fed()
    {
        var refusal = Assert.Throws<InputException>(() => Feed(new(), "source,destination\nA,B"));

        Assert.Contains("for 'plan' alone", refusal.Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("early")]
    public void A_row_that_another_is_diverse_from_is_submitted_first(string namedByLate)
    {
        var table = $"""
            id,source,destination,setUp,tearDown,diverseFrom
            early,A,B,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z,late;booked
            late,A,B,2030-01-07T12:00:00Z,2030-01-07T13:00:00Z,{namedByLate}
            """;

        var sent =
            from fed in Feed(new() { Lead = TimeSpan.FromHours(1), IdPrefix = "p-" }, table)
            let submit = (SubmitDemand)fed.Command
            select $"{submit.Id} {Reading.ClockTime(submit.At!.Value)} [{string.Join(' ', submit.DiverseFrom ?? [])}]";

        Assert.Equal(["p-late 07:00 []", "p-early 07:00 [p-late booked]"], sent);
    }

    [Fact]
    public void In_a_later_week_a_row_keeps_apart_from_that_weeks_copy_of_a_command()
    {
        const string Command = """
            {"type":"demand.submit","id":"x","source":"A","destination":"B","tearDown":"2030-01-07T09:00:00Z"}
            """;
        const string Row =
            "id,source,destination,setUp,tearDown,diverseFrom\ny,A,B,2030-01-07T08:00Z,2030-01-07T09:00Z,x";

        var submits = Feed(new() { Repeat = 2 }, Command, Row).Select(fed => (SubmitDemand)fed.Command);

        Assert.Equal(["x", "x~2"], submits.SelectMany(submit => submit.DiverseFrom ?? []));
    }

    [Fact]
    public void The_commands_in_a_batch_move_to_a_later_week_with_it()
    {
        var batch = new CommandBatch(
        [
            new ChangeDemand("x") { DiverseFrom = ["y"] },
            new RerouteDemand("x"),
            new ChangeMaintenance("m") { End = Given.Time("12:00") },
        ]);
        var line = Encoding.UTF8.GetString(CommandJson.Write(batch with { At = Given.Time("08:00") }));

        var later = Assert.IsType<CommandBatch>(Feed(new() { Repeat = 2 }, line).Last().Command).Commands;

        Assert.Equal(["x~2", "x~2", "m~2"], later.Cast<TargetedCommand>().Select(command => command.Id));
        Assert.True(later[0] is ChangeDemand { DiverseFrom: ["y~2"] });
        Assert.Equal(Given.Time("2030-01-14T12:00:00Z"), Assert.IsType<ChangeMaintenance>(later[2]).End);
    }

    private static string IdOf(FedCommand fed) => ((TargetedCommand)fed.Command).Id;

    private static CommandFeed Feed(FeedOptions options, params string[] inputs) =>
        new(inputs.Select(text => new Reading().Open(text)), options);
}
