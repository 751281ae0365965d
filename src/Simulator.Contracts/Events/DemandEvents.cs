using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>An event about one demand.</summary>
[MessageJson]
public abstract record DemandEvent : Event
{
    private protected DemandEvent(string type, string demand)
        : base(type) => Demand = demand;

    [JsonPropertyOrder(-1)]
    public string Demand { get; init; }

    /// <summary>Whose demand it is, if it is anyone's.</summary>
    [JsonPropertyOrder(-1)]
    public string? Owner { get; init; }
}

/// <summary>An event that says where a booking runs.</summary>
[MessageJson]
public abstract record RoutingEvent : DemandEvent
{
    private protected RoutingEvent(string type, string demand)
        : base(type, demand)
    {
    }

    /// <summary>Span ids, from the source on. An interrupted demand has none.</summary>
    [JsonPropertyOrder(1)]
    public ImmutableArray<string>? Route { get; init; }

    /// <summary>Absent with full conversion, where they are chosen hop by hop when the circuit comes up.</summary>
    [JsonPropertyOrder(1)]
    public ImmutableArray<int>? Wavelengths { get; init; }

    /// <inheritdoc cref="NamedWay.Segments"/>
    [JsonPropertyOrder(1)]
    public ImmutableArray<NamedSegment>? Segments { get; init; }

    /// <inheritdoc cref="NamedWay.BandGroups"/>
    [JsonPropertyOrder(1)]
    public ImmutableArray<string>? BandGroups { get; init; }

    /// <inheritdoc cref="NamedWay.BandHops"/>
    [JsonPropertyOrder(1)]
    public ImmutableArray<int>? BandHops { get; init; }

    [JsonPropertyOrder(1)]
    public NamedWay? Backup { get; init; }

    /// <summary>The route is only borrowed: at this instant the booking moves again, or is interrupted.</summary>
    [JsonPropertyOrder(1)]
    public Instant? Until { get; init; }

    /// <summary>The working route and its wavelengths as one value.</summary>
    [JsonIgnore]
    internal NamedWay? Working
    {
        get => Route is { } route
            ? new NamedWay(route, Wavelengths) { Segments = Segments, BandGroups = BandGroups, BandHops = BandHops }
            : null;
        init
        {
            Route = value?.Route;
            Wavelengths = value?.Wavelengths;
            Segments = value?.Segments;
            BandGroups = value?.BandGroups;
            BandHops = value?.BandHops;
        }
    }
}

/// <summary>An event that states all of a booking's terms.</summary>
[MessageJson]
public abstract record BookingEvent : RoutingEvent
{
    private protected BookingEvent(string type, string demand)
        : base(type, demand)
    {
    }

    public string Source { get; init; } = "";

    public string Destination { get; init; } = "";

    /// <summary>In a network with modes, as many as would carry its <see cref="Gbps"/>.</summary>
    public int Lightpaths { get; init; }

    /// <summary>Only in a network with modes.</summary>
    public double? Gbps
    {
        get => Terms.Gbps;
        init => Terms = Terms with { Gbps = value };
    }

    /// <inheritdoc cref="Model.Demand.Mode"/>
    public string? Mode
    {
        get => Terms.Mode;
        init => Terms = Terms with { Mode = value };
    }

    public Instant SetUp { get; init; }

    public Instant TearDown { get; init; }

