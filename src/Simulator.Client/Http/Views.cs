using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Client;

/// <summary>The answer of <c>GET /status</c>.</summary>
public sealed class DaemonStatus
{
    public string Stream { get; init; } = null!;

    /// <summary>Of the last event.</summary>
    public long Seq { get; init; }

    [JsonIgnore]
    public EventPosition Position => new(Stream, Seq);

    public Instant Time { get; init; }

    /// <summary>As <c>--clock</c> names it.</summary>
    public string Clock { get; init; } = "";

    /// <summary>Simulated seconds in a real one.</summary>
    public double Speed { get; init; }

    public long Accepted { get; init; }

    public long Rejected { get; init; }

    /// <summary>Those that are unfinished.</summary>
    public int Bookings { get; init; }

    public int Lit { get; init; }

    public int Interrupted { get; init; }

    /// <summary>The commands that wait for their <c>at</c>.</summary>
    public int Waiting { get; init; }

    public Objective Objective { get; init; }

    public Cost Cost { get; init; } = new();

    /// <summary>The objective, had every booking taken its shortest route.</summary>
    public double Baseline { get; init; }
}

/// <summary>
/// The answer of <c>GET /state</c>. A consumer of this type gets one whenever the events that follow do not go on from
/// those that it has had: at the first start, and when the daemon begins a new stream.
/// </summary>
[MessageJson]
public sealed class DaemonState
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

    internal DaemonState Stamped() => new()
    {
        Stream = Stream,
        Seq = Seq,
        Time = Time,
        Down = Down,
        Bookings = Bookings,
        Circuits = [.. Circuits.Select(circuit => circuit with { Seq = Seq, Time = Time, Cause = FromState })],
        BandGroups = [.. BandGroups.Select(group => group with { Seq = Seq, Time = Time })],
    };
}

/// <summary>An unfinished booking.</summary>
public sealed class BookingState
{
    public string Demand { get; init; } = "";

    /// <summary>Such as <c>booked</c>, <c>lit</c> or <c>interrupted</c>.</summary>
    public string Status { get; init; } = "";

    public string Source { get; init; } = "";

    public string Destination { get; init; } = "";

    public int Lightpaths { get; init; }

    public Instant SetUp { get; init; }

    public Instant TearDown { get; init; }

    public Protection Protection { get; init; }

    /// <inheritdoc cref="RoutingEvent.Route"/>
    public ImmutableArray<string>? Route { get; init; }

    /// <inheritdoc cref="RoutingEvent.Wavelengths"/>
    public ImmutableArray<int>? Wavelengths { get; init; }

    public NamedWay? Backup { get; init; }

    public JsonElement? Tags { get; init; }
}

/// <summary>The answer of <c>GET /demands/{id}</c>.</summary>
public sealed class DemandState
{
    public string Demand { get; init; } = "";

    /// <summary>That of its booking, or else <c>finished</c>, <c>cancelled</c> or <c>rejected</c>.</summary>
    public string Status { get; init; } = "";

    /// <summary>Is there while the demand is unfinished.</summary>
    public BookingState? Booking { get; init; }

    public ImmutableArray<Event> History { get; init; } = [];
}
