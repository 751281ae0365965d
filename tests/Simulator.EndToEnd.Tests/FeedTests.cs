namespace Simulator.EndToEnd.Tests;

public sealed class FeedTests(PrivateRabbit rabbit) : ProcessTest
{
    private static readonly string[] Figures = ["sent", "accepted", "rejected", "refused", "repeated"];

    [Theory]
    [InlineData("--server")]
    [InlineData("--broker")]
    public async Task It_sums_up_the_answers_shows_no_old_one_as_new_and_may_be_strict(string way)
    {
        var ownNames = $@"^{Name}\.";
        var broker = way == "--broker" ? On(rabbit.NewUser(Name, ownNames, ownNames, ownNames)) : [];
        var daemon = await Serve(Manual(broker));
        if (way == "--broker")
            await daemon.Connected();
        string[] where = way == "--broker" ? broker : [way, daemon.Url];
        var tooWide = Submit("wide", ""","lightpaths":41""");
        var nobody = """{"type":"demand.cancel","id":"nobody","messageId":"m"}""";

        Assert.Equal((1, "4 1 1 1 1"), Feed(Submit("x"), tooWide, Submit("x"), nobody));
        Assert.Equal((0, "4 1 0 0 3"), Feed(Submit("x"), tooWide, Submit("y"), nobody));

        (int, string) Feed(params string[] commands)
        {
            var file = Folder.Write("commands.jsonl", string.Join('\n', commands));
            using var feed = Executable.Run(["feed", file, "--json", "--strict", .. where]);
            return (feed.ExitCode, string.Join(' ', Figures.Select(name => Field(feed.Out, name))));
        }
    }

    [Fact]
    public void It_says_so_when_no_daemon_takes_from_the_queue()
    {
        var file = Folder.Write("one.jsonl", Submit("x"));

        using var feed = Executable.Run(["feed", file, "--json", "--strict", .. On(rabbit.Start())]);

        Assert.Contains($"No daemon takes from the queue {Name}.commands.", feed.Error);
        Assert.Equal(1, feed.ExitCode);
        Assert.Equal(["1", "1", ""], new[] { "sent", "unanswered", "accepted" }.Select(name => Field(feed.Out, name)));
    }
}
