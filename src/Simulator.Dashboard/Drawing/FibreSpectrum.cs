namespace Simulator.Dashboard;

/// <summary>The carriers on one fibre at one instant.</summary>
public sealed record FibreSpectrum(Link Link, Instant At, IReadOnlyList<ChannelBlock> Carriers)
{
    internal SpanCondition Condition { get; init; }

    /// <summary>Shared backups may hold the same slot, which counts once.</summary>
    internal int SlotsHeld => Carriers.SelectMany(each => Enumerable.Range(each.Lowest, each.Count)).Distinct().Count();

    internal static FibreSpectrum Of(Link link, Instant at, IEnumerable<ChannelBlock> carriers) =>
        new(link, at, [.. carriers.Where(each => each.Window.Contains(at))]);
}
