using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>The answer to a <see cref="UsageQuery"/>. Serialise it with <see cref="MessageJson.Options"/>.</summary>
/// <param name="From">With <paramref name="To"/>, the time that was counted. They are absent if there was none.</param>
/// <param name="Total">Of all lightpaths together, each counted once.</param>
internal sealed record UsageTable(
    string Network,
    Instant? From,
    Instant? To,
    UsageFigures Total,
    ImmutableArray<UsageRow> Rows)
{
    public const string Slots = "slots";

    /// <summary>With modes, what a link's load is in: <see cref="Slots"/>. Every other load is in lightpaths.</summary>
    public string? LinkUnit { get; init; }

    public LinkPeaks? HeatMap { get; init; }

    /// <summary>What a daemon knows to have fallen due while it was away. Its events show that as lit.</summary>
    public double? MissedLightpathHours { get; init; }
}

/// <param name="Keys">In the order of <see cref="UsageQuery.Columns"/>. A tag that a demand lacks is null.</param>
[JsonConverter(typeof(UsageRowConverter))]
internal sealed record UsageRow(ImmutableArray<(string Column, string? Value)> Keys, UsageFigures Figures);

/// <summary>A load over some hours: of lightpaths or, on a link of a network with modes, of slots.</summary>
/// <param name="P95">The least load that was exceeded for no more than 5% of the time.</param>
internal sealed record UsageFigures(int Peak, double Mean, int P95, double LightpathHours, double Hours)
{
    public static UsageFigures None { get; } = new(Peak: 0, Mean: 0, P95: 0, LightpathHours: 0, Hours: 0);

    /// <summary>Only where the load is of slots.</summary>
    public double? SlotHours { get; init; }

    [JsonIgnore]
    public bool AreInSlots => SlotHours is not null;

    private static ImmutableArray<(string Name, Func<UsageFigures, double> Of)> UsualColumns { get; } =
    [
        ("peak", figures => figures.Peak),
        ("mean", figures => figures.Mean),
        ("p95", figures => figures.P95),
        ("lightpathHours", figures => figures.LightpathHours),
        ("hours", figures => figures.Hours),
    ];

    /// <summary>Each figure under its name in JSON and CSV.</summary>
    public static ImmutableArray<(string Name, Func<UsageFigures, double> Of)> Columns(bool inSlots) =>
        inSlots ? UsualColumns.Add(("slotHours", figures => figures.SlotHours ?? 0)) : UsualColumns;
}

/// <summary>The peak of every link that was lit, in each step of time from a start.</summary>
internal sealed record LinkPeaks(Instant Start, TimeSpan Step, ImmutableArray<PeaksOfLink> Links);

internal sealed record PeaksOfLink(string Span, string From, string To, ImmutableArray<int> Peaks);
