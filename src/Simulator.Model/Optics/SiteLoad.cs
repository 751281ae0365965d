namespace Simulator.Model;

/// <summary>The equipment that one node needs for carriers.</summary>
/// <param name="Transceivers">Each sends one carrier and receives one, at an end of a circuit.</param>
/// <param name="Regenerators">Each takes one carrier in and sends one on, in one direction.</param>
internal readonly record struct SiteLoad(int Transceivers, int Regenerators)
{
    /// <summary>
    /// The peaks at each node that has any. A shared backup is dark until a failure, and needs nothing.
    /// </summary>
    public static Dictionary<string, SiteLoad> OfAll(Network network, IEnumerable<Circuit> circuits) =>
        UsesOf(network, circuits).GroupBy(use => use.Node).ToDictionary(atNode => atNode.Key, PeaksOf);

    /// <summary>The same for one node.</summary>
    public static SiteLoad At(string node, Network network, IEnumerable<Circuit> circuits) =>
        PeaksOf([.. UsesOf(network, circuits).Where(use => use.Node == node)]);

    public SiteLoad AtLeast(SiteLoad other) =>
        new(Math.Max(Transceivers, other.Transceivers), Math.Max(Regenerators, other.Regenerators));

    private static SiteLoad PeaksOf(IEnumerable<Use> uses) =>
        new(
            Transceivers: Math.Max(PeakOf(uses, use => use.Sent), PeakOf(uses, use => use.Received)),
            Regenerators: PeakOf(uses, use => use.Regenerated));

    private static IEnumerable<Use> UsesOf(Network network, IEnumerable<Circuit> circuits) =>
        from circuit in circuits
        from way in circuit.SharesSpare ? [circuit.Working] : circuit.Ways
        from use in UsesOf(network, circuit.Demand, way)
        select use;

    private static int PeakOf(IEnumerable<Use> uses, Func<Use, int> carriers) =>
        Peak.Of(uses.Select(use => (use.Window, carriers(use))));

    private static IEnumerable<Use> UsesOf(Network network, Demand demand, Way way)
    {
        if (way.Segments is not [var first, ..])
            yield break;

        var last = way.Segments[^1];
        var back = demand.Duplex ? 1 : 0;
        var window = demand.Window;
        yield return new Use(demand.Source, window, Sent: first.Count, Received: back * first.Count, Regenerated: 0);
        yield return new Use(demand.Destination, window, Sent: back * last.Count, Received: last.Count, Regenerated: 0);

        foreach (var (arriving, leaving) in way.Segments.Zip(way.Segments.Skip(1)))
        {
            var carriers = (1 + back) * Math.Max(arriving.Count, leaving.Count);
            yield return new Use(network.StartOf(leaving.Route), window, Sent: 0, Received: 0, carriers);
        }
    }

    private readonly record struct Use(string Node, Window Window, int Sent, int Received, int Regenerated);
}
