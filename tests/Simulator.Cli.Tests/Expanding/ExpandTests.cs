using System.Text.Json.Nodes;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

/// <summary>A line of three nodes with four wavelengths, on which A-B carries four lightpaths and B-C two.</summary>
public sealed class ExpandTests : IDisposable
{
    private const string Times = "2030-01-07T08:00:00Z,2030-01-07T10:00:00Z";

    private readonly ScratchFolder folder = new();

    public ExpandTests()
    {
        folder.Write("network.json", Given.Network("A-B:100 B-C:100", wavelengths: 4));
        WriteDemands($"near,A,B,2,{Times}", $"far,A,C,2,{Times}");
    }

    private string Line => folder["network.json"];

    private string Demands => folder["demands.csv"];

    private string Expanded => folder["expanded.json"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Traffic_that_fits_needs_nothing_and_the_fibre_that_fills_first_is_named()
    {
        var text = await Expand();
        var json = (await Expand("--json")).Json;

        Assert.Equal((0, ""), (text.Exit, text.Error));
        Assert.Contains("nothing need be added", text.Out);
        Assert.Equal(File.ReadAllText(Line), File.ReadAllText(Expanded));
        Assert.Equal(["A-B A 4 1", "B-C B 2 2"], Rows(json["fibres"], "span", "from", "peak", "fullAtGrowth"));
    }

    [Fact]
    public async Task Wavelengths_come_in_steps_up_to_the_most_that_a_fibre_takes()
    {
        var inEights = await Expand("--growth", "2", "--json");
        var capped = await Expand("--growth", "2", "--max-wavelengths", "9", "--wavelength-price", "3", "--json");

        Assert.Equal(
            ["A-B 8 12 80 4"],
            Rows(inEights.Json["additions"], "span", "wavelengthsAdded", "wavelengths", "cost", "gain"));
        Assert.Equal(["A-B 5 9 15"], Rows(capped.Json["additions"], "span", "wavelengthsAdded", "wavelengths", "cost"));
        Assert.Equal([9, null], NetworkFile.Read(Expanded).Spans.Select(span => span.Wavelengths));
    }

    [Fact]
    public async Task Candidates_are_ranked_by_gain_for_cost_and_one_is_built_where_it_is_cheaper_than_wavelengths()
    {
        var candidates = folder.Write("candidates.csv", "a,b,km,cost\nB,C,10,1\nA,B,60,\nA,C,500,40");

        var run = await Expand("--growth", "2", "--candidates", candidates, "--json");

        Assert.Equal(["A-C 40 4", "A-B#2 60 4", "B-C#2 1 0"], Rows(run.Json["candidates"], "span", "cost", "gain"));
        Assert.Equal(["A-C true"], Rows(run.Json["additions"], "span", "new"));
        Assert.True((bool)run.Json["cheapest"]!);
    }

    [Theory]
    [InlineData("--protection dedicated")]
    [InlineData("--reach 150")]
    public async Task A_span_is_built_at_any_price_where_no_wavelength_would_help(string option)
    {
        var candidates = folder.Write("candidates.csv", "a,b,km,cost\nA,C,120,9000\nB,C,100,8000");

        var run = await Expand(["--candidates", candidates, "--json", .. option.Split(' ')]);

        Assert.Equal(0, run.Exit);
        Assert.Equal(["A-C"], Rows(run.Json["additions"], "span"));
    }

    [Fact]
    public async Task Spans_that_help_only_together_are_built_together()
    {
        WriteDemands($"far,A,C,1,{Times}");
        var candidates = folder.Write("candidates.csv", "a,b,km\nA,B,10\nB,C,20\nB,C,30");

        var run = await Expand("--candidates", candidates, "--protection", "dedicated", "--json");

        Assert.Equal(["A-B#2 1", "B-C#2 1"], Rows(run.Json["additions"], "span", "gain"));
    }

    [Fact]
    public async Task What_nothing_on_offer_can_carry_is_named_and_the_rest_is_still_provided_for()
    {
        var text = await Expand("--growth", "3", "--reach", "150");
        var json = (await Expand("--growth", "3", "--reach", "150", "--json")).Json;

        Assert.Equal(1, text.Exit);
        Assert.Contains("nothing on offer can make it fit", text.Out);
        Assert.False((bool)json["fits"]!);
        Assert.Equal(["far too-far"], Rows(json["rejected"], "demand", "reason"));
        Assert.Equal(["A-B 12"], Rows(json["additions"], "span", "wavelengths"));
    }

    [Fact]
    public async Task Fibres_that_are_at_their_widest_cannot_make_it_fit()
    {
        var run = await Expand("--growth", "2", "--max-wavelengths", "4");

        Assert.Equal(1, run.Exit);
        Assert.Contains("nothing on offer can make it fit, or helps", run.Out);
    }

    [Fact]
    public async Task Each_pair_grows_by_the_factor_in_whole_lightpaths_and_the_seed_says_which_demands_do()
    {
        WriteDemands([.. Enumerable.Range(0, 20).Select(number => $"d{number},A,{"BC"[number % 2]},1,{Times}")]);

        var grown = await Grown(seed: 1);

        Assert.Equal(
            [13, 13],
            grown.GroupBy(demand => demand.Destination).Select(pair => pair.Sum(demand => demand.Lightpaths)));
        Assert.All(grown, demand => Assert.InRange(demand.Lightpaths, 1, 2));
        Assert.Equal(grown, await Grown(seed: 1));
        Assert.NotEqual(grown, await Grown(seed: 2));

        async Task<IReadOnlyList<Demand>> Grown(int seed)
        {
            await Expand(
                "--growth", "1.3", "--wavelengths", "40", "--seed", $"{seed}", "--out-demands", folder["grown.csv"]);
            return DemandFile.ReadFixed(folder["grown.csv"]);
        }
    }

    [Fact]
    public async Task A_static_set_is_booked_all_at_once()
    {
        folder.Write("demands.csv", "id,source,destination,lightpaths\nnear,A,B,3\nfar,A,C,3");

        var run = await Expand("--wavelength-step", "1", "--out-demands", folder["grown.csv"], "--json");
        var replay = await Sldsim.Run("replay", Expanded, folder["grown.csv"], "--json");

        Assert.Equal(20, (double)run.Json["cost"]!);
        Assert.Equal(2, (int)replay.Json["accepted"]!);
    }

    [Fact]
    public async Task Series_batches_and_changes_grow_too_and_come_back_as_commands()
    {
        var commands = folder.Write("commands.jsonl", """
            {"type":"demand.submit","id":"nightly","source":"B","destination":"C","lightpaths":3,"duration":"PT1H","repeat":{"cron":"0 2 * * *","until":"2030-01-09T00:00:00Z"},"at":"2030-01-06T09:00:00Z"}
            {"type":"batch","commands":[{"type":"demand.submit","id":"back","source":"B","destination":"A","setUp":"2030-01-08T08:00:00Z","tearDown":"2030-01-08T09:00:00Z"}],"at":"2030-01-06T10:00:00Z"}
            {"type":"demand.change","id":"back","lightpaths":5,"at":"2030-01-06T11:00:00Z"}
            """);

        var run = await Expand(
            commands, "--growth", "2", "--wavelength-step", "2", "--out-demands", folder["grown.jsonl"], "--json");
        var replay = (await Sldsim.Run("replay", Expanded, folder["grown.jsonl"], "--json")).Json;

        Assert.Equal(["A-B 10", "B-C 6"], Rows(run.Json["additions"], "span", "wavelengths").Order());
        Assert.Equal((5, 0, 0), ((int)replay["accepted"]!, (int)replay["rejected"]!, (int)replay["refused"]!));
    }

    [Fact]
    public async Task Each_occurrence_of_a_series_counts_and_grows()
    {
        folder.Write("demands.csv", """
            id,source,destination,lightpaths,setUp,tearDown,duration,repeat,until
            daily,A,B,1,,,2h,0 8 * * *,2030-01-16T00:00Z
            once,B,C,4,2030-01-07T07:00Z,2030-01-07T09:00Z,,,
            """);

        var run = await Expand("--growth", "1.5", "--out-demands", folder["grown.jsonl"], "--json");
        var asTable = await Expand("--growth", "1.5", "--out-demands", folder["grown.csv"]);
        var doubled = await Expand("--growth", "2", "--out-demands", folder["doubled.csv"]);
        await Sldsim.Run("replay", Expanded, folder["grown.jsonl"], "--out", folder["plan.json"]);

        // The clock starts a day before the first set-up, so the series runs on the ten days from the 6th.
        Assert.Equal((14, 21), ((int)run.Json["lightpathsBefore"]!, (int)run.Json["lightpaths"]!));
        Assert.Equal(21, PlanFile.Read(folder["plan.json"]).Circuits.Sum(circuit => circuit.Lightpaths));
        Assert.Contains("28 lightpaths, grown from 14", doubled.Out);
        Assert.Equal(2, asTable.Exit);
        Assert.Contains("grow to different sizes, which no table can hold", asTable.Error);
    }

    [Fact]
    public async Task The_summary_counts_what_cannot_grow()
    {
        var stated = folder.Write("stated.jsonl", """
            {"type":"demand.submit","id":"fixed","source":"B","destination":"A","route":["A-B"],"wavelengths":[0],"tearDown":"2030-01-08T00:00:00Z"}
            """);

        var run = await Expand(stated, "--growth", "2");

        Assert.Contains("9 lightpaths, grown from 5 by a factor of 2, but for 1 whose wavelengths are stated", run.Out);
    }

    [Fact]
    public async Task It_says_why_no_candidate_is_ranked_where_the_traffic_fits()
    {
        var run = await Expand("--candidates", folder.Write("candidates.csv", "a,b,km\nA,C,10"));

        Assert.Matches("Candidates +none is needed, so none is ranked", run.Out);
    }

    [Theory]
    [InlineData("""{"type":"span.change","id":"A-B","wavelengths":2}""", "span.change sets the wavelengths of span 'A-B'")]
    [InlineData(
        """{"type":"batch","commands":[{"type":"span.remove","id":"B-C"},{"type":"span.add","id":"B-C","a":"B","b":"C","km":9}]}""",
        "span.add sets the wavelengths of span 'B-C'")]
    [InlineData("""{"type":"demand.change","id":"far","lightpaths":3000}""", "'far' would ask for 6,000 lightpaths")]
    public async Task A_command_that_would_make_the_answer_false_gets_exit_2_and_the_cause(string command, string cause)
    {
        var run = await Expand(folder.Write("commands.jsonl", command), "--growth", "2");

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(cause, run.Error);
        Assert.False(File.Exists(Expanded));
    }

    [Fact]
    public async Task A_change_of_a_spans_length_leaves_its_widening_alone()
    {
        var longer = folder.Write("longer.jsonl", """{"type":"span.change","id":"A-B","km":120}""");

        var run = await Expand(longer, "--growth", "2", "--json");

        Assert.Equal(["A-B 12"], Rows(run.Json["additions"], "span", "wavelengths"));
    }

    [Fact]
    public async Task A_search_that_is_stopped_before_it_has_an_answer_says_so_and_writes_nothing()
    {
        string[] arguments = ["expand", Line, Demands, "--growth", "2", "--out-network", Expanded];

        var interrupted = await Sldsim.Run(arguments, onScreen: false, new CancellationToken(canceled: true));
        var outOfTime = await Sldsim.Run([.. arguments, "--time-limit", "0.000001"]);

        Assert.All([interrupted, outOfTime], run => Assert.Equal(1, run.Exit));
        Assert.All([interrupted, outOfTime], run => Assert.Contains("before the search was stopped", run.Out));
        Assert.False(File.Exists(Expanded));
    }

    [Theory]
    [InlineData("a,b,km\nA,Z,10", "line 2, node 'Z': a link names this node, and there is none")]
    [InlineData("id,a,b,km\nA-B,A,C,10", "line 2, span 'A-B': the network has a span with this id already")]
    [InlineData("a,b,km,cost\nA,C,10,dear", "line 2, cost 'dear'")]
    [InlineData("a,b,km,cost\nA,C,10,-5", "line 2, cost '-5'")]
    [InlineData("x,y\n1,2", "a header that names the two ends of a span")]
    public async Task A_bad_table_of_candidates_gets_exit_2_and_the_cause(string table, string cause)
    {
        var run = await Expand("--candidates", folder.Write("candidates.csv", table));

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(cause, run.Error);
        Assert.False(File.Exists(Expanded));
    }

    [Theory]
    [InlineData("--growth 0.3", "--growth must be a number from 1 up")]
    [InlineData("--growth 5000", "'near' would ask for 10,000 lightpaths, and a demand may have 4,096 at most")]
    [InlineData("--wavelength-step 0", "--wavelength-step must be a whole number")]
    [InlineData("--km-price 1e-30", "--km-price must be at least")]
    [InlineData("--objective switches", "switches")]
    public async Task A_bad_option_gets_exit_2_and_the_cause(string option, string cause)
    {
        var run = await Expand(option.Split(' '));

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task Commands_are_not_squeezed_into_a_table()
    {
        var cut = folder.Write("cut.jsonl", """{"type":"span.fail","id":"B-C"}""");

        var run = await Expand(cut, "--out-demands", folder["grown.csv"]);

        Assert.Equal(2, run.Exit);
        Assert.Contains("--out-demands must end in .jsonl", run.Error);
    }

    private static IEnumerable<string> Rows(JsonNode? list, params string[] fields) =>
        list!.AsArray().Select(row => string.Join(' ', fields.Select(field => row![field])));

    private void WriteDemands(params string[] rows) =>
        folder.Write("demands.csv", string.Join('\n', rows.Prepend("id,source,destination,lightpaths,setUp,tearDown")));

    private Task<Sldsim> Expand(params string[] more) =>
        Sldsim.Run(["expand", Line, Demands, .. more, "--out-network", Expanded]);
}
