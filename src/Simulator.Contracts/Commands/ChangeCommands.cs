using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>
/// Changes the terms that it names, all of them or none: of one demand, or of every unfinished one of a series. An
/// empty list clears a term, and an infinite limit lifts it.
/// </summary>
[MessageJson]
public sealed record ChangeDemand(string Id) : TargetedCommand("demand.change", Id)
{
    public Instant? SetUp { get; init; }

    public Instant? TearDown { get; init; }

    public int? Lightpaths { get; init; }

    /// <inheritdoc cref="Demand.Gbps"/>
    [JsonConverter(typeof(LimitConverter))]
    public double? Gbps
    {
        get => Terms.Gbps;
        init => Terms = Terms with { Gbps = value };
    }

    /// <summary>The id of the only mode that it may take. An empty one lets it take any.</summary>
    public string? Mode
    {
        get => Terms.Mode;
        init => Terms = Terms with { Mode = value };
    }

    public Protection? Protection { get; init; }

    /// <inheritdoc cref="SubmitDemand.Tags"/>
    public JsonElement? Tags { get; init; }

    /// <inheritdoc cref="Demand.Duplex"/>
    public bool? Duplex
    {
        get => Terms.Duplex;
        init => Terms = Terms with { Duplex = value };
    }

    /// <inheritdoc cref="Demand.MaxKm"/>
    [JsonConverter(typeof(LimitConverter))]
    public double? MaxKm
    {
        get => Terms.MaxKm;
        init => Terms = Terms with { MaxKm = value };
    }

    /// <inheritdoc cref="Demand.Avoid"/>
    public ImmutableArray<string>? Avoid
    {
        get => Terms.Avoid;
        init => Terms = Terms with { Avoid = value };
    }

    /// <inheritdoc cref="Demand.Pinned"/>
    public bool? Pinned
    {
        get => Terms.Pinned;
        init => Terms = Terms with { Pinned = value };
    }

    /// <inheritdoc cref="Demand.Route"/>
    public ImmutableArray<string>? Route
    {
        get => Terms.Route;
        init => Terms = Terms with { Route = value };
    }

    /// <inheritdoc cref="Demand.Wavelengths"/>
    public ImmutableArray<int>? Wavelengths
    {
        get => Terms.Wavelengths;
        init => Terms = Terms with { Wavelengths = value };
    }

    /// <inheritdoc cref="Demand.Via"/>
    public ImmutableArray<string>? Via
    {
        get => Terms.Via;
        init => Terms = Terms with { Via = value };
    }

    /// <inheritdoc cref="Demand.DiverseFrom"/>
    public ImmutableArray<string>? DiverseFrom
    {
        get => Terms.DiverseFrom;
        init => Terms = Terms with { DiverseFrom = value };
    }

    /// <inheritdoc cref="Demand.MaxStretch"/>
    [JsonConverter(typeof(LimitConverter))]
    public double? MaxStretch
    {
        get => Terms.MaxStretch;
        init => Terms = Terms with { MaxStretch = value };
    }

    /// <inheritdoc cref="Demand.Revert"/>
    public bool? Revert
    {
        get => Terms.Revert;
        init => Terms = Terms with { Revert = value };
    }

    /// <inheritdoc cref="SubmitDemand.Duration"/>
    public TimeSpan? Duration { get; init; }

    internal DemandTerms Terms { get; init; }
}

/// <summary>Moves a booking now, even if it is lit or pinned: to just this place, or not at all.</summary>
[MessageJson]
public sealed record RerouteDemand(string Id) : TargetedCommand("demand.reroute", Id)
{
    /// <summary>Span ids, from the source on. Without them or wavelengths, its shortest candidate with room.</summary>
    public ImmutableArray<string>? Route { get; init; }

    /// <summary>On the route that it has, unless another is named.</summary>
    public ImmutableArray<int>? Wavelengths { get; init; }
}

/// <summary>
/// Says that a circuit could not be lit, or was lost. Its demand recovers as after a cut, on other channels.
/// </summary>
/// <param name="Id">The circuit's, and not its demand's.</param>
[MessageJson]
public sealed record FailCircuit(string Id) : TargetedCommand("circuit.fail", Id);

/// <summary>Cancels a demand, or the unfinished ones of a series.</summary>
[MessageJson]
public sealed record CancelDemand(string Id) : TargetedCommand("demand.cancel", Id);
