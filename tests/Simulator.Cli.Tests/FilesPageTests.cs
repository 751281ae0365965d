using System.Text.RegularExpressions;

namespace Simulator.Cli.Tests;

public partial class FilesPageTests
{
    [Fact]
    public async Task The_examples_in_the_manual_hold_together()
    {
        using var folder = new ScratchFolder();
        var page = File.ReadAllText(Path.Combine(Folders.Repository, "docs", "files.md"));
        string[] examples =
            [.. Example().Matches(page).Select((example, index) => folder.Write($"example-{index}", example.Groups[1].Value))];
        var (network, demands, trace, plan) = (examples[0], examples[1], examples[2], examples[3]);

        var verified = await Sldsim.Run("verify", network, demands, plan, "--json");
        var converted = await Sldsim.Run("convert", trace, "--out", folder["demands.csv"], "--json");

        Assert.Empty(verified.Json["faults"]!.AsArray());
        Assert.Equal(4, (int)converted.Json["demands"]!);
        Assert.Contains("Paris>Lyon_20300107T0800Z_20300107T0815Z", File.ReadAllText(folder["demands.csv"]));
    }

    [GeneratedRegex("```(?:json|csv)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
