using System.Text;

namespace Simulator.Formats;

/// <summary>
/// The lines of a text that are not blank, trimmed and as UTF-8, for JSON that is too long to decode first.
/// </summary>
internal sealed class Utf8Lines
{
    private const int FirstBufferBytes = 1 << 18;
    private const int LongestLineMebibytes = 64;

    private readonly Stream stream;
    private readonly Findings findings;

    /// <summary>
    /// It holds the current line, then what is unread from <see cref="next"/> up to <see cref="filled"/>.
    /// </summary>
    private byte[] buffer = new byte[FirstBufferBytes];

    private int start;
    private int next;
    private int filled;
    private bool hasEnded;

    public Utf8Lines(Source source)
    {
        stream = source.OpenUtf8();
        findings = source.Findings;
    }

    /// <summary>Holds until the next use of this reader.</summary>
    public ReadOnlySpan<byte> Current => Trimmed(buffer.AsSpan(start..next));

    /// <summary>Counts from 1.</summary>
    public int Number { get; private set; }

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    public bool MoveNext()
    {
        do
        {
            start = next;
            next = EndOfLine();
            Number++;
        }
        while (next > start && Current.IsEmpty);

        return next > start;
    }

    /// <summary>Whether only blanks follow the current line. It may have to wait for them.</summary>
    public bool IsLast()
    {
        while (!buffer.AsSpan(next..filled).ContainsAnyExcept(Blanks))
        {
            if (hasEnded)
                return true;
            Fill();
        }

        return false;
    }

    /// <summary>Files that were joined keep their byte order marks.</summary>
    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> line)
    {
        var mark = Encoding.UTF8.Preamble;
        return (line.StartsWith(mark) ? line[mark.Length..] : line).Trim(Blanks);
    }

    private int EndOfLine()
    {
        while (true)
        {
            var lineFeed = buffer.AsSpan(start..filled).IndexOf((byte)'\n');
            if (lineFeed >= 0)
                return start + lineFeed + 1;
            if (hasEnded)
                return filled;
            Fill();
        }
    }

    private void Fill()
    {
        buffer.AsSpan(start..filled).CopyTo(buffer);
        next -= start;
        filled -= start;
        start = 0;

        if (filled >= LongestLineMebibytes << 20)
            throw findings.Fatal(Number + 1, $"this line is longer than {LongestLineMebibytes} MiB");
        if (filled == buffer.Length)
            Array.Resize(ref buffer, 2 * buffer.Length);

        var count = stream.Read(buffer.AsSpan(filled));
        filled += count;
        hasEnded = count == 0;
    }
}
