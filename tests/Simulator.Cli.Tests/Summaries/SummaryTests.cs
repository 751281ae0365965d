using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Simulator.Formats;
using Simulator.Planning;

namespace Simulator.Cli.Tests;

/// <summary>From A to B, a fibre has two wavelengths, and the way by C is five times as long.</summary>
public sealed class SummaryTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public SummaryTests() => folder.Write("network.json", Given.Network("A-B:10 A-C:25 C-B:25", wavelengths: 2));

    private string Network => folder["network.json"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_plan_that_rejects_for_want_of_capacity_is_not_called_optimal_and_names_the_full_spans()
    {
        var demands = Demands(5);

        var run =
            await Sldsim.Run("plan", Network, demands, "--out", folder["plan.json"], "--report", folder["report.html"]);
        var verified = await Sldsim.Run("verify", Network, demands, folder["plan.json"]);

        Assert.All([run.Out, verified.Out, File.ReadAllText(folder["report.html"])], text =>
        {
            Assert.DoesNotContain("is optimal", text);
            Assert.Contains("plan may carry more", text);
        });
        Assert.Contains("spans 'A-B', 'A-C' and 'C-B' are full", run.Out);
    }

    [Fact]
    public async Task A_plan_that_carries_everything_at_its_bound_is_optimal()
    {
        var run = await Sldsim.Run("plan", Network, Demands(2), "--json");

        Assert.True((bool)run.Json["optimal"]!);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public async Task Shortest_routes_that_would_not_fit_do_not_make_a_plan_look_dearer(string verb)
    {
        var json = (await Sldsim.Run(verb, Network, Demands(3), "--json")).Json;
        var run = await Sldsim.Run(verb, Network, Demands(3), "--report", folder["report.html"]);

        Assert.Equal(
            (4, 3, false),
            ((int)json["cost"]!["channels"]!, (int)json["baseline"]!, (bool)json["baselineFits"]!));
        Assert.Null(json["saving"]);
        Assert.Contains("would not fit the fibres", run.Out);
        Assert.Contains("would not fit the fibres", File.ReadAllText(folder["report.html"]));
    }

    [Theory]
    [InlineData("plan", "blocked", 2)]
    [InlineData("replay", "blocked", 2)]
    [InlineData("plan", "wavelengths", 4)]
    [InlineData("replay", "wavelengths", 4)]
    public async Task The_figure_for_shortest_routes_takes_no_detour_where_they_are_full(
        string verb, string objective, int expected)
    {
        var run = await Sldsim.Run(verb, Network, Demands(4), "--objective", objective, "--json");

        Assert.Equal(expected, (int)run.Json["baseline"]!);
    }

    [Fact]
    public async Task A_replay_with_a_cut_says_why_shortest_routes_look_cheaper()
    {
        var cut = folder.Write("cut.jsonl", """{"type":"span.fail","id":"A-B","at":"2030-01-07T09:00:00Z"}""");

        var withCut = await Sldsim.Run("replay", Network, Demands(1), cut);
        var without = await Sldsim.Run("replay", Network, Demands(1));

        Assert.Contains("pays for its detours", withCut.Out);
        Assert.DoesNotContain("pays for its detours", without.Out);
    }

    [Fact]
    public async Task A_demand_that_could_never_fit_costs_the_others_no_room_under_ports()
    {
        var demands = folder.Write("wide.csv", """
            id,source,destination,lightpaths,setUp,tearDown
            x,A,B,4,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            y,A,B,4,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            z,A,B,1,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            wide,A,C,9,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            """);

        var run = await Sldsim.Run(
            "plan", Network, demands,
            "--objective", "ports", "--band-size", "2", "--wavelengths", "4", "--effort", "0.05", "--json");

        Assert.Equal(9 + 1, (int)run.Json["cost"]!["blocked"]!);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public async Task The_summary_and_the_report_give_the_mean_and_the_worst_stretch(string verb)
    {
        var run = await Sldsim.Run(verb, Network, Demands(4), "--json", "--report", folder["report.html"]);

        Assert.Equal((3, 5), ((double)run.Json["stretch"]!["mean"]!, (double)run.Json["stretch"]!["worst"]!));
        Assert.Contains("the worst is 5", File.ReadAllText(folder["report.html"]));
    }

    [Theory]
    [InlineData("--algorithm auto")]
    [InlineData("--algorithm tabu")]
    [InlineData("--algorithm exact --set warm-start=0")]
    [InlineData("--objective congestion")]
    [InlineData("--objective ports --band-size 2")]
    public void Progress_shows_costs_only_where_they_are_those_of_plans_that_can_be_built(string flags)
    {
        var (tight, _) = Watch(flags);
        var (roomy, cost) = Watch($"{flags} --wavelengths 16");

        Assert.Empty(tight);
        Assert.Equal(cost, roomy.Min(step => step.Cost));
        Assert.All(roomy, step => Assert.False(step.Bound > cost));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--protection shared")]
    [InlineData("--objective ports --band-size 2")]
    [InlineData("--cost-period 1h --setup-time 10m")]
    public async Task After_a_cut_the_plan_of_a_replay_passes_verify_and_its_links_show_what_was_lit(string flags)
    {
        var demands = folder.Write("cut.csv", """
            id,source,destination,lightpaths,setUp,tearDown
            early,A,C,2,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z
            x,A,B,2,2030-01-07T08:00:00Z,2030-01-07T12:00:00Z
            """);
        var cut = folder.Write("cut.jsonl", """{"type":"span.fail","id":"A-B","at":"2030-01-07T10:00:00Z"}""");
        string[] options = [.. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--wavelengths", "4"];

        string[] outputs = ["--out", folder["plan.json"], "--out-links", folder["links.csv"]];

        await Sldsim.Run(["replay", Network, demands, cut, .. options, .. outputs]);
        var verified = await Sldsim.Run("verify", Network, demands, folder["plan.json"], "--json");

        Assert.Empty(verified.Json["faults"]!.AsArray());
        var rows = File.ReadLines(folder["links.csv"]).Select(line => line.Split(','));
        var working = rows.ToDictionary(row => row[1] + row[2], row => row[5]);
        Assert.Equal(("2", "2", "2"), (working["AB"], working["AC"], working["CB"]));
    }

    [Fact]
    public async Task A_replay_in_periods_has_a_row_for_each_and_gives_the_dearest()
    {
        var demands = TwoWeeks();

        var json = (await Sldsim.Run("replay", Network, demands, "--cost-period", "7d", "--json")).Json;
        var text = (await Sldsim.Run("replay", Network, demands, "--cost-period", "7d")).Out;

        Assert.Equal(
            ["2030-01-07T00:00:00Z 2 2", "2030-01-14T00:00:00Z 1 3"],
            json["periods"]!.AsArray().Select(InShort));
        Assert.Equal(2, (int)json["cost"]!["channels"]!);
        Assert.Matches(@"Dearest period +from 2030-01-07\n", text);
        Assert.Matches(@"\n2030-01-14 +1 +1 +1 +0 +0 +3 +0\n", text);

        static string InShort(JsonNode? period) =>
            $"{period!["start"]} {period["cost"]!["channels"]} {period["lightpathHours"]}";
    }

    [Theory]
    [InlineData("--cost-period 7d", @"\nWith nothing lit +2 +0 +0 +0 +0\n")]
    [InlineData("", @"\n2029-12-31 +0 +2 +0 +0 +0\n")]
    public async Task Answers_in_a_week_with_no_light_have_a_row_too(string flags, string row)
    {
        var options = $"{flags} --lead all --start 2030-01-01T00:00:00Z".Trim().Split(' ');

        var run = await Sldsim.Run(["replay", Network, TwoWeeks(), .. options]);

        Assert.Matches(row, run.Out);
    }

    [Fact]
    public async Task A_period_says_so_too_if_its_shortest_routes_would_not_fit()
    {
        var run = await Sldsim.Run("replay", Network, Demands(3), "--cost-period", "7d");

        Assert.Matches(@"\n2030-01-07 +4 +would not fit ", run.Out);
    }

    [Fact]
    public async Task Without_periods_a_replay_has_a_row_for_each_week_only_if_it_is_longer_than_one()
    {
        var longer = (await Sldsim.Run("replay", Network, TwoWeeks(), "--json")).Json;
        var shorter = (await Sldsim.Run("replay", Network, Demands(2), "--json")).Json;

        var rows = longer["weeks"]!.AsArray()
            .Select(week => $"{week!["week"]} {week["working"]} {week["accepted"]} {week["lightpathHours"]}");
        Assert.Equal(["2030-01-07 2 1 2", "2030-01-14 1 1 3"], rows);
        Assert.Null(shorter["weeks"]);
    }

    [Theory]
    [InlineData("59m")]
    [InlineData("0")]
    public async Task A_period_under_an_hour_is_refused(string length)
    {
        var run = await Sldsim.Run("replay", Network, Demands(1), "--cost-period", length);

        Assert.Equal(2, run.Exit);
        Assert.Contains("--cost-period must be an hour or more", run.Error);
    }

    /// <summary>What a search reports on its way, and what its plan costs.</summary>
    private (List<SearchProgress> Reported, double? Cost) Watch(string flags)
    {
        var options = new PlanningOptions { Effort = 0.05 };
        foreach (var pair in flags.Split(' ').Chunk(2))
            options = PlanningOptionTable.All.Single(option => option.Flag == pair[0]).Parse(options, pair[1])!;
        var network = options.Apply(NetworkFile.Read(Network));
        var reported = new ConcurrentQueue<SearchProgress>();

        // The demand that must go round leaves channels for a later one, so that there is something to find.
        var round = Given.Demand("round", "A B", "10:00 11:00", 5) with { Avoid = ["A-B"] };
        Demand[] demands = [.. DemandFile.ReadFixed(Demands(5)), round];
        var control = new SearchControl(watcher: reported.Enqueue, stop: TestContext.Current.CancellationToken);
        var solution = Planner.Solve(network, demands, options, control);
        return ([.. reported], Costing.Of(network, solution, options).Of(options.Objective));
    }

    private string TwoWeeks() => folder.Write("weeks.csv", """
        id,source,destination,lightpaths,setUp,tearDown
        busy,A,B,2,2030-01-08T08:00:00Z,2030-01-08T09:00:00Z
        quiet,A,B,1,2030-01-16T08:00:00Z,2030-01-16T11:00:00Z
        """);

    /// <summary>So many demands of one lightpath, all at once.</summary>
    private string Demands(int count)
    {
        var rows =
            Enumerable.Range(1, count).Select(number => $"d{number},A,B,1,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z");
        var lines = rows.Prepend("id,source,destination,lightpaths,setUp,tearDown");
        return folder.Write("demands.csv", string.Join('\n', lines));
    }
}
