namespace Simulator.Planning.Spectrum;

/// <summary>What one node adds and drops over time. Its switch is as large as the larger of the two.</summary>
internal readonly record struct TerminalLoad(LoadProfile Added, LoadProfile Dropped)
{
    public int Peak => Math.Max(Added.Peak, Dropped.Peak);

    public int PeakIn(Window window) => Math.Max(Added.PeakIn(window), Dropped.PeakIn(window));
}

/// <summary>
/// The lightpaths, or the bands, that start and end at each node. It never changes. Nodes go by their ids, since
/// removing one renumbers the others.
/// </summary>
internal sealed class TerminalLoads
{
    private readonly ImmutableDictionary<string, TerminalLoad> loads;

    private TerminalLoads(ImmutableDictionary<string, TerminalLoad> loads) => this.loads = loads;

    public static TerminalLoads Empty { get; } = new([]);

    /// <summary>The nodes that have ever had a load.</summary>
    public IEnumerable<string> Nodes => loads.Keys;

    public TerminalLoad this[string node] => loads.GetValueOrDefault(node);

    /// <summary>A negative size takes a load away again.</summary>
    public TerminalLoads Add(string from, string to, Window window, int size)
    {
        var source = this[from] with { Added = this[from].Added.Add(window, size) };
        var destination = this[to] with { Dropped = this[to].Dropped.Add(window, size) };
        return new TerminalLoads(loads.SetItem(from, source).SetItem(to, destination));
    }

    public TerminalLoads Add(Demand demand) => Count(demand, demand.Lightpaths);

    public TerminalLoads Remove(Demand demand) => Count(demand, -demand.Lightpaths);

    private TerminalLoads Count(Demand demand, int lightpaths)
    {
        var window = demand.Window;
        var oneWay = Add(demand.Source, demand.Destination, window, lightpaths);
        return demand.Duplex ? oneWay.Add(demand.Destination, demand.Source, window, lightpaths) : oneWay;
    }
}
