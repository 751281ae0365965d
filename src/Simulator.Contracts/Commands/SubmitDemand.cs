using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>
/// Books a demand. It needs a <see cref="TearDown"/>, or else a <see cref="Repeat"/> and a <see cref="Duration"/>.
/// </summary>
[MessageJson]
public sealed record SubmitDemand(string Id, string Source, string Destination) : TargetedCommand("demand.submit", Id)
{
    /// <summary>One, unless said.</summary>
    public int? Lightpaths { get; init; }

    /// <inheritdoc cref="Demand.Gbps"/>
    public double? Gbps
    {
        get => Terms.Gbps;
        init => Terms = Terms with { Gbps = value };
    }

    /// <inheritdoc cref="Demand.Mode"/>
    public string? Mode
    {
        get => Terms.Mode;
        init => Terms = Terms with { Mode = value };
    }

    /// <summary>Now, if it is absent or past.</summary>
    public Instant? SetUp { get; init; }

    public Instant? TearDown { get; init; }

    public Protection? Protection { get; init; }

    /// <summary>
    /// For a row of a table with no ids: a hash of its content. It is booked once, under an id that is free.
    /// </summary>
    [JsonInclude]
    internal string? Row { get; init; }

    /// <summary>Whose demand it is. Unless an operator says, the named caller who sends it. It never changes.</summary>
    public string? Owner { get; init; }

    /// <summary>The user's own JSON object, which the answer echoes.</summary>
    public JsonElement? Tags { get; init; }

    /// <inheritdoc cref="Demand.Duplex"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Duplex
    {
        get => Terms.Duplex is true;
        init => Terms = Terms with { Duplex = value ? true : null };
    }

    /// <inheritdoc cref="Demand.MaxKm"/>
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
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Pinned
    {
        get => Terms.Pinned is true;
        init => Terms = Terms with { Pinned = value ? true : null };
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
    public double? MaxStretch
    {
        get => Terms.MaxStretch;
        init => Terms = Terms with { MaxStretch = value };
    }

    /// <inheritdoc cref="Demand.Revert"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Revert
    {
        get => Terms.Revert is true;
        init => Terms = Terms with { Revert = value ? true : null };
    }

    /// <summary>
    /// How long the demand lasts. With it, <see cref="SetUp"/> and <see cref="TearDown"/> only bound when it may run.
    /// </summary>
    public TimeSpan? Duration { get; init; }

    public Repeat? Repeat { get; init; }

    internal DemandTerms Terms { get; init; }

    /// <summary>
    /// The first of d1, d1-2, d1-3 and so on that is not taken. If that would be too long, the taken id itself.
    /// </summary>
    internal static string FreeId(string wanted, Func<string, bool> isTaken)
    {
        var id = wanted;
        for (var count = 2; isTaken(id); count++)
            id = $"{wanted}-{count}";
        return id.Length <= Limits.IdLength ? id : wanted;
    }

    /// <summary>The command that asks for a demand, but for its times.</summary>
    internal static SubmitDemand Of(Demand demand) => new(demand.Id, demand.Source, demand.Destination)
    {
        Lightpaths = demand.Lightpaths,
        Protection = demand.Protection,
        Terms = demand.Terms,
    };

    /// <summary>The demand that it asks for, in the window that its times have been found to mean.</summary>
    internal Demand ToDemand(Window window) => new(Id, Source, Destination, Lightpaths ?? 1, window)
    {
        Protection = Protection,
        Terms = Terms.Plain(),
    };
}

/// <summary>
/// A series of demands, one for each time that a five-field cron expression names before <paramref name="Until"/>.
/// </summary>
/// <param name="TimeZone">An IANA name. UTC, unless said.</param>
[MessageJson]
public sealed record Repeat(string Cron, Instant Until, string? TimeZone = null);
