using System.Text.RegularExpressions;
using Simulator.Contracts;

namespace Simulator.EndToEnd.Tests;

/// <summary>Whatever a release offered, every later one offers. It may offer more.</summary>
public sealed partial class ReleasedSurfaceTests : ProcessTest
{
    [Fact]
    public void Every_released_verb_keeps_its_arguments_flags_and_choices()
    {
        var released = ReleasedFiles.List("verbs.txt");
        var verbs = released.Where(IsUsage).Select(VerbOf);

        var offered = verbs.SelectMany(verb => Spellings(Help(verb)));

        Assert.Empty(Spellings(released).Except(offered));
    }

    [Fact]
    public async Task Every_released_route_answers()
    {
        var daemon = await Serve(Manual());
        await daemon.Post(Submit("x"));

        foreach (var route in ReleasedFiles.List("routes.txt"))
        {
            var words = route.Replace("{id}", "x").Split(' ');
            using var request = new HttpRequestMessage(HttpMethod.Parse(words[0]), words[1]);
            if (request.Method == HttpMethod.Post)
                request.Content = new StringContent(Submit("y"));

            using var answer = await daemon.Http.SendAsync(request, TestContext.Current.CancellationToken);

            Assert.True(answer.IsSuccessStatusCode, $"{route} answers with {answer.StatusCode}.");
        }
    }

    [Fact]
    public void Every_released_type_of_message_is_known()
    {
        Assert.Empty(ReleasedFiles.List("commands.txt").Except(CommandJson.Types));
        Assert.Empty(ReleasedFiles.List("events.txt").Except(EventJson.Types.Keys));
    }

    /// <summary>A verb's help in the form of <c>verbs.txt</c>: its usage, and then its flags, indented.</summary>
    private static IEnumerable<string> Help(string verb)
    {
        using var help = Executable.Run(verb == "" ? ["--help"] : [verb, "--help"]).Succeed();
        var usage = help.Lines.SkipWhile(line => line != "Usage:").ElementAt(1).Trim();
        var flags = help.Lines.Select(line => FlagWithoutDescription().Match(line).Value).Where(flag => flag != "");
        return [usage, .. flags];
    }

    /// <summary>Each usage, and each way to write a flag of its verb, such as <c>plan --conversion full</c>.</summary>
    private static IEnumerable<string> Spellings(IEnumerable<string> lines)
    {
        var verb = "";
        foreach (var line in lines)
        {
            if (IsUsage(line))
            {
                verb = VerbOf(line);
                yield return line;
                continue;
            }

            var flag = FlagParts().Match(line).Groups;
            foreach (var name in flag["names"].Value.Split(", "))
            {
                foreach (var choice in flag["choices"].Value.Split('|'))
                    yield return $"{verb} {name} {choice}{flag["required"].Value}";
            }
        }
    }

    private static bool IsUsage(string line) => !line.StartsWith(' ');

    /// <summary>Empty for the program itself.</summary>
    private static string VerbOf(string usage) => usage.Split(' ')[1].Replace("[command]", "");

    [GeneratedRegex(@"^  -.*?(?=  |$)")]
    private static partial Regex FlagWithoutDescription();

    [GeneratedRegex(@"^  (?<names>.+?)( <(?<choices>.+)>)?(?<required> \(REQUIRED\))?$")]
    private static partial Regex FlagParts();
}
