namespace Simulator.Model;

/// <summary>The most that each node adds or drops at once, computed from scratch.</summary>
internal sealed class TerminalPeaks
{
    private readonly ILookup<string, (Window, int)> added;
    private readonly ILookup<string, (Window, int)> dropped;

    private TerminalPeaks(List<Flow> flows)
    {
        added = flows.ToLookup(flow => flow.From, flow => (flow.Window, flow.Size));
        dropped = flows.ToLookup(flow => flow.To, flow => (flow.Window, flow.Size));
    }

    /// <summary>In lightpaths. A duplex demand counts both ways.</summary>
    public static TerminalPeaks Of(IEnumerable<Demand> demands)
    {
        var flows = new List<Flow>();
        foreach (var demand in demands)
        {
            flows.Add(new Flow(demand.Source, demand.Destination, demand.Window, demand.Lightpaths));
            if (demand.Duplex)
                flows.Add(new Flow(demand.Destination, demand.Source, demand.Window, demand.Lightpaths));
        }

        return new TerminalPeaks(flows);
    }

    /// <summary>In bands.</summary>
    public static TerminalPeaks Of(Network network, IEnumerable<BandGroup> groups)
    {
        var flows =
            from each in groups
            select new Flow(network.StartOf(each.Route), network.EndOf(each.Route), each.Window, each.Bands);
        return new TerminalPeaks([.. flows]);
    }

    public int At(string node) => Math.Max(Peak.Of(added[node]), Peak.Of(dropped[node]));

    private readonly record struct Flow(string From, string To, Window Window, int Size);
}
