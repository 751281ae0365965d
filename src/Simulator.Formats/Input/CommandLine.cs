using System.Text;

namespace Simulator.Formats;

/// <summary>A line of a file of commands, as it stands. Whether it is a command is for the engine to say.</summary>
/// <param name="Number">Counts from 1.</param>
public readonly record struct CommandLine(int Number, string Text)
{
    internal static IEnumerable<CommandLine> All(Source source)
    {
        using var reader = source.OpenText();
        var (line, number, previous) = (new StringBuilder(), 1, 0);
        for (var letter = 0; letter >= 0; previous = letter)
        {
            letter = reader.Read();
            if (letter is not ('\r' or '\n' or -1))
            {
                // One letter past the limit is enough for the line to be refused as too long, and the rest need not be held.
                if (line.Length <= Limits.CommandBytes)
                    line.Append((char)letter);
            }
            else if ((previous, letter) is not ('\r', '\n'))
            {
                // Files that were joined keep their byte order marks, and DOS ends one with Ctrl-Z.
                if (line.ToString().Trim('\uFEFF', '\u001A') is var text && !string.IsNullOrWhiteSpace(text))
                    yield return new CommandLine(number, text);
                line.Clear();
                number++;
            }
        }
        source.Findings.Conclude();
    }
}
