using System.Text.Json;
using Simulator.Contracts;

namespace Simulator.Formats;

/// <summary>
/// A file of events, as <c>replay --events</c> and <c>watch</c> write it.
/// It must hold one stream from its first event on, since whatever is counted from a part of one is wrong.
/// </summary>
internal sealed class EventFile
{
    private const string HowToGetAll = "'sldsim watch --server URL --after 0' with no --types gives every event";

    private readonly Findings findings;
    private long lastSeq;
    private Instant lastTime = Instant.MinValue;

    private EventFile(Findings findings) => this.findings = findings;

    /// <summary>
    /// The events of a file, which may be gzip, or of standard input for <c>-</c>, as they are taken.
    /// </summary>
    /// <param name="isWanted">
    /// Gets an event's type and JSON. The other events are only checked for their <c>seq</c>, which is far quicker.
    /// The last one is given whatever its type, because it says how far the file reaches.
    /// </param>
    /// <exception cref="InputException">A line is no event, one is missing, or another stream begins.</exception>
    public static IEnumerable<Event> Read(
        string path, ReadOptions? options = null, Func<string, ReadOnlySpan<byte>, bool>? isWanted = null)
    {
        using var source = Source.Open(path, options);
        foreach (var @event in Read(source, isWanted))
            yield return @event;
    }

    /// <summary>The same, from a source that is open already, and stays so.</summary>
    public static IEnumerable<Event> Read(Source source, Func<string, ReadOnlySpan<byte>, bool>? isWanted = null)
    {
        var file = new EventFile(source.Findings);
        var lines = new Utf8Lines(source);
        while (lines.MoveNext())
        {
            var type = file.CheckHead(lines.Current, lines.Number);
            if (isWanted is null || isWanted(type, lines.Current) || lines.IsLast())
                yield return file.Parse(lines.Current, lines.Number);
        }
    }

    /// <summary>Null unless the line starts as an event does.</summary>
    private static (long Seq, string Type)? HeadOf(ReadOnlySpan<byte> line)
    {
        long? seq = null;
        string? type = null;
        var reader = new Utf8JsonReader(line);
        try
        {
            reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var isSeq = reader.ValueTextEquals("seq"u8);
                var isType = reader.ValueTextEquals("type"u8);
                reader.Read();
                if (isSeq)
                    seq = reader.GetInt64();
                else if (isType)
                    type = reader.GetString();
                else
                    reader.Skip();

                if (seq is not null && type is not null)
                    return (seq.Value, type);
            }

            return null;
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    /// <summary>The serializer leaves a field that is not there empty, whatever its type promises.</summary>
    private static string? MissingField(Event @event) => @event switch
    {
        DemandEvent { Demand: null } => "demand",
        CircuitUp { Circuit: null } or CircuitDown { Circuit: null } => "circuit",
        CircuitUp up when up.Hops.IsDefaultOrEmpty || !up.Hops.All(IsWhole) => "hops",
        BookingEvent { Gbps: not null, Lightpaths: < 1 } => "lightpaths",
        SpanAdded { Span: null } or SpanChanged { Span: null } or SpanRemoved { Span: null } => "span",
        SpanAdded { A: null } or SpanChanged { A: null } => "a",
        SpanAdded { B: null } or SpanChanged { B: null } => "b",
        _ => null,
    };

    private static bool IsWhole(Hop? hop) =>
        hop is { Span: not null, From: not null, To: not null, Wavelengths.IsDefaultOrEmpty: false };

    /// <summary>Returns the event's type.</summary>
    private string CheckHead(ReadOnlySpan<byte> line, int number)
    {
        if (line is [(byte)'{', .., not (byte)'}'])
            throw findings.Fatal(number, "this line is cut short, or is not one whole JSON object");
        if (HeadOf(line) is not var (seq, type))
            throw findings.Fatal(number, "this is no event, which is a JSON object with a seq and a type");
        if (seq != lastSeq + 1)
            throw findings.Fatal(number, BreakBefore(seq));

        lastSeq = seq;
        return type;
    }

    private string BreakBefore(long seq)
    {
        if (seq <= lastSeq)
            return $"seq goes from {lastSeq} back to {seq}, so events are repeated, or another stream begins here";

        var missing = seq == lastSeq + 2 ? $"seq {seq - 1} is" : $"seq {lastSeq + 1} to {seq - 1} are";
        return $"there is a gap in the events: {missing} missing. {HowToGetAll}";
    }

    private Event Parse(ReadOnlySpan<byte> line, int number)
    {
        var @event = Deserialize(line, number);
        if (MissingField(@event) is { } field)
            throw findings.Fatal(number, $"this {@event.Type} lacks a whole '{field}'");
        if (@event.Time < lastTime)
        {
            var cause = $"the time goes from {lastTime} back to {@event.Time}, as it never does in one stream";
            throw findings.Fatal(number, cause);
        }

        lastTime = @event.Time;
        return @event;
    }

    private Event Deserialize(ReadOnlySpan<byte> line, int number)
    {
        try
        {
            return EventJson.Read(line);
        }
        catch (JsonException malformed)
        {
            var place = malformed.Path is ['$', '.', .. var field] ? $" at '{field}'" : "";
            throw findings.Fatal(number, $"this event cannot be read{place}");
        }
    }
}
