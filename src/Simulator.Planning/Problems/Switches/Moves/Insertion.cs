using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Switches;

/// <summary>Finds the route and wavelengths on which a waiting tenant evicts the least weight.</summary>
internal sealed class Insertion(SwitchProblem problem)
{
    /// <summary>A route is sought on at most this many runs of wavelengths. The best then gets its pick of them all.</summary>
    private const int MostRuns = 8;

    private readonly Fabric fabric = problem.Fabric;
    private readonly TurnSearch search = new(problem);
    private readonly EvictionTolls tolls = new(problem.Fabric);
    private readonly Rivals finder = new(problem.Fabric);
    private readonly List<int> neighbours = [];
    private readonly long[] ranks = new long[problem.Fabric.Wavelengths];
    private List<Rival> rivals = [], candidates = [];

    /// <summary>Roughly, the array cells touched so far.</summary>
    public long Work { get; private set; }

    /// <summary>Those that the last piece found would evict.</summary>
    public List<Rival> Victims => rivals;

    /// <param name="hop">What a hop costs, beside the weights.</param>
    /// <param name="firstFit">Takes the lowest wavelengths among equals, and leaves nothing to chance.</param>
    public Piece Find(Layout layout, int tenant, long[] weights, long hop, bool firstFit, ref Dice dice)
    {
        var (request, count) = layout[tenant];
        Work += layout.FindNeighbours(tenant, neighbours);
        tolls.Prepare(layout, neighbours, weights, hop, firstFit ? 0 : (int)Math.Min(hop, int.MaxValue), ref dice);

        var (runs, best, least) = (RunsOf(count), (Piece?)null, long.MaxValue);
        var (offset, tries) = (firstFit ? 0 : dice.Next(runs), Math.Min(runs, MostRuns));
        for (var tried = 0; tried < tries; tried++)
        {
            var first = StartOfRun((offset + tried * runs / tries) % runs, count);
            var (view, settled) = (tolls.For(layout, neighbours, weights, request.Destination, first, count), search.Settled);
            var links = search.Find(request, view).Links!;
            finder.Find(layout, neighbours, links, candidates);
            Work += fabric.Turns + 20L * neighbours.Count + 30 * (search.Settled - settled);

            var piece = new Piece(request, links, [.. Enumerable.Range(first, count)]);
            var toll = hop * links.Length + Evicted(layout, candidates, piece.Wavelengths, weights);
            if (toll < least)
                (best, least, rivals, candidates) = (piece, toll, candidates, rivals);
            if (toll == hop * (1 + fabric.Exits[request.Source].Min(link => view.Ahead(link)) / hop))
                break;
        }

        var (evicted, picked) = (least - hop * best!.Links.Length, Cheapest(layout, count, weights));
        if (Evicted(layout, rivals, picked, weights) < evicted + (firstFit ? 1 : 0))
            best = best with { Wavelengths = picked };
        rivals.RemoveAll(rival => !layout.Pieces[rival.Tenant]!.SharesUnit(best.Wavelengths, rival.Width));
        return best;
    }

    private static long Evicted(Layout layout, List<Rival> rivals, int[] wavelengths, long[] weights)
    {
        var sum = 0L;
        foreach (var rival in rivals)
            sum += layout.Pieces[rival.Tenant]!.SharesUnit(wavelengths, rival.Width) ? weights[rival.Tenant] : 0;
        return sum;
    }

    // Runs lie within a band or start with one, so that they touch as few bands as they can.
    private int RunsOf(int count) =>
        count <= fabric.BandSize ? fabric.Bands * (fabric.BandSize / count) : fabric.Bands / BandsFor(count);

    private int StartOfRun(int run, int count) => count <= fabric.BandSize
        ? run / (fabric.BandSize / count) * fabric.BandSize + run % (fabric.BandSize / count) * count
        : run * BandsFor(count) * fabric.BandSize;

    private int BandsFor(int count) => (count + fabric.BandSize - 1) / fabric.BandSize;

    /// <summary>The wavelengths, neighbours or not, that the least weight stands on along the best route.</summary>
    private int[] Cheapest(Layout layout, int count, long[] weights)
    {
        for (var wavelength = 0; wavelength < ranks.Length; wavelength++)
            ranks[wavelength] = wavelength;
        foreach (var (tenant, width, _) in rivals)
        {
            var next = 0;
            foreach (var wavelength in layout.Pieces[tenant]!.Wavelengths)
            {
                var unit = wavelength - wavelength % width;
                for (next = Math.Max(next, unit); next < unit + width; next++)
                    ranks[next] += weights[tenant] * ranks.Length;
            }
        }
        Array.Sort(ranks);
        Work += 10L * ranks.Length;
        return [.. ranks.Take(count).Select(rank => (int)(rank % ranks.Length)).Order()];
    }
}
