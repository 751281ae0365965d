using Simulator.Daemon;
using Simulator.Formats;
using Simulator.Storage;

namespace Simulator.Cli.Tests;

public sealed class UsageVerbTests : IDisposable
{
    private const string Formula = "=1+1;<b>";

    private readonly Square square = new();

    public UsageVerbTests() => square.Folder.Write("demands.csv", $"""
        id,source,destination,lightpaths,setUp,tearDown,Customer,site
        long,A,C,2,2030-01-07T00:00:00Z,2030-01-07T20:00:00Z,"{Formula}",
        short,A,B,3,2030-01-07T09:00:00Z,2030-01-07T10:00:00Z,,Köln
        next,B,A,1,2030-01-14T00:00:00Z,2030-01-14T06:00:00Z,acme,Köln
        """);

    private string Events => square.Folder["events.jsonl"];

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task The_table_has_the_totals_and_the_manuals_example_day()
    {
        await Replay();

        var run = await Count("--by", "day");

        Assert.Equal("""
            Network          given
            Counted          2030-01-07T00:00:00Z to 2030-01-14T06:00:00Z
            Lightpath-hours  49
            Lightpaths lit   peak 5, mean 0.28, p95 2

            day         peak  mean  p95  lightpathHours  hours
            2030-01-07  5     1.79  2    43              24
            2030-01-14  1     1     1    6               6

            """, run.Out);
    }

    [Fact]
    public async Task A_kept_column_stays_text_in_the_spreadsheet_and_on_the_page()
    {
        var replay = await Replay("--tags", "customer");

        string[] outputs = ["--out", square.Folder["u.csv"], "--report", square.Folder["u.html"]];

        await Count(["--by", "tag:customer", "--to", "2030-01-08", .. outputs]);

        Assert.Contains("ignored columns: 'site'. --tags NAME,… keeps columns as tags.", replay.Error);
        var origin = $"{ThisRelease.Name},network=given by=tag:customer to=2030-01-08T00:00:00Z";
        string[] lines =
        [
            "tag:customer,peak,mean,p95,lightpathHours,hours,release,options",
            $",3,0.125,0,3,24,{origin}",
            $"\"'{Formula}\",2,1.666667,2,40,24,{origin}",
        ];
        Assert.Equal(lines, File.ReadAllLines(square.Folder["u.csv"]));
        var page = File.ReadAllText(square.Folder["u.html"]);
        Assert.DoesNotContain("<b>", page);
        Assert.Contains("&lt;b&gt;", page);
        Assert.Contains("A → B, Mon 7 Jan 2030 09:00 – 10:00: 5", System.Net.WebUtility.HtmlDecode(page));
    }

    [Fact]
    public async Task Kept_columns_join_the_stated_tags_and_a_missing_one_is_refused()
    {
        var table = square.Folder.Write("tagged.csv", """
            source;destination;tags;Cost Centre
            A;B;{"costCentre":"old","n":1};0042
            A;B;;
            """);

        var kept =
            await Sldsim.Run("convert", table, "--tags", "costCentre,source", "--out", square.Folder["clean.csv"]);
        var refused = await Sldsim.Run("convert", table, "--tags", "cost center", "--out", square.Folder["none.csv"]);

        Assert.DoesNotContain("ignored", kept.Error);
        Assert.Equal(
            ["""{"costCentre":"0042","source":"A","n":1}""", """{"source":"A"}"""],
            DemandFile.Read(square.Folder["clean.csv"]).Select(row => row.Tags));
        Assert.Equal(2, refused.Exit);
        Assert.Contains(
            "--tags names 'cost center', and there is no such column. The nearest name is 'Cost Centre'.",
            refused.Error);
    }

    [Theory]
    [InlineData("--by owner", "Nothing that was lit has an owner.")]
    [InlineData("--by tag:owner", "Nothing that was lit has the tag 'owner'.")]
    [InlineData("--from 2031-01-01", "Nothing was lit in that range.")]
    [InlineData("--from 2030-01-09 --to 2030-01-10", "Nothing was lit in that range.")]
    public async Task An_empty_answer_says_why(string options, string note)
    {
        await Replay();

        var run = await Count([.. options.Split(' '), "--report", square.Folder["u.html"]]);

        Assert.Equal(0, run.Exit);
        Assert.StartsWith($"Note: {note}", run.Error);
    }

