using System.Globalization;

namespace Simulator.Client;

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
