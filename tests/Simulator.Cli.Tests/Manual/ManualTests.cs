using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Simulator.Cli.Tests;

/// <summary>The README and the pages of docs/, held against each other and against the command line.</summary>
public sealed partial class ManualTests
{
    private static readonly string Readme = Path.Combine(Folders.Repository, "README.md");
    private static readonly string[] Docs = Directory.GetFiles(Path.Combine(Folders.Repository, "docs"), "*.md");
    private static readonly string[] Pages = [Readme, .. Docs];

    [Fact]
    public void Every_link_leads_to_a_file_and_to_a_heading_in_it()
    {
        var links = Pages.SelectMany(LinksOf).ToList();

        Assert.Contains(links, link => link.Anchor != "");
        Assert.All(links, link => Assert.True(File.Exists(link.Target)));
        Assert.All(links.Where(link => link.Anchor != ""), link => Assert.Contains(link.Anchor, AnchorsOf(link.Target)));
    }

    [Fact]
    public void The_readme_leads_to_every_page()
    {
        var linked = LinksOf(Readme).Select(link => link.Target);

        Assert.Empty(Docs.Except(linked));
    }

    [Fact]
    public void Every_command_parses()
    {
        var root = Application.Root(new VerbList().Verbs);

        // A verb gets --plugin only when the program runs. InstallTests tries that flag.
        var commands = Pages.SelectMany(CommandsOf).Where(command => !command.Contains("--plugin")).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command =>
        {
            var words = CommandLineParser.SplitCommandLine(command.Replace('\'', '"'));
            CommandLineCheck.Run(OptionSource.Parse(root, [.. words]));
        });
    }

    private static IEnumerable<Link> LinksOf(string page) =>
        from match in LocalLink().Matches(ProseOf(page))
        let file = match.Groups["file"].Value
        let target = file == "" ? page : Path.GetFullPath(file, Path.GetDirectoryName(page)!)
        select new Link(Path.GetFileName(page), target, match.Groups["anchor"].Value);

    /// <summary>As GitHub makes them from the headings.</summary>
    private static IEnumerable<string> AnchorsOf(string page) =>
        from heading in Heading().Matches(ProseOf(page))
        let words = Punctuation().Replace(heading.Groups[1].Value.Trim(), "")
        select words.ToLowerInvariant().Replace(' ', '-');

    private static string ProseOf(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    /// <summary>What follows the program's name.</summary>
    private static IEnumerable<string> CommandsOf(string page) =>
        from block in CodeBlock().Matches(File.ReadAllText(page).Replace("\\\n", ""))
        from command in Command().Matches(block.Value)
        select command.Groups[1].Value;

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    /// <summary>Up to a comment or a redirection.</summary>
    [GeneratedRegex(@"^sldsim ([^#>\r\n]*)", RegexOptions.Multiline)]
    private static partial Regex Command();

    private sealed record Link(string Page, string Target, string Anchor);
}
