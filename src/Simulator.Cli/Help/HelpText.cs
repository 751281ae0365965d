namespace Simulator.Cli;

/// <summary>
/// Lays help out within a fixed width. The parser's own layout gives a long flag the whole line's worth.
/// </summary>
internal sealed class HelpText(TextWriter output)
{
    public const int Width = 80;

    private const string Indent = "  ";
    private const string Gap = "  ";

    /// <summary>A longer name has a line to itself.</summary>
    private const int LongestNameBeside = 24;

    public void Paragraph(string text) => Wrap(firstLead: "", text);

    public void Section(string heading, IEnumerable<string> lines)
    {
        Heading(heading);
        foreach (var line in lines)
            output.WriteLine(Indent + line);
    }

    /// <summary>Names with their meanings beside them. With no rows, there is no heading either.</summary>
    public void Section(string heading, IReadOnlyList<(string Name, string Meaning)> rows, int leastNameWidth = 0)
    {
        if (rows.Count == 0)
            return;
        Heading(heading);
        var lengths = rows.Select(row => row.Name.Length).Where(length => length <= LongestNameBeside);
        var width = lengths.Append(leastNameWidth).Max();
        foreach (var (name, meaning) in rows)
        {
            var isBeside = name.Length <= width;
            if (!isBeside)
                output.WriteLine(Indent + name);
            Wrap(Indent + (isBeside ? name : "").PadRight(width) + Gap, meaning);
        }
    }

    public void BlankLine() => output.WriteLine();

    private void Heading(string heading)
    {
        BlankLine();
        output.WriteLine($"{heading}:");
    }

    private void Wrap(string firstLead, string text)
    {
        var line = firstLead;
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > firstLead.Length && line.Length + word.Length > Width)
            {
                output.WriteLine(line.TrimEnd());
                line = new string(' ', firstLead.Length);
            }

            line += word + " ";
        }

        output.WriteLine(line.TrimEnd());
    }
}