    [Fact]
    public async Task A_daemon_and_its_store_count_what_is_still_lit_up_to_their_clock()
    {
        var store = square.Folder["store.db"];
        var advance = square.Folder.Write("advance.jsonl", """{"type":"clock.advance","to":"2030-01-07T15:00:00Z"}""");
        var answers = new List<Sldsim>();
        await using (var daemon = await Serve(store))
        {
            await Sldsim.Run("feed", square.Demands, advance, "--tags", "site", "--server", daemon.Urls[0]);
            answers.Add(await BySite("--server", daemon.Urls[0]));
            answers.Add(await BySite("--store", store));
        }

        var atRest = File.ReadAllBytes(store);
        answers.Add(await Sldsim.RunWith(new() { ["SLDSIM_STORE"] = store }, "usage", "--by", "tag:site", "--json"));

        string[] rows = [" 2 2 2 30 15", "Köln 3 0.2 3 3 15"];
        Assert.All(answers, answer => Assert.Equal(rows, answer.Json["rows"]!.AsArray().Select(NaiveUsage.Spell)));
        Assert.Equal(atRest, File.ReadAllBytes(store));
        Assert.Single(
            Enumerable.Range(0, 2).Select(index => File.ReadAllText(square.Folder[$"{index}.html"])).Distinct());

        Task<Sldsim> BySite(params string[] source) =>
            Sldsim.Run(
                ["usage", .. source, "--by", "tag:site", "--json", "--report", square.Folder[$"{answers.Count}.html"]]);
    }

    [Theory]
    [InlineData("--by link,month", "--by takes any of link, day, week, owner and tag:NAME, and 'month' is none of them.")]
    [InlineData("--by tag:", "'tag:' is none of them.")]
    [InlineData("--from 7.1.2030", "--from must be a date such as 2030-01-07 or an instant")]
    [InlineData("--from 2030-01-07 --to 2030-01-07", "--to must be after --from")]
    [InlineData("a.json", "EVENTS is missing")]
    [InlineData("a.json b.jsonl --store c.db", "Give just one of NETWORK and EVENTS, --server or --store.")]
    [InlineData("--json", "Say what to count")]
    [InlineData("--store no-such.db", "There is no store at no-such.db.")]
    public async Task A_bad_question_gets_exit_2_and_the_cause(string arguments, string cause)
    {
        var run = await Sldsim.Run(["usage", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData("\"seq\":4,", "\"seq\":5,", "line 4: there is a gap in the events: seq 4 is missing.")]
    [InlineData("acme", "\\ud800", "has a tag that is not Unicode text.")]
    [InlineData("\"type\":\"circuit.up\"", "\"type\":\"circuit.lit\"", "which is not up.")]
    [InlineData("B-C", "B-E", "these events are from another network: seq ")]
    [InlineData("\"to\":\"C\"", "\"to\":\"D\"", "the span 'B-C' from 'B' to 'D', and in the network it joins 'B' and 'C'.")]
    public async Task Events_that_are_not_this_networks_whole_story_get_exit_2_and_no_file(
        string text, string edit, string cause)
    {
        await Replay("--tags", "customer");
        File.WriteAllText(Events, File.ReadAllText(Events).Replace(text, edit));

        var run = await Count("--by", "tag:customer", "--out", square.Folder["u.csv"]);

        Assert.Equal((2, false), (run.Exit, File.Exists(square.Folder["u.csv"])));
        Assert.Contains(cause, run.Error);
    }

    private Task<DaemonHost> Serve(string store)
    {
        var settings = new DaemonSettings
        {
            Store = Store.At(store),
            Network = NetworkFile.Read(square.Network),
            Options = new PlanningOptions { Algorithm = "first-fit" },
            Clock = ClockSetting.Manual,
            Start = Instant.Parse("2030-01-06T00:00:00Z"),
            Urls = ["http://127.0.0.1:0"],
        };
        return DaemonHost.Start(settings, Serilog.Core.Logger.None);
    }

    private Task<Sldsim> Replay(params string[] options) =>
        square.RunReplay(["--algorithm", "first-fit", "--events", Events, .. options]);

    private Task<Sldsim> Count(params string[] options) => Sldsim.Run(["usage", square.Network, Events, .. options]);
}