    public Protection Protection { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Duplex
    {
        get => Terms.Duplex is true;
        init => Terms = Terms with { Duplex = value ? true : null };
    }

    public double? MaxKm
    {
        get => Terms.MaxKm;
        init => Terms = Terms with { MaxKm = value };
    }

    public ImmutableArray<string>? Avoid
    {
        get => Terms.Avoid;
        init => Terms = Terms with { Avoid = value };
    }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Pinned
    {
        get => Terms.Pinned is true;
        init => Terms = Terms with { Pinned = value ? true : null };
    }

    /// <summary>
    /// With a set-up time, the instant before its set-up at which it comes up and from which it holds its channels.
    /// The journal needs it, since <c>--setup-time</c> may differ at the next start.
    /// </summary>
    [JsonInclude]
    internal Instant? HeldFrom { get; init; }

    /// <inheritdoc cref="Model.Demand.Route"/>
    public ImmutableArray<string>? StatedRoute
    {
        get => Terms.Route;
        init => Terms = Terms with { Route = value };
    }

    /// <inheritdoc cref="Model.Demand.Wavelengths"/>
    public ImmutableArray<int>? StatedWavelengths
    {
        get => Terms.Wavelengths;
        init => Terms = Terms with { Wavelengths = value };
    }

    /// <inheritdoc cref="Model.Demand.Via"/>
    public ImmutableArray<string>? Via
    {
        get => Terms.Via;
        init => Terms = Terms with { Via = value };
    }

    /// <inheritdoc cref="Model.Demand.DiverseFrom"/>
    public ImmutableArray<string>? DiverseFrom
    {
        get => Terms.DiverseFrom;
        init => Terms = Terms with { DiverseFrom = value };
    }

    /// <inheritdoc cref="Model.Demand.MaxStretch"/>
    public double? MaxStretch
    {
        get => Terms.MaxStretch;
        init => Terms = Terms with { MaxStretch = value };
    }

    /// <inheritdoc cref="Model.Demand.Revert"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Revert
    {
        get => Terms.Revert is true;
        init => Terms = Terms with { Revert = value ? true : null };
    }

    [JsonPropertyOrder(2)]
    public JsonElement? Tags { get; init; }

    internal DemandTerms Terms { get; init; }
}

[MessageJson]
public sealed record DemandAccepted(string Demand) : BookingEvent("demand.accepted", Demand);

[MessageJson]
public sealed record DemandChanged(string Demand) : BookingEvent("demand.changed", Demand);

/// <summary>A booking, lit or not, has another route, other wavelengths or another backup.</summary>
[MessageJson]
public sealed record DemandRerouted(string Demand) : RoutingEvent("demand.rerouted", Demand)
{
    /// <summary>
    /// <see cref="Cause.Revert"/> where it returns to the route that an outage made it leave. Otherwise absent.
    /// </summary>
    [JsonPropertyOrder(2)]
    public Cause? Cause { get; init; }
}

[MessageJson]
public sealed record DemandRejected(string Demand, Reason Reason, string Message)
    : DemandEvent("demand.rejected", Demand)
{
    /// <summary>What it adds to the cost <c>blocked</c>. Absent if the demand was not a sound one.</summary>
    public int? Lightpaths { get; init; }

    /// <summary>In a network with modes this is added instead, rounded up.</summary>
    public double? Gbps { get; init; }

    /// <summary>For <c>no-capacity</c>, the first later set-up that would have room, as things stand.</summary>
    public Instant? EarliestStart { get; init; }

    public JsonElement? Tags { get; init; }
}

[MessageJson]
public sealed record DemandCancelled(string Demand) : DemandEvent("demand.cancelled", Demand);

/// <summary>An unfinished booking is left with no route.</summary>
[MessageJson]
public sealed record DemandInterrupted(string Demand) : DemandEvent("demand.interrupted", Demand);

/// <summary>
/// An interrupted booking has a route again: the one in the <see cref="DemandRerouted"/> just before.
/// </summary>
[MessageJson]
public sealed record DemandRestored(string Demand) : DemandEvent("demand.restored", Demand);

/// <summary>A protected booking has lost or taken its backup, and there is no other.</summary>
[MessageJson]
public sealed record DemandUnprotected(string Demand) : DemandEvent("demand.unprotected", Demand);

/// <summary>An unprotected booking has a backup again.</summary>
[MessageJson]
public sealed record DemandProtected(string Demand) : DemandEvent("demand.protected", Demand);
