namespace Simulator.Planning.Costs;

/// <summary>The highest figures that one link has reached.</summary>
/// <param name="Busiest">Working routes and backups together.</param>
/// <param name="Wavelengths">The highest wavelength used, plus one.</param>
internal readonly record struct LinkFloor(int Working, int Spare, int Busiest, int Wavelengths, int Bands)
{
    public LinkFloor AtLeast(LinkFloor other) => new(
        Math.Max(Working, other.Working),
        Math.Max(Spare, other.Spare),
        Math.Max(Busiest, other.Busiest),
        Math.Max(Wavelengths, other.Wavelengths),
        Math.Max(Bands, other.Bands));
}

/// <summary>The most that one node has added or dropped at once.</summary>
internal readonly record struct NodeFloor(int Lightpaths, int Bands)
{
    public NodeFloor AtLeast(NodeFloor other) =>
        new(Math.Max(Lightpaths, other.Lightpaths), Math.Max(Bands, other.Bands));
}

/// <summary>
/// All that was paid for in the past. A channel or a port that was once needed is free to use again, so no cost falls
/// below these. It never changes. Nodes go by their ids, since removing one renumbers the others.
/// </summary>
internal sealed record Floors(ImmutableArray<LinkFloor> Links, ImmutableDictionary<string, NodeFloor> Nodes)
{
    /// <summary>By node, in a network with modes.</summary>
    public ImmutableDictionary<string, SiteLoad> Sites { get; init; } = [];

    public LinkFloor this[Link link] => Links[link.Index];

    public NodeFloor this[string node] => Nodes.GetValueOrDefault(node);

    public static Floors None(Network network) => new([.. new LinkFloor[network.LinkCount]], []);

    public Floors Raise(Link link, LinkFloor reached)
    {
        var raised = this[link].AtLeast(reached);
        return raised == this[link] ? this : this with { Links = Links.SetItem(link.Index, raised) };
    }

    public Floors Raise(string node, NodeFloor reached)
    {
        var raised = this[node].AtLeast(reached);
        return raised == this[node] ? this : this with { Nodes = Nodes.SetItem(node, raised) };
    }

    public Floors Raise(string node, SiteLoad reached)
    {
        var paid = Sites.GetValueOrDefault(node);
        return paid.AtLeast(reached) == paid ? this : this with { Sites = Sites.SetItem(node, paid.AtLeast(reached)) };
    }

    /// <summary>The same floors in a later version of the network. A removed span's channels stay paid for.</summary>
    public Floors With(Network network) =>
        this with { Links = [.. Links, .. new LinkFloor[network.LinkCount - Links.Length]] };
}
