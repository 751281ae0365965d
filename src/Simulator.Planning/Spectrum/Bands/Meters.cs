namespace Simulator.Planning.Spectrum;

/// <summary>A load over time, and the highest that it has been in a past that is no longer kept.</summary>
internal readonly record struct Meter(LoadProfile Load, int Paid)
{
    public int Peak => Math.Max(Paid, Load.Peak);

    public Meter Add(Window window, int size) => this with { Load = Load.Add(window, size) };

    public Meter Pay(Window past) => this with { Paid = Math.Max(Paid, Load.PeakIn(past)) };
}

/// <summary>What a node adds and drops. Its switch is as large as the larger of the two.</summary>
internal readonly record struct EndMeters(Meter Added, Meter Dropped)
{
    public int Peak => Math.Max(Added.Peak, Dropped.Peak);

    public int Paid => Math.Max(Added.Paid, Dropped.Paid);

    public EndMeters Pay(Window past) => new(Added.Pay(past), Dropped.Pay(past));

    public EndMeters With(int paid) => new(Added with { Paid = paid }, Dropped with { Paid = paid });
}

/// <summary>The ends of lightpaths, or of bands, at every node. Nodes go by their ids, since removing one renumbers the others.</summary>
internal readonly record struct Terminals(ImmutableDictionary<string, EndMeters> Nodes)
{
    public static Terminals Empty { get; } = new([]);

    public EndMeters this[string node] => Nodes.GetValueOrDefault(node);

    /// <summary>What was paid for at each node that has paid at all.</summary>
    public SortedDictionary<string, int> Paid =>
        new(Nodes.Where(node => node.Value.Paid > 0).ToDictionary(node => node.Key, node => node.Value.Paid), StringComparer.Ordinal);

    public Terminals Add(string from, string to, Window window, int size) => new(Nodes
        .SetItem(from, this[from] with { Added = this[from].Added.Add(window, size) })
        .SetItem(to, this[to] with { Dropped = this[to].Dropped.Add(window, size) }));

    public Terminals Pay(IEnumerable<string> nodes, Window past) => Edit(nodes, (_, ends) => ends.Pay(past));

    public Terminals With(IReadOnlyDictionary<string, int> paid) => Edit(paid.Keys, (node, ends) => ends.With(paid[node]));

    private Terminals Edit(IEnumerable<string> nodes, Func<string, EndMeters, EndMeters> edit) =>
        new(nodes.Aggregate(Nodes, (all, node) => all.SetItem(node, edit(node, all.GetValueOrDefault(node)))));
}
