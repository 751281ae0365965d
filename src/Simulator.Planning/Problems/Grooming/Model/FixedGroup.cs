namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// A group that has riders that cannot move, or a past. Without bands it stands for a way that cannot move.
/// </summary>
/// <param name="Id">Null without bands.</param>
/// <param name="GrowsUntil">A rider that starts from then on must fit in the bands that it has.</param>
internal sealed record FixedGroup(
    string? Id,
    Subpath Subpath,
    GroupExtent Extent,
    RiderLoad[] Riders,
    Instant GrowsUntil);
