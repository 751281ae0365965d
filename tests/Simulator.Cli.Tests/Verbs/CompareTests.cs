using System.Text.Json.Nodes;

namespace Simulator.Cli.Tests;

public sealed class CompareTests : IDisposable
{
    private static readonly string Released =
        Path.Combine(Folders.Repository, "tests", "Simulator.EndToEnd.Tests", "Released");

    private readonly Square square = new();

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task Two_plans_show_their_options_costs_stretch_and_links()
    {
        var roomy = await Plan("roomy.json");
        var tight = await Plan("tight.json", "--wavelengths", "2");

        var text = await Sldsim.Run("compare", roomy, tight);
        var json = (await Sldsim.Run("compare", roomy, tight, "--json")).Json;

        // With two wavelengths, d2 finds A-B full and goes the 35 km round the ring.
        Assert.Equal((0, ""), (text.Exit, text.Error));
        Assert.Matches(@"--wavelengths +not set +2\n", text.Out);
        Assert.Matches(@"Cost: channels +5 +7 +\+2 \(\+40\.0%\)\n", text.Out);
        Assert.True((bool)json["sameDemands"]!);
        Assert.Equal("""{"wavelengths":{"b":2}}""", json["options"]!.ToJsonString());
        Assert.Equal((1, 3.5), ((double)json["a"]!["stretch"]!["worst"]!, (double)json["b"]!["stretch"]!["worst"]!));
        Assert.Equal(["A-B A 3 2", "B-C C 0 1", "C-D D 0 1", "D-A A 0 1"], Links(json).Order());
    }

    [Fact]
    public async Task A_replays_plan_carries_the_same_demands_as_an_offline_one()
    {
        await square.RunReplay("--algorithm", "first-fit", "--setup-time", "1s", "--out", square.Folder["live.json"]);

        var run = await Sldsim.Run("compare", await Plan("offline.json"), square.Folder["live.json"], "--json");

        Assert.True((bool)run.Json["sameDemands"]!);
        Assert.Equal(["setupTime"], run.Json["options"]!.AsObject().Select(option => option.Key));
    }

    [Fact]
    public async Task It_says_when_a_demand_was_rejected_in_one()
    {
        var run = await Sldsim.Run("compare", await Plan("all.json"), await Plan("near.json", "--reach", "15"));

        Assert.Contains("not the same, so the costs are not like for like: 1 only in A, such as 'd1'", run.Out);
        Assert.Matches(@"too-far +0 +1\n", run.Out);
    }

    [Theory]
    [InlineData("d2,A,B,1", "d2,A,B,2", "1 of another size, such as 'd2'")]
    [InlineData("d2,A,B,1", "d2,A,D,1", "some ends or times are not")]
    [InlineData("T09:00", "T09:30", "some ends or times are not")]
    public async Task It_says_when_the_same_ids_asked_for_something_else(string before, string after, string verdict)
    {
        var first = await Plan("first.json");
        File.WriteAllText(square.Demands, File.ReadAllText(square.Demands).Replace(before, after));

        var run = await Sldsim.Run("compare", first, await Plan("second.json"));

        Assert.Contains(verdict, run.Out);
    }

