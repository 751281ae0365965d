using System.Text;

namespace Simulator.Formats;

/// <summary>Tells a text's encoding from its first bytes.</summary>
internal static class Encodings
{
    /// <summary>Those with a byte order mark. UTF-32 goes before UTF-16, whose mark is the start of its own.</summary>
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>Makes the code pages of Windows, the Mac and East Asia known by name.</summary>
    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Null if there is no such encoding.</summary>
    public static Encoding? Named(string name)
    {
        RegisterCodePages();
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding Of(ReadOnlySpan<byte> head, Encoding? stated, Findings findings)
    {
        foreach (var encoding in Marked)
        {
            if (head.StartsWith(encoding.Preamble))
                return encoding;
        }
        return stated ?? head switch
        {
            [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback(findings)),
        };
    }

    /// <summary>
    /// Reads the bytes that are not UTF-8 as Windows-1252. That needs no second pass, so it works on a pipe.
    /// </summary>
    private sealed class WesternFallback(Findings findings) : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(findings);

        private sealed class Buffer(Findings findings) : DecoderFallbackBuffer
        {
            private string decoded = "";
            private int next;

            public override int Remaining => decoded.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                findings.Note("the text is not UTF-8, and was read as Windows-1252; --encoding names another");
                decoded = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown);
                next = 0;
                return true;
            }

            public override char GetNextChar() => next < decoded.Length ? decoded[next++] : '\0';

            public override bool MovePrevious()
            {
                if (next == 0)
                    return false;
                next--;
                return true;
            }
        }
    }
}
