using System.Text.Json;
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

/// <summary>
/// The answer of <c>GET /state</c>. A consumer of this type gets one whenever the events that follow do not go on from
/// those that it has had: at the first start, and when the daemon begins a new stream.
/// </summary>
[MessageJson]
public sealed record DaemonState
{
    private static readonly Cause FromState = new("state");

    public string Stream { get; init; } = null!;

    /// <summary>The events after this one follow on from the state.</summary>
    public long Seq { get; init; }

    [JsonIgnore]
    public EventPosition Position => new(Stream, Seq);

    public Instant Time { get; init; }

    /// <summary>The spans that are down.</summary>
    public ImmutableArray<string> Down { get; init; } = [];

    /// <summary>Those that are unfinished.</summary>
    public ImmutableArray<BookingState> Bookings { get; init; } = [];

    /// <summary>
    /// Those that are up, each as the event that would light it: with the state's <c>seq</c> and time, and the cause
    /// <c>state</c>.
    /// </summary>
    public ImmutableArray<CircuitUp> Circuits { get; init; } = [];

    /// <summary>Those that are up, each as the event that would set it up.</summary>
    public ImmutableArray<BandUp> BandGroups { get; init; } = [];

    internal DaemonState Stamped() => this with
    {
        Circuits = [.. Circuits.Select(circuit => circuit with { Seq = Seq, Time = Time, Cause = FromState })],
        BandGroups = [.. BandGroups.Select(group => group with { Seq = Seq, Time = Time })],
    };
}

/// <summary>An unfinished booking.</summary>
[MessageJson]
public sealed class BookingState
{
    public string Demand { get; init; } = "";

    /// <summary>Such as <c>booked</c>, <c>lit</c> or <c>interrupted</c>.</summary>
    public string Status { get; init; } = "";

    public string Source { get; init; } = "";

    public string Destination { get; init; } = "";

    /// <inheritdoc cref="BookingEvent.Lightpaths"/>
    public int Lightpaths { get; init; }

    /// <inheritdoc cref="BookingEvent.Gbps"/>
    public double? Gbps { get; init; }

    /// <inheritdoc cref="BookingEvent.Mode"/>
    public string? Mode { get; init; }

    public Instant SetUp { get; init; }

    public Instant TearDown { get; init; }

    public Protection Protection { get; init; }

    /// <inheritdoc cref="RoutingEvent.Route"/>
    public ImmutableArray<string>? Route { get; init; }

    /// <inheritdoc cref="RoutingEvent.Wavelengths"/>
    public ImmutableArray<int>? Wavelengths { get; init; }

    /// <inheritdoc cref="RoutingEvent.Segments"/>
    public ImmutableArray<NamedSegment>? Segments { get; init; }

    public NamedWay? Backup { get; init; }

    public JsonElement? Tags { get; init; }

    /// <inheritdoc cref="DemandEvent.Owner"/>
    public string? Owner { get; init; }
}

/// <summary>The answer of <c>GET /demands/{id}</c>.</summary>
[MessageJson]
public sealed class DemandState
{
    public string Demand { get; init; } = "";

    /// <summary>That of its booking, or else <c>finished</c>, <c>cancelled</c> or <c>rejected</c>.</summary>
    public string Status { get; init; } = "";

    /// <summary>Is there while the demand is unfinished.</summary>
    public BookingState? Booking { get; init; }

    /// <inheritdoc cref="DemandEvent.Owner"/>
    public string? Owner { get; init; }

    /// <summary>Empty unless it is a series.</summary>
    public ImmutableArray<ListedDemand> Occurrences { get; init; } = [];

    public ImmutableArray<Event> History { get; init; } = [];
}
