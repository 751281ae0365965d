using System.Text.Json.Serialization;

namespace Simulator.Client;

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
