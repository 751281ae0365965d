using System.Globalization;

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
