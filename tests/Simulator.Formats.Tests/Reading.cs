using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Simulator.Formats.Tests;

/// <summary>Reads files that a test gives as text or bytes, and keeps the notes.</summary>
internal sealed class Reading(ReadOptions? options = null)
{
    private readonly List<string> notes = [];

    public string Notes => string.Join('\n', notes);

    private ReadOptions Options => (options ?? new()) with { Note = notes.Add };

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    public static byte[] Gzip(byte[] bytes) => Written(stream =>
    {
        using var gzip = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);
        gzip.Write(bytes);
    });

    public static string WrittenText(Action<Stream> write) => Encoding.UTF8.GetString(Written(write));

    /// <summary>An instant as "08:00".</summary>
    public static string ClockTime(Instant instant) =>
        instant.ToDateTimeOffset().ToString("HH:mm", CultureInfo.InvariantCulture);

    public InputFile Open(string text) => Open(Bytes(text));

    public InputFile Open(byte[] bytes) => InputFile.Open(new MemoryStream(bytes), "file", Options);

    public IReadOnlyList<DemandRow> Rows(byte[] bytes)
    {
        using var input = Open(bytes);
        return input.ReadRows();
    }

    public IReadOnlyList<DemandRow> Rows(string text) => Rows(Bytes(text));

    public Demand[] Demands(byte[] bytes) => [.. Rows(bytes).Select(row => row.Demand)];

    public Demand[] Demands(string text) => Demands(Bytes(text));

    /// <summary>Each demand as "A>B 2 08:00 08:10".</summary>
    public string[] Layers(string text) =>
    [
        .. from demand in Demands(text)
           let window = $"{ClockTime(demand.Window.Start)} {ClockTime(demand.Window.End)}"
           select $"{demand.Source}>{demand.Destination} {demand.Lightpaths} {window}",
    ];

    public Network Network(byte[] bytes) => NetworkFile.Read(new MemoryStream(bytes), "file", Options);

    public Network Network(string text) => Network(Bytes(text));

    /// <summary>Each span as "A-B 410".</summary>
    public string[] Spans(string text) => Spans(Bytes(text));

    public string[] Spans(byte[] bytes) =>
        [.. Network(bytes).Spans.Select(span => FormattableString.Invariant($"{span.Id} {span.Km}"))];

    public Plan Plan(byte[] bytes) => PlanFile.Read(new MemoryStream(bytes), "file", Options);

    public Plan Plan(string text) => Plan(Bytes(text));

    public InputException Refusal(byte[] table) => Assert.Throws<InputException>(() => Rows(table));

    public InputException Refusal(string table) => Refusal(Bytes(table));

    public InputException NetworkRefusal(string text) => Assert.Throws<InputException>(() => Network(text));
}
