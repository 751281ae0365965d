using System.Buffers;
using System.Text.Json;
using MassTransit;

namespace Simulator.Daemon;

/// <summary>Makes a command of the message in a MassTransit envelope.</summary>
internal static class EnvelopedCommand
{
    private static readonly JsonWriterOptions Compact = new() { Encoder = MessageJson.Options.Encoder };

    /// <summary>The types of command that each record's URN stands for. <see cref="Fail"/> has three.</summary>
    private static readonly ILookup<string, string> TypesByUrn = (
        from reader in CommandReaders.ByType
        let blank = reader.Value(new FieldReader(JsonElement.Parse("{}")))
        from record in RecordAndBases(blank.GetType())
        select (Urn: MessageUrn.ForTypeString(record), Type: reader.Key))
        .ToLookup(each => each.Urn, each => each.Type);

    /// <summary>Never throws: whatever is no command gives an <see cref="InvalidCommand"/> that says why.</summary>
    public static Command Read(Envelope envelope)
    {
        var urns = envelope.MessageTypes;
        if (urns.Count == 0)
            return Invalid(envelope, "The envelope's messageType names no type.");

        // A message also lists the types that it derives from, and the narrowest tells the most.
        if (urns.Where(TypesByUrn.Contains).MinBy(urn => TypesByUrn[urn].Count()) is not { } known)
        {
            var name = Words.Quote(Envelope.NameIn(urns[0]));
            return Invalid(envelope, $"The message type {name} is unknown. The commands are in Simulator.Contracts.");
        }
        if (envelope.Message.ValueKind != JsonValueKind.Object)
            return Invalid(envelope, "The envelope's message is not a JSON object.");

        string[] types = [.. TypesByUrn[known]];
        var command = CommandJson.Read(Complete(envelope, types is [var only] ? only : null));
        if (command is InvalidCommand || types.Contains(command.Type))
            return command;
        var record = Words.Quote(Envelope.NameIn(known));
        return Invalid(envelope, $"The message type {record} cannot have the type {Words.Quote(command.Type)}.");
    }

    private static IEnumerable<Type> RecordAndBases(Type record)
    {
        for (var type = record; type != typeof(object); type = type.BaseType!)
            yield return type;
    }

    private static InvalidCommand Invalid(Envelope envelope, string fault) => new(fault)
    {
        MessageId = envelope.MessageId is { } id && Limits.FaultOfId(id) is null ? id : null,
    };

    /// <summary>The message, with the envelope's <c>type</c> and <c>messageId</c> where it has none.</summary>
    private static ReadOnlyMemory<byte> Complete(Envelope envelope, string? type)
    {
        var defaults = new Dictionary<string, string?> { ["type"] = type, ["messageId"] = envelope.MessageId };
        var body = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(body, Compact);
        writer.WriteStartObject();
        foreach (var field in envelope.Message.EnumerateObject())
        {
            if (field.Value.ValueKind == JsonValueKind.Null && defaults.ContainsKey(field.Name))
                continue;
            defaults.Remove(field.Name);
            field.WriteTo(writer);
        }
        foreach (var (name, value) in defaults)
            writer.WriteString(name, value);
        writer.WriteEndObject();
        writer.Flush();
        return body.WrittenMemory;
    }
}