    [Theory]
    [InlineData("A-B:10 B-C:10 C-D:10 D-A:15 A-C:30", "second.json has the span 'A-C'")]
    [InlineData("A-B:10 B-C:10 C-D:10", "first.json has the span 'D-A'")]
    [InlineData("A-B:10 B-C:10 C-D:99 D-A:15", "gives the span 'C-D' 99 km, and not 10")]
    public async Task Plans_of_different_networks_get_exit_2_and_the_cause(string spans, string cause)
    {
        var first = await Plan("first.json");
        WriteNetwork(spans);

        var run = await Sldsim.Run("compare", first, await Plan("second.json"));

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains("are of different networks", run.Error);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task A_plan_can_be_set_beside_one_of_a_larger_network_that_is_named()
    {
        var before = await Plan("before.json");
        WriteNetwork("A-B:10 B-C:10 C-D:10 D-A:15 A-C:5");

        var run = await Sldsim.Run("compare", before, await Plan("after.json"), "--network", square.Network, "--json");

        Assert.Equal(["A-B A 3 1", "A-C A 0 2"], Links(run.Json));
    }

    [Fact]
    public async Task Released_plans_are_compared_as_far_as_they_tell_and_further_with_their_network_and_demands()
    {
        string[] plans =
            ["compare", ReleasedFile("plans/wavelengths.json"), ReleasedFile("plans/daemon.json"), "--json"];
        string[] network = ["--network", ReleasedFile("network.json")];

        var alone = await Sldsim.Run(plans);
        var withNetwork = await Sldsim.Run([.. plans, .. network]);
        var whole = await Sldsim.Run([.. plans, .. network, "--demands", ReleasedFile("plans/demands.csv")]);

        Assert.Equal("shared", (string?)alone.Json["options"]!["protection"]!["b"]);
        Assert.Equal(46, (int)alone.Json["b"]!["cost"]!["channels"]!);
        Assert.NotEmpty(alone.Json["spans"]!.AsArray());
        Assert.Contains("no stretch. --network gives them", alone.Error);
        Assert.InRange((double)withNetwork.Json["a"]!["stretch"]!["mean"]!, 1, 10);
        Assert.Contains("--demands gives peaks", withNetwork.Error);
        Assert.Equal(7, whole.Json["links"]!.AsArray().Max(link => (int)link!["b"]!));
    }

    [Fact]
    public async Task Every_released_plan_equals_itself()
    {
        foreach (var plan in Directory.GetFiles(ReleasedFile("plans"), "*.json"))
        {
            var run = await Sldsim.Run("compare", plan, plan, "--network", ReleasedFile("network.json"));

            Assert.Matches(
                @"Demands +both carry the same ids and sizes\nOptions +the same\nSpans +none differs\n",
                run.Out);
        }
    }

    [Fact]
    public async Task A_released_plan_of_another_network_gets_exit_2()
    {
        var released = ReleasedFile("plans/protection.json");
        var renamed =
            square.Folder.Write("renamed.json", File.ReadAllText(released).Replace("-", "~").Replace("no~", "no-"));

        var besideANewPlan = await Sldsim.Run("compare", released, await Plan("square.json"));
        var besideAnOldPlan = await Sldsim.Run("compare", released, renamed);
        var onTheWrongNetwork = await Sldsim.Run("compare", released, released, "--network", square.Network);

        Assert.All([besideANewPlan, besideAnOldPlan, onTheWrongNetwork], run => Assert.Equal(2, run.Exit));
        Assert.Contains("has the span 'B-D'", besideANewPlan.Error);
        Assert.Contains("they use no span in common", besideAnOldPlan.Error);
        Assert.Contains("this is of another network", onTheWrongNetwork.Error);
    }

    [Fact]
    public async Task Two_runs_show_what_was_really_lit()
    {
        var cut = square.Folder.Write("cut.jsonl", """{"type":"span.fail","id":"B-C","at":"2030-01-07T11:00:00Z"}""");
        var calm = await Run("calm.jsonl");
        var troubled = await Run("troubled.jsonl", cut);

        var json = (await Sldsim.Run("compare", calm, troubled, "--network", square.Network, "--json")).Json;
        var withoutNetwork = await Sldsim.Run("compare", calm, troubled, "--json");

        // For its last hour, d3 goes the 35 km round the ring.
        Assert.True((bool)json["sameDemands"]!);
        Assert.Equal((5, 11), ((int)json["a"]!["cost"]!["channels"]!, (int)json["b"]!["cost"]!["channels"]!));
        Assert.Equal((11, 3.5), ((double)json["b"]!["lightpathHours"]!, (double)json["b"]!["stretch"]!["worst"]!));
        Assert.Equal(["A-B B 0 2", "C-D D 0 2", "D-A A 0 2"], Links(json));
        Assert.Equal(Links(json), Links(withoutNetwork.Json));
    }

    /// <summary>Only d2 ends at A after 10:00, and only d3 at C.</summary>
    [Theory]
    [InlineData("""{"type":"node.fail","id":"C","at":"2030-01-07T10:00:00Z"}""", "1 only in A, such as 'd3'")]
    [InlineData("""{"type":"demand.cancel","id":"d3","at":"2030-01-07T09:00:00Z"}""", "1 only in A, such as 'd3'")]
    [InlineData(
        """
        {"type":"node.fail","id":"A","at":"2030-01-07T10:30:00Z"}
        {"type":"node.repair","id":"A","at":"2030-01-07T11:00:00Z"}
        """,
        "1 for more or fewer lightpath-hours, such as 'd2'")]
    public async Task A_booking_that_was_never_lit_or_had_a_gap_is_not_carried_alike(string commands, string verdict)
    {
        var trouble = square.Folder.Write("trouble.jsonl", commands);
        var calm = await Run("calm.jsonl", "--out", square.Folder["calm.json"]);
        var troubled = await Run("troubled.jsonl", trouble, "--out", square.Folder["troubled.json"]);

        Sldsim[] comparisons =
        [
            await Sldsim.Run("compare", calm, troubled),
            await Sldsim.Run("compare", square.Folder["calm.json"], square.Folder["troubled.json"]),
            await Sldsim.Run("compare", await Plan("offline.json"), square.Folder["troubled.json"]),
        ];

        Assert.All(comparisons, run => Assert.Contains($"like for like: {verdict}\n", run.Out));
    }

    [Fact]
    public async Task A_demand_that_was_lit_and_then_cancelled_was_carried_for_fewer_hours()
    {
        var cancel = square.Folder.Write("cancel.jsonl", """
            {"type":"demand.cancel","id":"d3","at":"2030-01-07T11:00:00Z"}
            """);

        var run = await Sldsim.Run("compare", await Run("whole.jsonl"), await Run("cancelled.jsonl", cancel), "--json");

        Assert.Empty(run.Json["onlyInA"]!.AsArray());
        Assert.Equal("""["d3"]""", run.Json["otherHours"]!.ToJsonString());
    }

    [Fact]
    public async Task A_time_to_set_up_changes_nothing_that_a_run_carries()
    {
        var run =
            await Sldsim.Run("compare", await Run("prompt.jsonl"), await Run("slow.jsonl", "--setup-time", "10m"));

        Assert.Matches(@"Demands +both carry the same\n", run.Out);
    }

    /// <summary>The first day needs most channels, and the second has the fullest link.</summary>
    [Theory]
    [InlineData("channels", 6, 2)]
    [InlineData("congestion", 5, 5)]
    public async Task With_cost_periods_a_runs_costs_are_those_that_its_replay_showed(
        string objective,
        int channels,
        int congestion)
    {
        square.Folder.Write("demands.csv", """
            id,source,destination,lightpaths,setUp,tearDown
            out,A,C,2,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            back,B,A,2,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            wide,A,B,5,2030-01-08T08:00:00Z,2030-01-08T10:00:00Z
            """);
        var events = square.Folder["days.jsonl"];
        var replay = await square.RunReplay(
            "--cost-period", "1d", "--objective", objective, "--paths", "1", "--events", events, "--json");

        string[] choice = objective == "channels" ? [] : ["--objective", objective];
        var run = await Sldsim.Run(["compare", events, events, "--json", .. choice]);

        var cost = run.Json["a"]!["cost"]!;
        Assert.Equal((channels, congestion), ((int)cost["channels"]!, (int)cost["congestion"]!));
        Assert.Equal(replay.Json["cost"]!.ToJsonString(), cost.ToJsonString());
        Assert.Contains($"its dearest period by {objective}", run.Error);
    }

    [Fact]
    public async Task Runs_that_may_be_of_different_networks_get_a_note_unless_one_is_named()
    {
        var run = await Run("run.jsonl");

        var alone = await Sldsim.Run("compare", run, run);
        var withNetwork = await Sldsim.Run("compare", run, run, "--network", square.Network);

        Assert.Contains("Runs name no network", alone.Error);
        Assert.Equal("", withNetwork.Error);
    }

    [Theory]
    [InlineData("""{"type":"span.change","id":"C-D","km":11}""", "C-D")]
    [InlineData("""{"type":"span.add","id":"new","a":"C","b":"D","km":99}""", "new")]
    public async Task A_span_that_was_never_lit_can_still_show_that_the_networks_differ(string command, string span)
    {
        var run = await Run("run.jsonl", square.Folder.Write("works.jsonl", command));
        var foreign = square.Folder.Write("foreign.jsonl", File.ReadAllText(run).Replace("\"D\"", "\"Z\""));

        var comparison = await Sldsim.Run("compare", run, foreign);

        Assert.Equal(2, comparison.Exit);
        Assert.Contains($"span '{span}' joins other nodes in each", comparison.Error);
    }

    [Fact]
    public async Task A_run_may_add_and_remove_spans()
    {
        var works = square.Folder.Write("works.jsonl", """
            {"type":"span.add","id":"A-C","a":"A","b":"C","km":5,"at":"2030-01-06T00:00:00Z"}
            {"type":"span.remove","id":"C-D","at":"2030-01-06T00:00:00Z"}
            {"type":"span.remove","id":"A-C","at":"2030-01-08T00:00:00Z"}
            """);

        var calm = await Run("calm.jsonl");
        var rebuilt = await Run("rebuilt.jsonl", works);

        var run = await Sldsim.Run("compare", calm, rebuilt, "--network", square.Network, "--json");

        Assert.Equal(["A-B A 3 1", "A-C A 0 2"], Links(run.Json));
    }

    [Fact]
    public async Task A_run_with_a_gap_or_of_another_network_or_beside_a_plan_gets_exit_2_and_the_cause()
    {
        var whole = await Run("whole.jsonl");
        var gap =
            square.Folder.Write("gap.jsonl", string.Join('\n', File.ReadLines(whole).Where((_, line) => line != 2)));
        var foreign = square.Folder.Write("foreign.jsonl", File.ReadAllText(whole).Replace("\"B\"", "\"Z\""));

        (string Other, string Cause)[] cases =
        [
            (gap, "there is a gap in the events"),
            (foreign, "different networks: span 'A-B' joins other nodes in each"),
            (await Plan("plan.json"), "plan.json is a plan and"),
            (square.Demands, "this is not a plan"),
        ];
        foreach (var (other, cause) in cases)
        {
            var run = await Sldsim.Run("compare", whole, other);

            Assert.Equal((2, ""), (run.Exit, run.Out));
            Assert.Contains(cause, run.Error);
        }
    }

    private static string ReleasedFile(string name) => Path.Combine(Released, name);

    private static IEnumerable<string> Links(JsonNode json) =>
        json["links"]!.AsArray().Select(link => $"{link!["span"]} {link["from"]} {link["a"]} {link["b"]}");

    private void WriteNetwork(string spans) => square.Folder.Write("network.json", Given.Network(spans));

    private async Task<string> Plan(string name, params string[] options)
    {
        await square.RunPlan([.. options, "--out", square.Folder[name]]);
        return square.Folder[name];
    }

    private async Task<string> Run(string name, params string[] inputs)
    {
        await square.RunReplay([.. inputs, "--algorithm", "first-fit", "--events", square.Folder[name]]);
        return square.Folder[name];
    }
}
