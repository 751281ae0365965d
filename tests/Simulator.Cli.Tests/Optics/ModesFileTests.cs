using Simulator.Formats;

namespace Simulator.Cli.Tests;

/// <summary>The optical layer of our own network file.</summary>
public sealed class ModesFileTests : IDisposable
{
    private const string Text = """
        {"slots": 16, "grid": {"startThz": 191.3, "slotGhz": 12.5},
         "modes": [{"id": "400G", "gbps": 400, "slots": 6, "osnr": 21},
                   {"id": "100G", "gbps": 100, "slots": 4, "gbaud": 32, "maxKm": 900}],
         "equipment": {"margin": 1},
         "nodes": [{"id": "A"}, {"id": "B", "regenerates": true}],
         "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 80, "slots": 12,
                    "lineFromA": [{"kind": "fibre", "km": 80}, {"kind": "amplifier", "type": "low-gain"}]}]}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("\"gbps\": 400, ", "", "line 2, modes: the mode '400G' has no rate")]
    [InlineData("\"gbps\": 400", "\"gbps\": 0", "line 2, mode '400G': gbps must be above 0.")]
    [InlineData("\"100G\"", "\"400G\"", "line 3, mode '400G': another mode has this id.")]
    [InlineData("\"slots\": 6", "\"slots\": 13", "line 2, mode '400G': it is wider than the grid")]
    [InlineData("\"gbaud\": 32", "\"gbaud\": 64", "line 3, mode '100G': 64 GBd do not fit into the 50 GHz of its slots.")]
    [InlineData("\"osnr\": 21", "\"osnr\": \"high\"", "line 2, osnr 'high': this must be a number")]
    [InlineData("\"slotGhz\": 12.5", "\"slotGhz\": 0", "line 1, slotGhz '0': this must be a number from")]
    [InlineData("\"slots\": 16", "\"slots\": 16, \"wavelengths\": 16", "this is another name for 'wavelengths'")]
    [InlineData("\"slots\": 16", "\"slots\": 16, \"bandSize\": 4", "line 1, bandSize '4': this does not go with modes")]
    [InlineData("{\"margin\": 1}", "\"library.json\"", "line 4, equipment 'library.json': this must be an object")]
    [InlineData("\"margin\": 1", "\"minDeltaP\": 4", "line 4, equipment: the least power offset is above the greatest.")]
    [InlineData("\"margin\": 1", "\"fibres\": []", "there is no type of fibre")]
    [InlineData("\"margin\": 1", "\"amplifiers\": [{\"id\": \"x\", \"minGain\": 1, \"maxGain\": 9}]", "'nf' is missing")]
    [InlineData("\"low-gain\"", "\"no-gain\"", "line 7, type 'no-gain': the equipment has no amplifier 'no-gain'.")]
    [InlineData(
        "\"kind\": \"fibre\"",
        "\"kind\": \"rope\"",
        "line 7, kind 'rope': this must be fibre, amplifier, joint or roadm.")]
    [InlineData(
        "\"km\": 80, \"slots\"",
        "\"km\": 95, \"slots\"",
        "line 6, km '95': the fibres of the span's longer line add up to 80 km.")]
    public async Task A_fault_gets_exit_2_with_its_line_and_cause(string old, string replacement, string fault)
    {
        var run = await Sldsim.Run("routes", folder.Write("network.json", Text.Replace(old, replacement)), "A", "B");

        Assert.Equal(2, run.Exit);
        Assert.Contains(fault, run.Error);
    }

    [Fact]
    public async Task Slots_is_another_name_for_wavelengths()
    {
        var own = NetworkFile.Read(folder.Write("network.json", Text));
        var table = folder.Write("spans.csv", "a,b,km,slots\nA,B,80,7\nB,C,80,\n");
        var demands = folder.Write("demands.csv", "source,destination,lightpaths\nB,C,3\n");

        var planned = await Sldsim.Run("plan", table, demands, "--slots", "2", "--algorithm", "first-fit", "--json");

        Assert.Equal(
            (16, 12, 7),
            (own.Wavelengths, own.Spans[0].Wavelengths, NetworkFile.Read(table).Spans[0].Wavelengths));
        Assert.Equal(3, (int)planned.Json["cost"]!["blocked"]!);
    }

    [Theory]
    [InlineData(
        "rate",
        "400",
        100,
        "'rate' was ignored beside 'lightpaths', since its header names no unit such as Gbit/s: line 2.")]
    [InlineData("gbps", "fast", 100, "'gbps' was ignored beside 'lightpaths', where it is no plain number above 0: line 2.")]
    [InlineData("gbps", "400", 400, null)]
    public async Task A_rate_beside_lightpaths_counts_or_gets_a_note(string header, string cell, int gbps, string? note)
    {
        var demands = folder.Write("demands.csv", $"id,source,destination,lightpaths,{header}\nx,A,B,1,{cell}\n");
        var plan = folder["plan.json"];

        var network = folder.Write("network.json", Text);

        var run = await Sldsim.Run("plan", network, demands, "--algorithm", "first-fit", "--out", plan);

        Assert.Equal(gbps, Assert.Single(PlanFile.Read(plan).Circuits).Gbps);
        Assert.Equal(note is not null, run.Error.Contains(note ?? "was ignored", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Commands_may_say_slots_too()
    {
        var commands = folder.Write("commands.jsonl", """
            {"type": "span.add", "at": "2030-01-07T08:00:00Z", "id": "new", "a": "A", "b": "B", "km": 90, "slots": 20}
            {"type": "span.change", "at": "2030-01-07T09:00:00Z", "id": "new", "slots": 24}
            """);
        var both = folder.Write("both.jsonl", """
            {"type": "span.change", "id": "A-B", "slots": 24, "wavelengths": 28}
            """);
        var network = folder.Write("network.json", Text);

        await Sldsim.Run("replay", network, commands, "--events", folder["events.jsonl"]);
        var refused = await Sldsim.Run("replay", network, both, "--start", "2030-01-07T08:00:00Z");

        var events = File.ReadAllText(folder["events.jsonl"]);
        Assert.Contains("\"km\":90,\"wavelengths\":20", events);
        Assert.Contains("\"km\":90,\"wavelengths\":24", events);
        Assert.Contains("slots is another name for wavelengths", refused.Out + refused.Error);
    }

    [Fact]
    public void Settings_may_say_slots_and_find_their_library_beside_them()
    {
        var path = folder.Write("settings.json", """
            {"equipment": "library.json", "transceiver": "probe", "slots": 8}
            """);
        var serve = new ServeVerb();
        var settings = new SettingsFlag();
        var grammar = new System.CommandLine.Command("serve") { settings.Option };
        var typed = new OptionSource(OptionSource.Parse(grammar, ["--config", path]));
        var call = new Call(new Terminal(TextWriter.Null, TextWriter.Null), [typed], CancellationToken.None);

        call = settings.Apply(call, serve, serve.Options);

        Assert.Equal(
            (folder["library.json"], "probe", "8"),
            (ValueOf("--equipment"), ValueOf("--transceiver"), ValueOf("--wavelengths")));

        string ValueOf(string flag) => call.TextsOf(serve.Options.Single(option => option.Name == flag)).Single();
    }
}
