using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>Something that the daemon publishes. <see cref="EventJson"/> reads and writes it.</summary>
[MessageJson]
public abstract record Event
{
    private protected Event(string type) => Type = type;

    /// <summary>1, 2, 3… with no gap, within one stream. A customer is shown only some.</summary>
    [JsonPropertyOrder(-5)]
    public long Seq { get; init; }

    /// <summary>Simulated time. It never decreases.</summary>
    [JsonPropertyOrder(-4)]
    public Instant Time { get; init; }

    /// <summary>Also the event's routing key.</summary>
    [JsonPropertyOrder(-3)]
    public string Type { get; }

    /// <summary>The <c>messageId</c> of the command that caused it.</summary>
    [JsonPropertyOrder(-2)]
    public string? Command { get; init; }

    /// <summary>The named caller who sent that command.</summary>
    [JsonPropertyOrder(-2)]
    public string? By { get; init; }
}

/// <summary>An event of a type that a later release added. Subscribers ignore it.</summary>
[MessageJson]
public sealed record UnknownEvent(JsonElement Json) : Event(Json.GetProperty("type").GetString()!);
