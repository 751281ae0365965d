using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Simulator.Contracts;

/// <summary>Commands as the daemon takes them: one JSON object each, in UTF-8.</summary>
public static class CommandJson
{
    /// <summary>The parser's own message may quote the body. One that is longer than this is cut short.</summary>
    private const int LongestParserMessage = 300;

    private static readonly JsonDocumentOptions Strict = new()
    {
        MaxDepth = Limits.CommandDepth,
        AllowDuplicateProperties = false,
    };

    internal static IEnumerable<string> Types => CommandReaders.ByType.Keys.Order(StringComparer.Ordinal);

    /// <summary>
    /// One line of JSON. An <see cref="InvalidCommand"/> gives the object that it was read from, or an empty one.
    /// </summary>
    public static byte[] Write(Command command) => command is InvalidCommand invalid
        ? invalid.Body ?? [.. "{}"u8]
        : JsonSerializer.SerializeToUtf8Bytes(command, command.GetType(), MessageJson.Options);

    /// <summary>Never throws: whatever is no command gives an <see cref="InvalidCommand"/> that says why.</summary>
    public static Command Read(ReadOnlyMemory<byte> body) => body.Length > Limits.CommandBytes
        ? new InvalidCommand($"The body has {Words.Count(body.Length, "byte")}, and a command may have 1 MiB.")
        : ReadAnySize(body);

    /// <summary>
    /// For a command that was taken once, and may have grown by its escapes when it was written again.
    /// </summary>
    internal static Command ReadAnySize(ReadOnlyMemory<byte> body)
    {
        if (body.Span.StartsWith(Encoding.UTF8.Preamble))
            body = body[Encoding.UTF8.Preamble.Length..];
        if (!Utf8.IsValid(body.Span))
            return new InvalidCommand("The body is not UTF-8 text.");
        try
        {
            using var document = JsonDocument.Parse(body, Strict);
            if (document.RootElement.ValueKind != JsonValueKind.Object)
                return new InvalidCommand("The body is not a JSON object.");

            // Half a surrogate pair could be stored and never published. Writing it out throws, so try that now.
            if (body.Span.IndexOf(@"\u"u8) >= 0)
                OnOneLine(document.RootElement);
            return Read(document.RootElement);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            return new InvalidCommand($"The body is not valid JSON: {CauseOf(fault)}");
        }
    }

    /// <summary>The parser calls a command's one line 0, which would contradict the line of its file.</summary>
    private static string CauseOf(Exception fault)
    {
        var message = fault.GetBaseException().Message;
        var position = message.LastIndexOf(" LineNumber: 0 |", StringComparison.Ordinal);
        if (position >= 0 && fault is JsonException { BytePositionInLine: { } place })
            message = $"{message[..position]} That is at byte {place + 1}.";
        return message.Length <= LongestParserMessage ? message : Words.Quote(message);
    }

    internal static Command Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
            return new InvalidCommand("It is not a JSON object.");

        var fields = new FieldReader(json);
        var type = fields.Required("type", fields.Id("type"));
        var messageId = fields.Id("messageId");
        var at = fields.Time("at");
        return ReadOwnFields(json, type, fields) with { MessageId = messageId, At = at };
    }

    private static Command ReadOwnFields(JsonElement json, string? type, FieldReader fields)
    {
        if (type is null)
            return Invalid(json, type, fields.FirstFault!);
        if (!CommandReaders.ByType.TryGetValue(type, out var read))
            return Invalid(json, type, $"The type {Words.Quote(type)} is unknown.{DemandRules.Hint(type, Types)}");

        var command = read(fields);
        var submit = command as SubmitDemand;
        var fault = fields.FaultOfWhole() ?? (command as CommandBatch)?.Fault;
        return fault is null ? command : Invalid(json, type, fault) with { Tags = submit?.Tags, Owner = submit?.Owner };
    }

    private static InvalidCommand Invalid(JsonElement json, string? type, string fault) => new(fault)
    {
        ClaimedType = type,
        Id = new FieldReader(json).Id("id"),
        Body = OnOneLine(json),
    };

    private static byte[] OnOneLine(JsonElement json) => JsonSerializer.SerializeToUtf8Bytes(json, MessageJson.Options);
}
