using System.Globalization;
using System.Text.Json;

namespace Simulator.Client;

/// <summary>Which demands to find. One must pass all that is given.</summary>
public sealed record DemandQuery
{
    private const string PageSize = "1000";

    /// <summary>Any of these: see <see cref="ListedDemand.Status"/>.</summary>
    public IReadOnlyList<string> Statuses { get; init; } = [];

    /// <summary>It ends there, or its route or backup passes it.</summary>
    public string? Node { get; init; }

    /// <summary>Its route or backup crosses it.</summary>
    public string? Span { get; init; }

    public string? Owner { get; init; }

    public string? Series { get; init; }

    /// <summary>All of these, each as <c>NAME</c> or <c>NAME=VALUE</c>.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>It ends after this.</summary>
    public Instant? From { get; init; }

    /// <summary>It starts before this.</summary>
    public Instant? To { get; init; }

    internal string ToQueryString(long after) => QueryText.Of(
    [
        .. Statuses.Select(status => ("status", (string?)status)),
        .. Tags.Select(tag => ("tag", (string?)tag)),
        ("node", Node),
        ("span", Span),
        ("owner", Owner),
        ("series", Series),
        ("from", From?.ToString()),
        ("to", To?.ToString()),
        ("limit", PageSize),
        ("after", after.ToString(CultureInfo.InvariantCulture)),
    ]);
}

/// <summary>Which events to find.</summary>
public sealed record EventQuery
{
    /// <summary>Any of these, such as <c>span.down</c> or <c>circuit.*</c>.</summary>
    public IReadOnlyList<string> Types { get; init; } = [];

    /// <summary>The id of a demand, or of a series.</summary>
    public string? Demand { get; init; }

    /// <summary>The most events.</summary>
    public int? Limit { get; init; }

    internal string ToQueryString(long after) => QueryText.Of(
    [
        ("after", after.ToString(CultureInfo.InvariantCulture)),
        .. Types.Select(type => ("types", (string?)type)),
        ("demand", Demand),
        ("limit", Limit?.ToString(CultureInfo.InvariantCulture)),
    ]);
}

/// <summary>A demand with its last terms. A rejected one has a <see cref="Reason"/> in their place.</summary>
[MessageJson]
public sealed class ListedDemand
{
    public string Demand { get; init; } = "";

    /// <summary>
    /// <c>booked</c>, <c>lit</c>, <c>interrupted</c>, <c>finished</c>, <c>cancelled</c> or <c>rejected</c>.
    /// </summary>
    public string Status { get; init; } = "";

    public string? Source { get; init; }

    public string? Destination { get; init; }

    /// <inheritdoc cref="BookingEvent.Lightpaths"/>
    public int? Lightpaths { get; init; }

    /// <inheritdoc cref="BookingEvent.Gbps"/>
    public double? Gbps { get; init; }

    public Instant? SetUp { get; init; }

    public Instant? TearDown { get; init; }

    public Protection? Protection { get; init; }

    /// <inheritdoc cref="RoutingEvent.Route"/>
    public ImmutableArray<string>? Route { get; init; }

    public Reason? Reason { get; init; }

    /// <inheritdoc cref="DemandEvent.Owner"/>
    public string? Owner { get; init; }

    public string? Series { get; init; }

    public JsonElement? Tags { get; init; }
}

/// <summary>The answer of <c>GET /availability</c>.</summary>
[MessageJson]
public sealed class Availability
{
    /// <summary>What would fit from first to last, which may be less than in any one stretch.</summary>
    public int Lightpaths { get; init; }

    /// <summary>The same as a rate, in a network with modes.</summary>
    public double? Gbps { get; init; }

    /// <summary>In order, with no gap.</summary>
    public ImmutableArray<AvailableStretch> Stretches { get; init; } = [];
}

/// <summary>The largest demand that would fit for the whole of a stretch of time.</summary>
[MessageJson]
public sealed class AvailableStretch
{
    public Instant From { get; init; }

    public Instant To { get; init; }

    public int Lightpaths { get; init; }

    /// <summary>The same as a rate, in a network with modes.</summary>
    public double? Gbps { get; init; }
}
