using System.Text.Json.Serialization;

namespace Simulator.Client;

/// <summary>Where a daemon stands, from <c>GET /status</c>. It is cheap to ask for, unlike the state.</summary>
[MessageJson]
public sealed class DaemonStatus
{
    [JsonConstructor]
    internal DaemonStatus()
    {
    }

    /// <summary>Just after the last event.</summary>
    [JsonIgnore]
    public EventPosition Position => new(Stream, Seq);

    /// <summary>By the daemon's clock, which may be a simulated one.</summary>
    [JsonInclude]
    public Instant Time { get; internal init; }

    /// <summary>The name that the client's token stands for, if it has one.</summary>
    [JsonInclude]
    public string? Caller { get; internal init; }

    /// <summary><c>viewer</c>, <c>customer</c> or <c>operator</c>.</summary>
    [JsonInclude]
    public string Role { get; internal init; } = "operator";

    [JsonInclude]
    internal string Stream { get; init; } = null!;

    [JsonInclude]
    internal long Seq { get; init; }

    /// <summary>The commands that wait for their <c>at</c>.</summary>
    [JsonInclude]
    internal int Waiting { get; init; }

    [JsonInclude]
    internal Objective Objective { get; init; }

    /// <summary>A customer is not told it.</summary>
    [JsonInclude]
    internal Cost? Cost { get; init; }

    [JsonInclude]
    internal bool HasModes { get; init; }

    /// <summary>Their ids. Null from a daemon of release 0.1.0.</summary>
    [JsonInclude]
    internal IReadOnlyList<string>? Nodes { get; init; }

    /// <inheritdoc cref="Nodes"/>
    [JsonInclude]
    internal IReadOnlyList<string>? Spans { get; init; }

    /// <summary>The objective, had every booking taken its shortest route.</summary>
    [JsonInclude]
    internal double Baseline { get; init; }

    /// <summary>False where shortest routes cost less only because they would not fit.</summary>
    [JsonInclude]
    internal bool? BaselineFits { get; init; }

    [JsonInclude]
    internal Instant? PeriodStart { get; init; }

    [JsonInclude]
    internal double? MeanStretch { get; init; }

    [JsonInclude]
    internal double? WorstStretch { get; init; }
}
