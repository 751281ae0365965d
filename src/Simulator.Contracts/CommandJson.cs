using System.Collections.Frozen;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Simulator.Contracts;

/// <summary>Commands as the daemon takes them: one JSON object each, in UTF-8.</summary>
public static class CommandJson
{
    private static readonly JsonDocumentOptions Strict = new() { MaxDepth = Limits.CommandDepth, AllowDuplicateProperties = false };

    private static readonly FrozenDictionary<string, Func<Fields, Command>> Readers = new Dictionary<string, Func<Fields, Command>>
    {
        ["demand.submit"] = Submit,
        ["demand.change"] = f => new ChangeDemand(f.Id("id"))
        {
            SetUp = f.Time("setUp"),
            TearDown = f.Time("tearDown"),
            Lightpaths = f.Count("lightpaths"),
            Protection = f.Choice<Protection>("protection"),
        },
        ["demand.cancel"] = f => new CancelDemand(f.Id("id")),
        ["span.fail"] = f => new Fail(Part.Span, f.Id("id"), f.Time("until")),
        ["node.fail"] = f => new Fail(Part.Node, f.Id("id"), f.Time("until")),
        ["risk.fail"] = f => new Fail(Part.Risk, f.Id("id"), f.Time("until")),
        ["span.repair"] = f => new Repair(Part.Span, f.Id("id")),
        ["node.repair"] = f => new Repair(Part.Node, f.Id("id")),
        ["risk.repair"] = f => new Repair(Part.Risk, f.Id("id")),
        ["span.add"] = f => new AddSpan(f.Id("id"), f.Id("a"), f.Id("b"), f.Need("km", f.Number))
        {
            Wavelengths = f.Count("wavelengths"),
            Risks = f.Ids("risks"),
        },
        ["span.change"] = f =>
            new ChangeSpan(f.Id("id")) { Km = f.Number("km"), Wavelengths = f.Count("wavelengths"), Risks = f.Ids("risks") },
        ["span.remove"] = f => new RemoveSpan(f.Id("id")),
        ["node.add"] = f =>
            new AddNode(f.Id("id")) { Lat = f.Number("lat"), Lon = f.Number("lon"), Switch = f.Choice<SwitchKind>("switch") },
        ["node.remove"] = f => new RemoveNode(f.Id("id")),
        ["maintenance.schedule"] = f =>
            new ScheduleMaintenance(f.Id("id"), f.Need("spans", f.Ids), f.Need("start", f.Time), f.Need("end", f.Time)),
        ["maintenance.cancel"] = f => new CancelMaintenance(f.Id("id")),
        ["plan.optimize"] = _ => new OptimizePlan(),
        ["command.withdraw"] = f => new WithdrawCommand(f.Id("id")),
        ["clock.advance"] = f => new AdvanceClock(f.Need("to", f.Time)),
        ["clock.set"] = f => new SetClock(f.Need("speed", f.Number)),
    }.ToFrozenDictionary();

    internal static IEnumerable<string> Types => Readers.Keys.Order(StringComparer.Ordinal);

    /// <summary>One line of JSON. An <see cref="InvalidCommand"/> gives the object that it was read from, or an empty one.</summary>
    public static byte[] Write(Command command) => command is InvalidCommand invalid
        ? invalid.Body ?? [.. "{}"u8]
        : JsonSerializer.SerializeToUtf8Bytes(command, command.GetType(), MessageJson.Options);

    /// <summary>Never throws: whatever is no command gives an <see cref="InvalidCommand"/> that says why.</summary>
    public static Command Read(ReadOnlyMemory<byte> body) => body.Length > Limits.CommandBytes
        ? new InvalidCommand($"The body has {Words.Count(body.Length, "byte")}, and a command may have 1 MiB.")
        : ReadAnySize(body);

    /// <summary>For a command that was taken once, and may have grown by its escapes when it was written out again.</summary>
    internal static Command ReadAnySize(ReadOnlyMemory<byte> body)
    {
        body = body.Span.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..] : body;
        if (!Utf8.IsValid(body.Span))
            return new InvalidCommand("The body is not UTF-8 text.");
        try
        {
            using var document = JsonDocument.Parse(body, Strict);
            if (document.RootElement.ValueKind != JsonValueKind.Object)
                return new InvalidCommand("The body is not a JSON object.");
            if (body.Span.IndexOf(@"\u"u8) >= 0)
                OnOneLine(document.RootElement); // Throws on half a surrogate pair, which could be stored and never published.
            return Read(document.RootElement);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            var cause = fault.GetBaseException().Message;
            return new InvalidCommand($"The body is not valid JSON: {(cause.Length <= 300 ? cause : Words.Quote(cause))}");
        }
    }

    private static Command Read(JsonElement json)
    {
        var fields = new Fields(json);
        var (type, messageId, at) = (fields.Need("type", fields.OptionalId("type")), fields.OptionalId("messageId"), fields.Time("at"));
        var command = type is not null && Readers.TryGetValue(type, out var read) ? read(fields) : null;
        var fault = command is not null ? fields.Stranger ?? fields.Fault
            : type is null ? fields.Fault
            : $"The type {Words.Quote(type)} is unknown.{DemandRules.Hint(type, Types)}";
        if (fault is not null)
        {
            command = new InvalidCommand(fault)
            {
                ClaimedType = type,
                Id = new Fields(json).OptionalId("id"),
                Tags = (command as SubmitDemand)?.Tags,
                Body = OnOneLine(json),
            };
        }
        return command! with { MessageId = messageId, At = at };
    }

    private static byte[] OnOneLine(JsonElement json) => JsonSerializer.SerializeToUtf8Bytes(json, MessageJson.Options);

    private static SubmitDemand Submit(Fields f) => new(f.Id("id"), f.Id("source"), f.Id("destination"))
    {
        Lightpaths = f.Count("lightpaths"),
        SetUp = f.Time("setUp"),
        TearDown = f.Time("tearDown"),
        Protection = f.Choice<Protection>("protection"),
        Tags = f.Object("tags"),
        Duplex = f.Flag("duplex"),
        MaxKm = f.Number("maxKm"),
        Avoid = f.Ids("avoid"),
        Pinned = f.Flag("pinned"),
        Duration = f.Duration("duration"),
        Repeat = f.Nested("repeat", repeat =>
            new Repeat(repeat.Need("cron", repeat.Text("cron")) ?? "", repeat.Need("until", repeat.Time), repeat.OptionalId("timeZone"))),
    };
}
