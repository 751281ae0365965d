namespace Simulator.Planning.Oracles;

/// <summary>Networks on which graph searches go wrong: those with parallel spans, and with many equal routes.</summary>
internal static class TiedNetworks
{
    /// <summary>A square of nodes, with 1 km between neighbours.</summary>
    public static Network Grid(int side, int? wavelengths = null)
    {
        var nodes = Enumerable.Range(0, side * side).ToArray();
        var across = nodes.Where(node => node % side > 0).Select(node => $"n{node - 1}-n{node}");
        var down = nodes.Where(node => node >= side).Select(node => $"n{node - side}-n{node}");
        return Given.Network(string.Join(' ', across.Concat(down)), wavelengths);
    }

    /// <summary>
    /// By turns a grid, a grid with some spans doubled, and a ring with chords, some of them parallel.
    /// </summary>
    public static Network Draw(int seed, int? wavelengths = null)
    {
        var random = new Random(seed);
        return (seed % 3) switch
        {
            0 => Grid(random.Next(2, 6), wavelengths),
            1 => WithParallelSpans(Grid(random.Next(2, 5), wavelengths), random),
            _ => WithParallelSpans(
                Given.RandomNetwork(random, random.Next(4, 12), random.Next(8), wavelengths), random),
        };
    }

    private static Network WithParallelSpans(Network network, Random random)
    {
        var spans = network.Spans.ToList();
        foreach (var span in network.Spans)
        {
            if (random.Next(3) == 0)
                spans.Add(span with { Id = $"{span.Id}'", Km = span.Km + random.Next(2) });
        }
        return new Network(network.Name, network.Nodes, spans, network.Wavelengths);
    }
}
