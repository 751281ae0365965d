namespace Simulator.Testing;

/// <summary>Random networks with modes, and demands for them.</summary>
public static class Flex
{
    /// <summary>
    /// Spans are up to 100 km long, so routes of a few hops take each of them, and some need a regenerator.
    /// </summary>
    public static Mode[] Modes =>
    [
        new("near", 200, Slots: 2) { MaxKm = 70 },
        new("wide", 300, Slots: 3) { MaxKm = 120 },
        new("far", 100, Slots: 2) { MaxKm = 170 },
    ];

    /// <summary>About half the nodes regenerate, and one span has a slot reserved.</summary>
    public static Network Network(Random random, int nodes, int chords, int? slots)
    {
        var plain = Given.RandomNetwork(random, nodes, chords);
        var sites = plain.Nodes.Select(node => node with { Regenerates = random.Next(2) == 0 });
        var spans = plain.Spans.SetItem(0, plain.Spans[0] with { Reserved = [random.Next(slots ?? 8)] });
        return new Network("flex", sites, spans, slots).WithModes(Modes, new FrequencyGrid(191.3, 12.5));
    }

    /// <summary>Of every class of protection. Some are duplex, and some name their mode.</summary>
    public static Demand[] Demands(Random random, Network network, int count, int mostGbps = 500)
    {
        Protection[] protections =
            [Protection.None, Protection.None, Protection.None, Protection.Dedicated, Protection.Shared];
        var plain = Given.RandomDemands(random, network, count, mostLightpaths: 1, protections);
        return Array.ConvertAll(plain, demand => demand with
        {
            Gbps = 50 * random.Next(1, mostGbps / 50 + 1),
            Duplex = random.Next(4) == 0,
            Mode = random.Next(8) == 0 ? "far" : null,
        });
    }
}
