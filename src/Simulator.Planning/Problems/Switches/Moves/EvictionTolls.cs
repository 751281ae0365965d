using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// Tolls for one run of wavelengths: a little for each hop, and a tenant's weight at each step that runs into it. A route that follows
/// a tenant pays for it once. One that meets it twice pays twice, so this only guides the search, and <see cref="Rivals"/> has the truth.
/// </summary>
internal sealed class EvictionTolls(Fabric fabric)
{
    // The first two hold what is the same on every wavelength: hops, and the turns of fibre switches.
    private readonly long[] anyStart = new long[fabric.Links], anyTurn = new long[fabric.Turns];
    private readonly long[] start = new long[fabric.Links], turns = new long[fabric.Turns];
    private readonly int[]?[] hopsTo = new int[fabric.Exits.Length][];
    private long hopToll;

    /// <summary>Starts on a tenant with these neighbours. Each hop costs the toll given, and up to <paramref name="noise"/> more.</summary>
    public void Prepare(Layout layout, List<int> neighbours, long[] weights, long hop, int noise, ref Dice dice)
    {
        hopToll = hop;
        for (var link = 0; link < anyStart.Length; link++)
            anyStart[link] = hop + dice.Next(noise);
        for (var turn = 0; turn < anyTurn.Length; turn++)
            anyTurn[turn] = anyStart[fabric.Leaving[turn]];
        foreach (var other in neighbours)
            ChargeRivalTurns(anyTurn, layout.TurnWidths, layout.Pieces[other]!.Links, fabric.Wavelengths, weights[other]);
    }

    public View For(Layout layout, List<int> neighbours, long[] weights, int destination, int first, int count)
    {
        var size = fabric.BandSize;
        var (bandStart, bandEnd) = (first / size * size, (first + count + size - 1) / size * size);
        anyStart.CopyTo(start, 0);
        anyTurn.CopyTo(turns, 0);
        foreach (var other in neighbours)
        {
            var (piece, weight) = (layout.Pieces[other]!, weights[other]);
            if (piece.HasAny(first, count))
            {
                // A route can meet it at a switch only by sharing a link with it, which is charged for.
                ChargeRivalTurns(turns, layout.TurnWidths, piece.Links, fabric.Wavelengths, -weight);
                ChargeLinks(piece.Links, weight);
            }
            else if (size < fabric.Wavelengths && piece.HasAny(bandStart, bandEnd - bandStart))
            {
                ChargeRivalTurns(turns, layout.TurnWidths, piece.Links, size, weight);
            }
        }
        return new View(start, turns, hopsTo[destination] ??= HopsTo(destination), hopToll);
    }

    private void ChargeLinks(int[] links, long weight)
    {
        for (var hop = 0; hop < links.Length; hop++)
        {
            start[links[hop]] += weight;
            foreach (var turn in fabric.TurnsInto[links[hop]])
                turns[turn] += weight;
            if (hop > 0)
                turns[fabric.Turn(links[hop - 1], links[hop])] -= weight;
        }
    }

    /// <summary>
    /// Charges the turns that share one link with a turn of this route, where the two must differ in a unit of this width.
    /// </summary>
    private void ChargeRivalTurns(long[] tolls, int[] turnWidths, int[] links, int width, long weight)
    {
        for (var hop = 1; hop < links.Length; hop++)
        {
            var own = fabric.Turn(links[hop - 1], links[hop]);
            var (ownWidth, ownToll) = (turnWidths[own], tolls[own]);
            if (ownWidth > width)
                continue;
            for (var turn = fabric.FirstTurn[links[hop - 1]]; turn < fabric.FirstTurn[links[hop - 1] + 1]; turn++)
                tolls[turn] += Math.Max(ownWidth, turnWidths[turn]) == width ? weight : 0;
            foreach (var turn in fabric.TurnsInto[links[hop]])
                tolls[turn] += Math.Max(ownWidth, turnWidths[turn]) == width ? weight : 0;
            tolls[own] = ownToll;
        }
    }

    /// <summary>By link, the fewest hops from its head to a node. Nothing that cannot get there is ever asked about.</summary>
    private int[] HopsTo(int destination)
    {
        var hops = new Dictionary<int, int> { [destination] = 0 };
        for (var open = new Queue<int>([destination]); open.TryDequeue(out var node);)
        {
            foreach (var next in fabric.Exits[node].Select(link => fabric.Head[link]).Where(next => hops.TryAdd(next, hops[node] + 1)))
                open.Enqueue(next);
        }
        return [.. fabric.Head.Select(node => hops.GetValueOrDefault(node))];
    }

    public readonly struct View(long[] start, long[] turns, int[] hopsAhead, long hop) : ITolls
    {
        public long Start(int link) => start[link];

        public long Turn(int turn, int leaving) => turns[turn];

        public long Ahead(int link) => hopsAhead[link] * hop;
    }
}
