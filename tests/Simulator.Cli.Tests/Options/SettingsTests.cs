using Simulator.Formats;

namespace Simulator.Cli.Tests;

/// <summary>What a verb is given, once the environment and a settings file stand behind its command line.</summary>
public sealed class SettingsTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Dictionary<string, string> variables = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("""{"mixedNodes": false}""", false, false)]
    [InlineData("""{"mixedNodes": true}""", false, true)]
    [InlineData("""{"split": true, "mixedNodes": false}""", true, false)]
    [InlineData("""{"split": "false", "mixedNodes": null}""", false, false)]
    [InlineData("""{"split": 0, "mixedNodes": 1}""", false, true)]
    [InlineData("""{"split": true, "split": false, "mixedNodes": false, "mixed-nodes": true}""", false, true)]
    public void A_file_turns_a_switch_on_or_off(string settings, bool split, bool mixedNodes)
    {
        var options = Read(settings);

        Assert.Equal((split, mixedNodes), (options.Split, options.MixedNodes));
    }

    [Theory]
    [InlineData("true", true)]
    [InlineData("1", true)]
    [InlineData("yes", true)]
    [InlineData("on", true)]
    [InlineData("false", false)]
    [InlineData("FALSE", false)]
    [InlineData("0", false)]
    [InlineData("no", false)]
    [InlineData("off", false)]
    public void A_variable_turns_a_switch_on_or_off_whatever_the_file_says(string value, bool isOn)
    {
        variables["SLDSIM_SPLIT"] = value;
        variables["SLDSIM_MIXED_NODES"] = value;

        var options = Read("""{"split": true, "mixedNodes": false}""");

        Assert.Equal((isOn, isOn), (options.Split, options.MixedNodes));
    }

    [Fact]
    public void An_empty_variable_leaves_a_switch_to_the_file()
    {
        variables["SLDSIM_SPLIT"] = "";

        Assert.True(Read("""{"split": true}""").Split);
    }

    [Fact]
    public void A_flag_turns_on_a_switch_that_the_settings_turn_off()
    {
        variables["SLDSIM_SPLIT"] = "false";

        var options = Read("""{"mixedNodes": false}""", "--split", "--mixed-nodes");

        Assert.Equal((true, true), (options.Split, options.MixedNodes));
    }

    [Fact]
    public void A_switch_does_not_disturb_the_settings_beside_it()
    {
        var options = Read("""{"set": {"list": 40}, "split": false, "bandSize": 4, "mixedNodes": true, "seed": -3}""");

        Assert.Equal("40", Assert.Single(options.Settings).Value);
        Assert.Equal((4, -3), (options.BandSize, options.Seed));
    }

    [Fact]
    public void A_switch_that_is_neither_on_nor_off_is_refused_with_its_place()
    {
        var inFile = Assert.Throws<CommandLineException>(() => Read("""{"split": "maybe"}"""));
        variables["SLDSIM_MIXED_NODES"] = "2";
        var inEnvironment = Assert.Throws<CommandLineException>(() => Read("{}"));

        Assert.Equal($"In {folder["settings.json"]}, --split must be true or false, and is 'maybe'.", inFile.Message);
        Assert.Equal("In the environment, --mixed-nodes must be true or false, and is '2'.", inEnvironment.Message);
    }

    [Theory]
    [InlineData("1", true)]
    [InlineData("please", true)]
    [InlineData("", false)]
    public async Task The_debug_variable_adds_a_stack_trace(string value, bool hasTrace)
    {
        variables["SLDSIM_DEBUG"] = value;

        var run = await Sldsim.RunWith(variables, "pln");

        Assert.Equal(hasTrace, run.Error.Contains("   at Simulator.Cli."));
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 0)]
    public async Task A_study_turns_a_switch_on_or_off_for_one_experiment(bool split, int exit)
    {
        // Only the objective 'switches' can split demands, so the study is sound only with the switch off.
        var study = folder.Write("study.json", $$"""
            {"with": {"network": "usa7", "count": 3, "split": true},
             "experiments": [{"name": "x", "with": {"split": {{(split ? "true" : "false")}} } }]}
            """);

        var run = await Sldsim.Run("study", study, "--check", "--out", folder["out"]);

        Assert.Equal(exit, run.Exit);
        Assert.Equal(split, run.Error.Contains("--split needs --objective switches"));
    }

    [Fact]
    public void Every_planning_option_has_a_row_in_the_table()
    {
        var properties = typeof(PlanningOptions).GetProperties().Select(property => property.Name.ToUpperInvariant());

        Assert.Equal(properties.Order(), PlanningOptionTable.All.Select(row => row.Name.ToUpperInvariant()).Order());
    }

    private PlanningOptions Read(string file, params string[] flags)
    {
        var planning = new PlanningFlags();
        var settings = new SettingsFlag();
        var verb = new System.CommandLine.Command("serve") { settings.Option };
        foreach (var flag in planning.All)
            verb.Add(flag);

        var typed = OptionSource.Parse(verb, ["--config", folder.Write("settings.json", file), .. flags]);
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null) { Variables = new(variables.GetValueOrDefault) };
        var call = new Call(terminal, [new OptionSource(typed)], CancellationToken.None);
        return planning.Read(settings.Apply(call, verb, verb.Options));
    }
}
