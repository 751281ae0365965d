using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>
/// Books a demand. It needs a <see cref="TearDown"/>, or else a <see cref="Repeat"/> and a <see cref="Duration"/>.
/// </summary>
public sealed record SubmitDemand(string Id, string Source, string Destination) : TargetedCommand("demand.submit", Id)
{
    /// <summary>One, unless said.</summary>
    public int? Lightpaths { get; init; }

    /// <summary>Now, if it is absent or past.</summary>
    public Instant? SetUp { get; init; }

    public Instant? TearDown { get; init; }

    public Protection? Protection { get; init; }

    /// <summary>The user's own JSON object, which the answer echoes.</summary>
    public JsonElement? Tags { get; init; }

    /// <inheritdoc cref="Demand.Duplex"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Duplex
    {
        get => Terms.Duplex;
        init => Terms = Terms with { Duplex = value };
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
        get => Terms.Pinned;
        init => Terms = Terms with { Pinned = value };
    }

    /// <summary>
    /// How long the demand lasts. With it, <see cref="SetUp"/> and <see cref="TearDown"/> only bound when it may run.
    /// </summary>
    public TimeSpan? Duration { get; init; }

    public Repeat? Repeat { get; init; }

    internal DemandTerms Terms { get; init; }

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
        Terms = Terms.WithoutEmptyLists(),
    };
}

/// <summary>
/// A series of demands, one for each time that a five-field cron expression names before <paramref name="Until"/>.
/// </summary>
/// <param name="TimeZone">An IANA name. UTC, unless said.</param>
public sealed record Repeat(string Cron, Instant Until, string? TimeZone = null);

/// <summary>Changes the terms that it names, all of them or none.</summary>
public sealed record ChangeDemand(string Id) : TargetedCommand("demand.change", Id)
{
    public Instant? SetUp { get; init; }

    public Instant? TearDown { get; init; }

    public int? Lightpaths { get; init; }

    public Protection? Protection { get; init; }
}

/// <summary>Cancels a demand, or the unfinished ones of a series.</summary>
public sealed record CancelDemand(string Id) : TargetedCommand("demand.cancel", Id);
