using System.Text;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>The outward form of a file, which its first bytes tell.</summary>
internal enum Syntax
{
    Text,
    Json,
    Xml,
    Workbook,
}

/// <summary>
/// An open file or pipe, unpacked if it is gzip. Its start can be looked at, and then it can be read once.
/// </summary>
internal sealed partial class Source : IDisposable
{
    /// <summary>Enough for a byte order mark, and for the signature of a workbook.</summary>
    private const int SignatureBytes = 4;

    private const int LongestText = 1 << 29;

    private readonly PeekingStream bytes;
    private Syntax? syntax;
    private Workbook? workbook;

    public Source(Stream stream, string name, ReadOptions? options)
    {
        Name = name;
        Options = options ?? new();
        Findings = new Findings(name, Options.Note);
        bytes = new PeekingStream(stream);
        if (GzipContent.Starts(bytes.Peek(2)))
        {
            Options.Met?.Invoke(Content.Gzip);
            bytes = new PeekingStream(GzipContent.Of(bytes, name, Options.MaxUnpackedBytes));
        }
    }

    public string Name { get; }

    /// <summary>The name without its folder and extensions.</summary>
    public string Stem =>
        Path.GetFileNameWithoutExtension(Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name);

    public ReadOptions Options { get; }

    public Findings Findings { get; }

    public Stream Bytes => bytes;

    /// <summary>
    /// Waits only for the first character, so that a pipe's first command need not wait for its second.
    /// </summary>
    public Syntax Syntax => syntax ??= FindSyntax();

    /// <summary>Null for any other syntax. Its sheets can be read again and again.</summary>
    public Workbook? Workbook => Syntax == Syntax.Workbook ? workbook ??= new Workbook(this) : null;

    /// <summary>The first 64 KiB or so, as text.</summary>
    public string Head => Decode(bytes.Peek());

    /// <summary>Opens a path, where <c>-</c> is standard input.</summary>
    public static Source Open(string path, ReadOptions? options)
    {
        if (path == "-")
            return new Source(Console.OpenStandardInput(), "standard input", options);
        try
        {
            // A spreadsheet program may still have the file open.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return new Source(file, path, options);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, failure switch
            {
                _ when Directory.Exists(path) => "this is a folder, and a file is needed",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                UnauthorizedAccessException => "you have no permission to read it",
                _ => failure.Message,
            });
        }
    }

    /// <param name="declared">The encoding that the text itself names, which the user's overrides.</param>
    public TextReader OpenText(Encoding? declared = null)
    {
        Options.Met?.Invoke(Content.Text);
        var encoding = Encodings.Of(bytes.Peek(SignatureBytes), Options.Encoding ?? declared, Findings);
        return new StreamReader(
            bytes, encoding, detectEncodingFromByteOrderMarks: false, PeekingStream.HeadBytes, leaveOpen: true);
    }

    /// <summary>The text as UTF-8, for JSON. Windows' shell saves a program's output as UTF-16.</summary>
    public Stream OpenUtf8()
    {
        var encoding = Encodings.Of(bytes.Peek(SignatureBytes), stated: null, Findings);
        return encoding.CodePage == Encoding.UTF8.CodePage
            ? bytes
            : Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8, leaveOpen: true);
    }

    /// <summary>For formats that are read whole. Every line ends in a line feed alone.</summary>
    public string ReadText(Encoding? declared = null)
    {
        using var reader = OpenText(declared);
        var text = new StringBuilder();
        var block = new char[1 << 14];
        int count;
        do
        {
            count = reader.Read(block);
            text.Append(block, 0, count);
            if (text.Length > LongestText)
                throw Findings.Fatal(null, "a file of this format may hold at most 512 MiB");
        }
        while (count > 0);

        // DOS ends a file with Ctrl-Z.
        return text.ToString().Replace("\r\n", "\n").Replace('\r', '\n').TrimEnd('\u001A');
    }

    /// <summary>As much of the <see cref="Head"/> as has arrived, once that is enough or there is no more.</summary>
    public string StartUntil(Func<string, bool> isEnough)
    {
        var head = bytes.Peek(SignatureBytes);
        while (!isEnough(Decode(head)))
        {
            var longer = bytes.Peek(head.Length + 1);
            if (longer.Length == head.Length)
                break;
            head = longer;
        }

        return Decode(head);
    }

    public void Dispose() => bytes.Dispose();

    private Syntax FindSyntax()
    {
        // A new workbook is a zip archive, and an old one a compound file.
        var head = bytes.Peek(SignatureBytes);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return Syntax.Workbook;

        var start = StartUntil(text => !string.IsNullOrWhiteSpace(text)).TrimStart();
        if (start is ['/' or '#' or '`', ..])
            start = Comments().Replace(Head, "", count: 1);
        return start switch
        {
            ['{', ..] => Syntax.Json,
            ['<', ..] => Syntax.Xml,
            _ => Syntax.Text,
        };
    }

    // The head may end within a character, so it is no ground for a note on the encoding.
    private string Decode(ReadOnlySpan<byte> head) =>
        Encodings.Of(head, Options.Encoding, new Findings(Name, null)).GetString(head).TrimStart('\uFEFF');

    [GeneratedRegex(@"\A(?>\s+|(?://|#|```)[^\r\n]*|/\*.*?\*/)*", RegexOptions.Singleline)]
    private static partial Regex Comments();
}
