using System.Text.Json;

namespace Simulator.Contracts;

/// <summary>
/// Reads <c>circuit.up</c> and <c>circuit.down</c>, which are most of a journal, without the serializer's reflection.
/// The serializer is its plain twin, and takes whatever this does not: a fault, or any field that is not named here.
/// </summary>
internal ref struct CircuitEventReader(ReadOnlySpan<byte> json)
{
    private readonly List<int> wavelengths = [];

    /// <summary>Between the steps below, it stands on the first token that is not yet taken.</summary>
    private Utf8JsonReader reader = new(json);

    /// <summary>Null leaves the event to the serializer.</summary>
    public static Event? TryRead(ReadOnlySpan<byte> json)
    {
        try
        {
            return new CircuitEventReader(json).ReadEvent();
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    /// <summary>The fields are taken in the order in which they are written.</summary>
    private Event? ReadEvent()
    {
        reader.Read();
        if (!Pass(JsonTokenType.StartObject) || !Field("seq"u8))
            return null;
        var seq = reader.GetInt64();
        reader.Read();

        if (!Field("time"u8))
            return null;
        var time = InstantConverter.Read(ref reader);
        reader.Read();

        if (!Field("type"u8))
            return null;
        var isUp = reader.ValueTextEquals("circuit.up"u8);
        if (!isUp && !reader.ValueTextEquals("circuit.down"u8))
            return null;
        reader.Read();

        var command = Text("command"u8);
        var by = Text("by"u8);
        var demand = Text("demand"u8);
        var owner = Text("owner"u8);
        if (demand is null || Text("circuit"u8) is not { } circuit)
            return null;

        var hops = isUp ? Hops() : [];
        if (hops.IsDefault || Text("cause"u8) is not { } cause)
            return null;

        Event @event = isUp
            ? new CircuitUp(circuit, demand, hops, new Cause(cause))
            {
                Seq = seq,
                Time = time,
                Command = command,
                By = by,
                Owner = owner,
                Duplex = Flag("duplex"u8),
                Tags = Tags(),
            }
            : new CircuitDown(circuit, demand, new Cause(cause))
            {
                Seq = seq,
                Time = time,
                Command = command,
                By = by,
                Owner = owner,
                ReplacedBy = Text("replacedBy"u8),
            };
        var isWhole = reader.TokenType == JsonTokenType.EndObject && !reader.Read();
        return isWhole ? @event : null;
    }

    /// <summary>The default if they are not as usual.</summary>
    private ImmutableArray<Hop> Hops()
    {
        if (!Field("hops"u8) || !Pass(JsonTokenType.StartArray))
            return default;

        var hops = ImmutableArray.CreateBuilder<Hop>();
        while (!Pass(JsonTokenType.EndArray))
        {
            if (NextHop() is not { } hop)
                return default;
            hops.Add(hop);
        }

        return hops.DrainToImmutable();
    }

    private Hop? NextHop()
    {
        if (!Pass(JsonTokenType.StartObject))
            return null;
        if (Text("span"u8) is not { } span || Text("from"u8) is not { } from || Text("to"u8) is not { } to)
            return null;
        if (!Field("wavelengths"u8) || !Pass(JsonTokenType.StartArray))
            return null;

        wavelengths.Clear();
        while (!Pass(JsonTokenType.EndArray))
        {
            wavelengths.Add(reader.GetInt32());
            reader.Read();
        }

        return Pass(JsonTokenType.EndObject) ? new Hop(span, from, to, [.. wavelengths]) : null;
    }

    private JsonElement? Tags()
    {
        if (!Field("tags"u8))
            return null;

        var tags = JsonElement.ParseValue(ref reader);
        reader.Read();
        return tags.ValueKind == JsonValueKind.Null ? null : tags;
    }

    private bool Flag(ReadOnlySpan<byte> name)
    {
        if (!Field(name))
            return false;

        var flag = reader.GetBoolean();
        reader.Read();
        return flag;
    }

    private string? Text(ReadOnlySpan<byte> name)
    {
        if (!Field(name))
            return null;

        var text = reader.GetString();
        reader.Read();
        return text;
    }

    /// <summary>Moves to the value, if this field is next.</summary>
    private bool Field(ReadOnlySpan<byte> name) =>
        reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals(name) && reader.Read();

    /// <summary>Moves on, if this token is next.</summary>
    private bool Pass(JsonTokenType token) => reader.TokenType == token && reader.Read();
}
