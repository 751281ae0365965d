using System.Text.RegularExpressions;

namespace Simulator.Cli.Tests;

public partial class FilesPageTests
{
    [Fact]
    public async Task The_examples_in_the_manual_hold_together()
    {
        using var folder = new ScratchFolder();
        var page = File.ReadAllText(Path.Combine(Folders.Repository, "docs", "files.md"));
        var examples = Example().Matches(page).Select(example => example.Groups[1].Value).ToList();
        var network = folder.Write("network", examples[0]);
        var demands = folder.Write("demands", examples[1]);
        var trace = folder.Write("trace", examples[2]);
        var plan = folder.Write("plan", examples[3]);

        var verified = await Sldsim.Run("verify", network, demands, plan, "--json");
        var converted = await Sldsim.Run("convert", trace, "--out", folder["demands.csv"], "--json");

        Assert.Empty(verified.Json["faults"]!.AsArray());
        Assert.Equal(4, (int)converted.Json["demands"]!);
        Assert.Contains("Paris>Lyon_20300107T0800Z_20300107T0815Z", File.ReadAllText(folder["demands.csv"]));
    }

    [GeneratedRegex("```(?:json|csv)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
