using System.Text.Json.Nodes;
using Simulator.Studies;

namespace Simulator.Cli.Tests;

public sealed class StudyTests : IDisposable
{
    private const string Drawn = """
        {
          "with": {"network": "network.json", "count": 12, "overlap": 0.5},
          "experiments": [{
            "name": "sizes",
            "vary": {"paths": [1, 2], "algorithm": ["shortest", "sequential"]},
            "seeds": 3,
            "show": [{"name": "gain", "measure": "wavelengths", "against": {"algorithm": "shortest"}}]
          }]
        }
        """;

    private readonly Square square = new();

    public static TheoryData<string> BuiltIns => [.. BuiltIn.Studies.All];

    private string Out => square.Folder["out"];

    public void Dispose() => square.Dispose();

    [Theory]
    [MemberData(nameof(BuiltIns))]
    public async Task A_built_in_study_is_sound_in_both_sizes(string name)
    {
        var full = await Sldsim.Run("study", name, "--check", "--json", "--out", Out);
        var quick = await Run((await Sldsim.Run("study", name, "--print")).Out, "--check", "--quick");

        Assert.Equal(("", ""), (full.Error, quick.Error));
        Assert.InRange((int)quick.Json["runs"]!, 1, (int)full.Json["runs"]! - 1);
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public async Task The_study_of_the_flexible_grid_runs_and_gives_what_simulate_gives()
    {
        var study = JsonNode.Parse((await Sldsim.Run("study", "flexible-grid", "--print")).Out)!;
        foreach (var experiment in study["experiments"]!.AsArray())
        {
            experiment!["quick"]!["with"] =
                JsonNode.Parse("""{"requests": 60, "warm-up": 0, "wavelengths": 10, "paths": 3}""");
            experiment["quick"]!["seeds"] = 1;
        }

        var run = await Run(study.ToJsonString(), "--quick");
        var simulated = await Sldsim.Run(
            ("simulate nsfnet-flex --gbps 25-100 --holding-cap 2 --objective blocked --erlangs 250 --replications 1 "
                + "--requests 60 --warm-up 0 --wavelengths 10 --paths 3 --json").Split(' '));

        Assert.Equal((0, 0), (run.Exit, (int)run.Json["failed"]!));
        var row = Table("nsfnet.runs.csv").Single(each => each["erlangs"] == "250" && each["method"] == "auto");
        Assert.InRange((double)simulated.Json["blocking"]!, 0.05, 0.95);
        Assert.Equal((double)simulated.Json["blocking"]!, (double)JsonNode.Parse(row["blocking"])!, precision: 6);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public async Task With_modes_blocking_is_a_share_of_the_Gbps(string verb)
    {
        square.Folder.Write("ring.json", FlexRing.Json);
        square.Folder.Write("rates.csv", """
            source,destination,gbps,setUp,tearDown
            A,B,50,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            A,C,950,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            """);

        await Run($$$"""
            {"experiments": [
              {"name": "x", "run": "{{{verb}}}", "with": {"network": "ring.json", "demands": "rates.csv"}}]}
            """);

        Assert.Equal("0.95", Table("x.runs.csv")[0]["blocking"]);
    }

    [Fact]
    public async Task The_example_in_the_docs_runs()
    {
        var page = File.ReadAllText(Path.Combine(Folders.Repository, "docs", "research.md"));
        var firstExample = page.Split("```json")[1].Split("```")[0];

        var run = await Run(firstExample, "--quick");

        Assert.Equal((0, 0), (run.Exit, (int)run.Json["failed"]!));
    }

    [Fact]
    public async Task A_run_gives_what_the_verbs_give_for_the_same_options_and_seed()
    {
        string[] recipe = ["--count", "12", "--overlap", "0.5", "--seed", "3"];

        await Run(Drawn);
        await Sldsim.Run(["generate", square.Network, "--out", square.Demands, .. recipe]);
        var planned = await square.RunPlan("--algorithm", "sequential", "--paths", "2", "--json");

        var row = Table("sizes.runs.csv")
            .Single(each => each["paths"] == "2" && each["algorithm"] == "sequential" && each["seed"] == "3");
        Assert.Equal($"{planned.Json["cost"]!["channels"]}", row["channels"]);
    }

    [Fact]
    public async Task A_study_goes_on_with_the_runs_that_are_missing_or_damaged_and_ends_the_same()
    {
        await Run(Drawn, "--threads", "1");
        var whole = Table("sizes.gain.csv");
        var kept = Directory.GetFiles(Path.Combine(Out, "runs"));
        File.Delete(kept[0]);
        File.WriteAllText(kept[1], "{\"figures\":[{\"meas");

        var again = await Run(Drawn, "--threads", "3");

        Assert.Equal((12, 10), ((int)again.Json["runs"]!, (int)again.Json["resumed"]!));
        Assert.Equal(whole, Table("sizes.gain.csv"));
    }

    [Fact]
    public async Task A_changed_input_is_run_again()
    {
        const string Study = """
            {"experiments": [{"name": "own", "with": {"network": "network.json", "demands": "demands.csv"}}]}
            """;
        await Run(Study);
        var before = Table("own.channels.csv")[0]["mean"];
        File.AppendAllText(square.Demands, "\nd4,C,D,5,2030-01-07T10:00:00Z,2030-01-07T12:00:00Z");

        var again = await Run(Study);

        Assert.Equal(0, (int)again.Json["resumed"]!);
        Assert.Equal(("5", "10"), (before, Table("own.channels.csv")[0]["mean"]));
    }

    [Fact]
    public async Task One_failed_run_is_reported_and_costs_nothing_else()
    {
        var run = await Run("""
            {"experiments": [{
              "name": "limit",
              "with": {"network": "usa7", "algorithm": "branch-and-bound", "paths": 1},
              "vary": {"count": [3, 50, 4]}
            }]}
            """);

        Assert.Equal(1, run.Exit);
        Assert.Equal("limit, count 50, seed 1", (string)Assert.Single(run.Json["failures"]!.AsArray())!["run"]!);
        Assert.Equal(["1", "0", "1"], Table("limit.channels.csv").Select(row => row["runs"]));
        Assert.Contains("exponential time", File.ReadAllText(Path.Combine(Out, "report.html")));
    }

    [Fact]
    public async Task Every_fault_is_told_once_with_its_line_before_any_run()
    {
        var run = await Run("""
            {"with": {"network": "usa7"}, "experiments": [
              {"name": "sound", "with": {"count": 3}},
              {"name": "a", "with": {"pahts": 2}, "vary": {"count": [5, 6]}},
              {"name": "b", "vary": {"count": [5, "many"]}},
              {"name": "c", "with": {"algorithm": "taboo"}, "seeds": 4},
              {"name": "d", "with": {"count": 1, "correlation": 0.5}},
              {"name": "e", "with": {"demands": "missing.csv"}},
              {"name": "f", "with": {"demands": "demands.csv"}},
              {"name": "../g", "sedes": 3},
              {"name": "h", "show": [{"name": "x", "measure": "chanels"}]},
              {"name": "i", "vary": {"paths": [1, 2]}, "show": [{"name": "x", "measure": "channels", "against": {"paths": 3}}]},
              {"name": "j", "run": "simulate", "with": {"erlangs": 5}},
              {"name": "sound"}
            ]}
            """);

        (int Line, string Cause)[] expected =
        [
            (3, "nearest name is 'paths'"),
            (4, "count must be a whole number"),
            (5, "no algorithm 'taboo'"),
            (6, "runs from 0 to 0"),
            (7, "no such file"),
            (8, "no node 'A'"),
            (9, "nearest name is 'seeds'"),
            (9, "letters, digits and dashes"),
            (10, "nearest name is 'channels'"),
            (11, "no level '3'"),
            (12, "no limit on wavelengths"),
            (13, "is taken"),
        ];
        var faults = run.Error.TrimEnd().Split('\n');
        Assert.Equal((2, expected.Length), (run.Exit, faults.Length));
        foreach (var ((line, cause), fault) in expected.Zip(faults))
            Assert.Matches($@"line {line}\b.*{cause}", fault);
        Assert.False(Directory.Exists(Out));
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("""{"experiments": []}""")]
    [InlineData("""{"experiments": [3, null, []]}""")]
    [InlineData("""{"with": 3, "experiments": [{"name": "a", "vary": {"x": [], "y": [{}, []]}, "seeds": 0, "show": [3, {"region": 1}]}]}""")]
    [InlineData("""{"experiments": [{"name": "a", "with": {"network": "usa7", "paths": "--count"}}]}""")]
    [InlineData("""{"experiments": [{"name": "a", "with": {"network": "usa7"}, "vary": {"paths": [1, 2]}, "seeds": 100000}]}""")]
    public async Task A_file_of_the_wrong_shape_is_refused_by_name(string study)
    {
        var run = await Run(study);

        Assert.Equal(2, run.Exit);
        Assert.StartsWith(square.Folder["mine.json"], run.Error);
    }

    [Fact]
    public async Task Replays_take_a_lead_and_failures_and_simulations_a_load()
    {
        square.Folder.Write("cut.jsonl", """{"type": "node.fail", "id": "A", "at": "2030-01-07T11:00:00Z"}""");

        await Run("""
            {"with": {"network": "network.json", "algorithm": "first-fit"}, "experiments": [
              {"name": "cut", "run": "replay", "with": {"demands": "demands.csv", "commands": "cut.jsonl"},
               "vary": {"lead": ["0", "all"]}},
              {"name": "load", "run": "simulate",
               "with": {"wavelengths": 2, "requests": 1000, "duplex": true, "erlangs": 4}}
            ]}
            """);
        var options = "--algorithm first-fit --wavelengths 2 --requests 1000 --duplex --erlangs 4".Split(' ');
        var simulated = await Sldsim.Run(["simulate", square.Network, .. options, "--replications", "1", "--json"]);

        Assert.Equal(["1", "1"], Table("cut.runs.csv").Select(row => row["lightpath-hours-lost"]));
        Assert.Equal($"{simulated.Json["blocking"]}", Table("load.runs.csv")[0]["blocking"]);
    }

    [Fact]
    public async Task Plots_name_their_axes_and_every_file_names_the_release_and_the_options()
    {
        const string Study = """
            {"with": {"network": "usa7", "shape": "static", "objective": "switches", "wavelengths": 8}, "experiments": [{
              "name": "x",
              "vary": {"count": [2, 4], "method": [{"name": "LR", "algorithm": "lagrangean", "set": {"iterations": 3}}]},
              "show": [
                {"name": "time", "measure": "seconds"},
                {"name": "steps", "measure": "iterations", "plot": {"x": "Pairs", "log": ["x", "y"]}}]
            }]}
            """;

        await Run(Study, "--plot-size", "column");

        const string Shared = "network=usa7 shape=static objective=switches wavelengths=8";
        var release = $"sldsim {(await Sldsim.Run("--version")).Out.Trim().Split('+')[0]}";
        var steps = Table("x.steps.csv")[0];
        Assert.Equal(release, steps["release"]);
        Assert.Matches("^[123]$", steps["mean"]);
        const string OfFirst = $"{Shared} count=2 algorithm=lagrangean set.iterations=3";
        Assert.Equal((OfFirst, OfFirst), (steps["options"], Table("x.runs.csv")[0]["options"]));
        Assert.Matches(@"(?s)class=""column"".*>Demands<.*>Processor time \(s\)<", Text("x.time.svg"));
        Assert.Contains(">Pairs<", Text("x.steps.svg"));
        foreach (var expected in new[] { release, Shared, "LR: algorithm=lagrangean set.iterations=3" })
            Assert.All([Text("report.html"), Text("x.time.svg")], text => Assert.Contains(expected, text));

        string Text(string name) => File.ReadAllText(Path.Combine(Out, name));
    }

    [Fact]
    public async Task The_report_stands_alone_and_a_users_text_stays_text()
    {
        const string Label = "=1+1 <script>alert(1)</script>";

        await Run($$"""
            {"title": "{{Label}}", "experiments": [
              {"name": "x", "with": {"network": "usa7", "count": 3}, "vary": {"method": [{"name": "{{Label}}"}] } }
            ]}
            """);

        var page = File.ReadAllText(Path.Combine(Out, "report.html"));
        Assert.Contains("&lt;script&gt;", page);
        Assert.Contains("src=\"data:image/svg", page);
        var plot = File.ReadAllText(Path.Combine(Out, "x.channels.svg"));
        Assert.DoesNotMatch("<script|href=|src=\"(?!data:)", page + plot);
        Assert.StartsWith("'=", Table("x.runs.csv")[0]["method"]);
    }

    [Fact]
    public async Task An_interrupted_study_keeps_no_half_finished_run()
    {
        var path = square.Folder.Write("long.json", """
            {"experiments": [{"name": "x", "with": {"network": "usa7", "algorithm": "tabu", "effort": 1e5}}]}
            """);
        using var ctrlC = new CancellationTokenSource();
        var running = Task.Run(() => Sldsim.Run(["study", path, "--out", Out], onScreen: false, ctrlC.Token));
        while (!Directory.Exists(Path.Combine(Out, "runs")) && !running.IsCompleted)
            await Task.Delay(10, TestContext.Current.CancellationToken);

        // The run would take hours. The outcome is the same whenever the stop comes, and this lets it get under way.
        ctrlC.CancelAfter(TimeSpan.FromMilliseconds(200));

        Assert.Contains("goes on from 0 of 1 runs", (await running).Error);
        Assert.Empty(Directory.GetFiles(Out, "*", SearchOption.AllDirectories));
    }

    private Task<Sldsim> Run(string study, params string[] options) =>
        Sldsim.Run(["study", square.Folder.Write("mine.json", study), "--out", Out, "--json", .. options]);

    private List<Dictionary<string, string>> Table(string name)
    {
        string[][] lines = [.. File.ReadLines(Path.Combine(Out, name)).Select(line => line.Split(','))];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
