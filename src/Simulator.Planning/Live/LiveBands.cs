using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>A band group that is up, or is to be, with its band numbers on each hop.</summary>
internal sealed record LitGroup(string Id, Route Route, ImmutableArray<ImmutableArray<int>> BandNumbers);

/// <summary>The band groups of a <see cref="LivePlan"/>: which are up, and which must come up or go down now.</summary>
internal sealed class LiveBands(BandTable table, Outages outages)
{
    public int BandSize => table.BandSize;

    /// <summary>In order of their ids.</summary>
    public IEnumerable<LitGroup> Up =>
        table.Up.Select(group => new LitGroup(group.Id, group.Route, group.History.Numbers!.Value));

    /// <summary>The ids of the groups that are up, and have no riders left but claims, or cannot stay up.</summary>
    /// <remarks>A claim's group stays booked, but a claimant's detour may need its band numbers.</remarks>
    public IEnumerable<string> ToLower =>
        from up in table.Up
        where up.History.Until is not null || up.HoldsOnlyClaims || IsCut(up)
        select up.Id;

    /// <summary>
    /// Each group that is not forgotten yet, at its largest and for its whole window, in order of their starts.
    /// </summary>
    public IEnumerable<BandGroup> Known =>
        from known in table.InOrder
        where !known.Shape.IsEmpty
        orderby known.Shape.Start
        select new BandGroup(known.Id, known.Route, known.Shape.Bands, known.Shape.Window);

    public bool Knows(string id) => table.Groups.ContainsKey(id);

    public bool IsUp(string id) => table.Groups[id].IsUp;

    /// <summary>
    /// A group as it must come up, or grow, to carry its riders now. Null if it need not change, or cannot.
    /// </summary>
    public LitGroup? ToRaise(string id)
    {
        var group = table.Groups[id];
        return table.NumbersToLight(group) is { } numbers && !IsCut(group)
            ? new LitGroup(id, group.Route, numbers)
            : null;
    }

    /// <summary>The ids of the groups that a link can no longer hold, after its count was lowered.</summary>
    public List<string> Unfitting(Link link) => table.Unfitting(link).ConvertAll(group => group.Id);

    private bool IsCut(BookedGroup group) =>
        outages.Cut(group.Route, Window.At(table.Now)) || table.Network.Capacity(group.Route) == 0;
}
