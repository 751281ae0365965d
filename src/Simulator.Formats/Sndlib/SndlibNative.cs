using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// Reads SNDlib's text format into the tree that its XML format would give, so that one reader serves both.
/// </summary>
internal sealed partial class SndlibNative(Findings findings)
{
    private readonly Findings findings = findings;
    private readonly Element meta = new("meta", line: 0, findings);
    private readonly Element nodes = new("nodes", line: 0, findings);
    private readonly Element links = new("links", line: 0, findings);
    private readonly Element demands = new("demands", line: 0, findings);
    private int line;

    public static bool Starts(string head) =>
        head.TrimStart().StartsWith("?SNDlib", StringComparison.OrdinalIgnoreCase) || NodesSection().IsMatch(head);

    public static Element Read(Source source) => new SndlibNative(source.Findings).Read(source.ReadText());

    private Element Read(string text)
    {
        var section = "";
        var sectionLine = 0;
        var depth = 0;
        foreach (var whole in text.Split('\n'))
        {
            line++;
            var content = whole.Split('#')[0].Trim();
            string[] words = [.. Word().Matches(content).Select(word => word.Value)];
            if (words is [] || content[0] == '?')
                continue;

            if (depth == 0)
            {
                section = SectionName(words);
                sectionLine = line;
            }
            else if (depth == 1 && words is not [")"])
            {
                AddLine(section, words, content);
            }
            depth = Math.Max(0, depth + words.Count(word => word == "(") - words.Count(word => word == ")"));
        }
        if (depth > 0)
            throw findings.Fatal(sectionLine, $"a bracket in the section {section} is not closed");
        return Branch("network", meta, Branch("networkStructure", nodes, links), demands);
    }

    private void AddLine(string section, string[] words, string content)
    {
        switch (section.ToUpperInvariant(), words)
        {
            case ("META", _) when content.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value]:
                meta.Add(Leaf(key, value));
                break;
            case ("NODES", [var id, "(", not ")" and var x, not "(" and var y, ")", ..]):
                nodes.Add(Branch("node", Leaf("id", id), Branch("coordinates", Leaf("x", x), Leaf("y", y))));
                break;
            case ("NODES", [_] or [_, "(", ")", ..]):
                nodes.Add(Branch("node", Leaf("id", words[0])));
                break;
            case ("LINKS", [var id, "(", var from, var to, ")", ..]):
                links.Add(Branch("link", Leaf("id", id), Leaf("source", from), Leaf("target", to)));
                break;
            case ("DEMANDS", [var id, "(", var from, var to, ")", var unit, var value, .. var rest]):
                demands.Add(Branch(
                    "demand",
                    Leaf("id", id),
                    Leaf("source", from),
                    Leaf("target", to),
                    Leaf("routingUnit", unit),
                    Leaf("demandValue", value),
                    Leaf("maxPathLength", rest.FirstOrDefault("UNLIMITED"))));
                break;
            case ("NODES" or "LINKS" or "DEMANDS", _):
                findings.Fault(line, section, content, "this is not a line that the section may hold");
                break;
        }
    }

    private string SectionName(string[] words) => words is [_, "("] or [_, "(", ")"]
        ? words[0]
        : throw findings.Fatal(line, "a section must start here, as in NODES (");

    private Element Leaf(string name, string value) => new(name, line, findings) { Value = value };

    private Element Branch(string name, params Element[] children)
    {
        var branch = new Element(name, line, findings);
        foreach (var child in children)
            branch.Add(child);
        return branch;
    }

    [GeneratedRegex(@"[()]|[^\s()]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?:^|[\r\n])NODES[ \t]*\([ \t]*[\r\n]")]
    private static partial Regex NodesSection();
}
