using System.Text.RegularExpressions;

namespace Simulator.Cli.Tests;

public partial class CapacityPageTests
{
    [Fact]
    public async Task The_commands_on_the_page_answer_its_four_questions()
    {
        using var folder = new ScratchFolder();
        var page = File.ReadAllText(Path.Combine(Folders.Repository, "docs", "capacity.md")).Replace("\\\n", "");

        var answers = new List<(string Verb, string Out)>();
        foreach (var command in Command().Matches(page).Select(match => match.Groups[1].Value))
        {
            var words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var run = await Sldsim.Run([.. words.Select(word => Placed(word, folder))]);
            Assert.True(run.Exit == 0, $"{command}\n{run.Out}{run.Error}");
            answers.Add((words[0], run.Out));
        }

        Assert.Equal(
            ["replay", "usage", "plan", "plan", "compare", "expand", "replay"],
            answers.Select(answer => answer.Verb));
        Assert.Matches(@"\n2030-01-07\S* .*\n2030-01-14", answers[0].Out);
        Assert.Matches(@"\nAlder Bank +2030-01-14 +[1-9]", answers[1].Out);
        Assert.Matches(@"Demands +both carry the same\n(?s:.*)Cost: channels +\d+ +\d+ +\+\d+", answers[4].Out);
        Assert.Matches(
            @"a replay rejects nothing\n(?s:.*)Add to(?s:.*)Candidate, alone(?s:.*)Fills first",
            answers[5].Out);
        Assert.Matches(@"^Accepted +458\nRejected +0\n", answers[6].Out);
    }

    /// <summary>The page's paths start at the top of the checkout.</summary>
    private static string Placed(string word, ScratchFolder folder) => word.Split('/') switch
    {
        ["config", ..] => Path.Combine(Folders.Repository, word),
        ["out", var name] => folder[name],
        _ => word,
    };

    [GeneratedRegex("^sldsim (.*)$", RegexOptions.Multiline)]
    private static partial Regex Command();
}
