namespace Simulator.Cli.Tests;

/// <summary>Options and names of files that mislead get a note, and the command does what it would have done.</summary>
public sealed class IdleOptionTests : IDisposable
{
    private const string Plan = "plan usa7 @demands.csv --algorithm first-fit";
    private const string Simulate = "simulate usa7 --wavelengths 2 --erlangs 1 --requests 20 --replications 2";

    private readonly ScratchFolder folder = new();

    public IdleOptionTests()
    {
        folder.Write("demands.csv", """
            id,source,destination,lightpaths,setUp,tearDown
            x,Seattle,Dallas,1,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            """);
        folder.Write("local.csv", """
            id,source,destination,lightpaths,setUp,tearDown
            x,Seattle,Dallas,1,03/04/2030 08:00,03/04/2030 10:00
            """);
        folder.Write("cut.jsonl", """{"type":"span.fail","id":"Seattle-Denver","at":"2030-01-07T08:00:00Z"}""");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Plan, "--drop whole")]
    [InlineData(Plan, "--band-size 2")]
    [InlineData(Plan, "--disjoint node")]
    [InlineData(Plan, "--effort 2")]
    [InlineData(Plan, "--freeze 1h")]
    [InlineData(Plan, "--time-zone Europe/Paris")]
    [InlineData(Plan, "--date-order day-first")]
    [InlineData(Plan, "--sheet Demands")]
    [InlineData(Plan, "--max-unpacked 1")]
    [InlineData(Simulate, "--drain 1h")]
    [InlineData(Simulate, "--freeze 1h")]
    [InlineData(Simulate, "--plot-size column")]
    [InlineData("replay usa7 @demands.csv --algorithm first-fit", "--freeze 1h")]
    [InlineData("replay usa7 @cut.jsonl", "--lead 1h")]
    [InlineData("expand usa7 @demands.csv --wavelengths 2", "--km-price 2")]
    [InlineData("generate usa7 --out @drawn.csv", "--wavelengths 2")]
    [InlineData("generate usa7 --out @drawn.csv", "--lightpath-gbps 10")]
    [InlineData("routes usa7 Seattle Dallas", "--disjoint node")]
    [InlineData("routes usa7 Seattle Dallas", "--decimal comma")]
    [InlineData("routes usa7 Seattle Dallas", "--gbps 400")]
    [InlineData("convert usa7 --out @network.json", "--scale 2")]
    [InlineData("study lead-time --print", "--quick")]
    public async Task An_option_with_no_effect_gets_a_note(string command, string option)
    {
        var without = await Run(command);
        var with = await Run($"{command} {option}");

        Assert.DoesNotContain("changes nothing", without.Error);
        Assert.Contains($"Note: {option.Split(' ')[0]} changes nothing here: ", with.Error);
        Assert.Equal((0, 0), (without.Exit, with.Exit));
    }

    [Theory]
    [InlineData("plan usa7 @demands.csv --objective switches --wavelengths 4 --drop whole --band-size 2 --effort 0.1 --seed 2")]
    [InlineData($"{Plan} --protection shared --disjoint node --setup-time 1m --encoding utf-8 --decimal point")]
    [InlineData("plan usa7 @local.csv --algorithm first-fit --time-zone Europe/Paris --date-order day-first")]
    [InlineData("replay usa7 @demands.csv @cut.jsonl --lead 1h --freeze 1h --events @events.jsonl --out-network @built.graphml")]
    [InlineData("generate nsfnet-flex --lightpath-gbps 50 --out @demands.txt")]
    public async Task Options_that_have_an_effect_get_none(string command)
    {
        var run = await Run(command);

        Assert.Equal(0, run.Exit);
        Assert.DoesNotMatch("changes nothing|ends in", run.Error);
    }

    [Theory]
    [InlineData("plan", "lasting-groups")]
    [InlineData("plan", "layouts")]
    [InlineData("replay", "lasting-groups")]
    public async Task A_setting_for_band_groups_gets_a_note_only_without_bands(string verb, string setting)
    {
        var command = $"{verb} usa7 @demands.csv --objective ports --algorithm tabu --effort 0.01 --set {setting}=1";

        var without = await Run(command);
        var with = await Run($"{command} --band-size 2");

        Assert.Contains($"Note: --set {setting} changes nothing here: ", without.Error);
        Assert.Equal((0, 0, ""), (without.Exit, with.Exit, with.Error));
    }

    [Theory]
    [InlineData("generate usa7 --out", "x.json", "CSV")]
    [InlineData("generate usa7 --failures 1 --out", "x.csv", "JSON Lines")]
    [InlineData($"{Plan} --out", "x.csv", "JSON")]
    [InlineData($"{Plan} --report", "x.pdf", "HTML")]
    [InlineData($"{Plan} --out-network", "x.gml", "JSON")]
    [InlineData($"{Simulate} --out", "x.xlsx", "CSV")]
    [InlineData("convert usa7 --to graphml --out", "x.json", "GraphML")]
    public async Task A_file_that_is_named_for_another_format_is_written_with_a_note(
        string command, string file, string format)
    {
        var run = await Run($"{command} @{file}");

        Assert.Contains($"writes {format} here, though {file} ends in {Path.GetExtension(file)}.", run.Error);
        Assert.Equal((0, true), (run.Exit, File.Exists(folder[file])));
    }

    [Fact]
    public async Task A_built_in_network_serves_the_verbs_that_read_results_too()
    {
        await Run("replay usa7 @demands.csv --out @plan.json --events @events.jsonl");

        Assert.Equal(0, (await Run("verify usa7 @demands.csv @plan.json")).Exit);
        Assert.Equal(0, (await Run("usage usa7 @events.jsonl")).Exit);
        Assert.Equal(0, (await Run("compare @events.jsonl @events.jsonl --network usa7")).Exit);
        Assert.Contains("the built-in networks are", (await Run("usage usa8 @events.jsonl")).Error);
    }

    [Fact]
    public void Settings_name_a_built_in_network_unless_a_file_beside_them_has_that_name()
    {
        var settings = new SettingsFile(folder.Write("settings.json", """{"network": "usa7"}"""), ["--network"]);

        Assert.Equal("usa7", settings.Read()[0].Value);
        Assert.Equal(folder.Write("usa7", ""), settings.Read()[0].Value);
    }

    /// <summary>A word that starts with @ is a file in the folder.</summary>
    private Task<Sldsim> Run(string command) =>
        Sldsim.Run([.. command.Split(' ').Select(word => word[0] == '@' ? folder[word[1..]] : word)]);
}
