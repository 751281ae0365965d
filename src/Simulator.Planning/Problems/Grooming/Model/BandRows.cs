namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// Numbers the loads of a <see cref="GroomingModel"/>. A <b>row</b> is a load in bands at each crest: first one for
/// each link, and then for each node one of what it adds and one of what it drops. A link's row has a <b>peak</b> of
/// its own, under the link's index. A node's two rows have one peak together, since a switch has as many ports in as
/// out.
/// </summary>
internal readonly record struct BandRows(int Links, int Nodes)
{
    public int Count => Links + 2 * Nodes;

    public int Peaks => Links + Nodes;

    public int AddedAt(int node) => Links + 2 * node;

    public int DroppedAt(int node) => Links + 2 * node + 1;

    public int PeakAt(int node) => Links + node;

    public int PeakOf(int row) => row < Links ? row : PeakAt((row - Links) >> 1);

    public bool IsOfLink(int peak) => peak < Links;

    /// <summary>For a peak that is no link's.</summary>
    public int NodeOf(int peak) => peak - Links;

    /// <summary>A peak's rows end where those of the next begin.</summary>
    public int FirstRowOf(int peak) => IsOfLink(peak) ? peak : AddedAt(NodeOf(peak));
}
