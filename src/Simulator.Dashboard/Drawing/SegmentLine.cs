namespace Simulator.Dashboard;

/// <summary>A segment of a demand's route or backup, as a table shows it.</summary>
/// <param name="Network">As it was while the segment was held.</param>
public sealed record SegmentLine(Network Network, Demand Demand, Segment Segment, bool IsBackup = false)
{
    internal double? Gsnr { get; } = Network.Reach.Gsnr(Segment.Mode, Segment.Route.Links.AsSpan(), Demand.Duplex);

    /// <summary>In dB, beyond what its mode needs with the system's margin.</summary>
    internal double? Margin => Gsnr - Network.Reach.GsnrNeededBy(Segment.Mode);

    internal string Ends => $"{Network.StartOf(Segment.Route)} → {Network.EndOf(Segment.Route)}";

    internal string[] Slots => [.. Segment.Carriers.Select(first => CarrierText.Slots(first, Segment.Mode.Slots))];

    /// <summary>Each carrier's centre. None in a network with no grid.</summary>
    internal string[] Frequencies => Network.Grid is { } grid
        ? [.. Segment.Carriers.Select(first => CarrierText.Thz(grid.CentreOf(first, Segment.Mode.Slots)))]
        : [];
}
