using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Paths;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The loads of some demands, each on its cheapest route of all. A dedicated backup counts as one more demand, which
/// need not avoid its working route. Shared backups, fixed circuits and limits on routes are left out.
/// </summary>
/// <remarks>
/// Every link has a row with a cell for each of the same instants. Rows for spare channels follow the working ones.
/// </remarks>
internal sealed class CheapestRoutes : IPricedLoads
{
    /// <summary>Past this many, crests are left out.</summary>
    private const int MostCells = 1_000_000;

    /// <summary>To price a link and search it takes as long as reading this many runs.</summary>
    private const int RunsPerLink = 2;

    private readonly ArcTable arcs;
    private readonly Dijkstra<double> dijkstra;
    private readonly double[] linkPrices;
    private readonly RoutedLoad[] routed;
    private readonly int instants;

    public CheapestRoutes(Problem problem, LoadGoal goal)
    {
        var network = problem.Network;
        arcs = ArcTable.Of(network);
        dijkstra = new Dijkstra<double>(arcs, double.PositiveInfinity);
        linkPrices = new double[network.LinkCount];

        var working = problem.ShortestClaims();
        var dedicated = Array.FindAll(working, claim => claim.Demand.Protection == Protection.Dedicated);
        var firstSpareRow = goal.IsCongestion || dedicated.Length == 0 ? 0 : network.LinkCount;
        var rows = firstSpareRow + network.LinkCount;
        var crests = Crests.Of(working.Select(claim => claim.Window));
        var stride = (int)((long)crests.All.Count * rows / MostCells) + 1;
        instants = Kept(crests.All.Count);

        routed =
        [
            .. working.Select(claim => LoadOf(claim, firstRow: 0)),
            .. dedicated.Select(claim => LoadOf(claim, firstSpareRow)),
        ];

        var rowStarts = Enumerable.Range(0, rows + 1).Select(row => row * instants);
        PeakStarts = goal.IsCongestion ? [0, rows * instants] : [.. rowStarts];

        // Of the first so many crests, the number that have a cell.
        int Kept(int count) => (count + stride - 1) / stride;

        RoutedLoad LoadOf(Claim claim, int firstRow)
        {
            var run = crests.In(claim.Window);
            var cells = new IndexRange(firstRow * instants + Kept(run.First), Kept(run.End) - Kept(run.First));
            var source = network.IndexOf(claim.Demand.Source);
            var destination = network.IndexOf(claim.Demand.Destination);
            return new RoutedLoad(source, destination, claim.Width, claim.IsDuplex, cells);
        }
    }

    public int[] PeakStarts { get; }

    /// <summary>There is one more than the rows have, where the last of them ends.</summary>
    public int Cells => PeakStarts[^1] + 1;

    public long Work => (long)routed.Length * linkPrices.Length * RunsPerLink + Cells;

    public void FillCheapest(int[] loads, double[] pricesBefore)
    {
        // Each cell first holds the change from the one before.
        Array.Clear(loads);
        foreach (var load in routed.Where(load => load.Cells.Length > 0))
        {
            PriceLinks(load, pricesBefore);
            dijkstra.Run([load.Source], linkPrices);
            for (var node = load.Destination; node != load.Source;)
            {
                var link = new Link(dijkstra.Arrivals[node]);
                Add(load, link, loads);
                if (load.IsDuplex)
                    Add(load, link.Reverse, loads);
                node = arcs.Heads[link.Reverse.Index];
            }
        }

        for (var cell = 1; cell < loads.Length; cell++)
            loads[cell] += loads[cell - 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceLinks(RoutedLoad load, double[] pricesBefore)
    {
        for (var link = 0; link < linkPrices.Length; link++)
            linkPrices[link] = PriceOf(link) + (load.IsDuplex ? PriceOf(new Link(link).Reverse.Index) : 0);

        double PriceOf(int link) =>
            pricesBefore[link * instants + load.Cells.End] - pricesBefore[link * instants + load.Cells.First];
    }

    private void Add(RoutedLoad load, Link link, int[] changes)
    {
        changes[link.Index * instants + load.Cells.First] += load.Width;
        changes[link.Index * instants + load.Cells.End] -= load.Width;
    }

    /// <param name="Cells">Those that it would load on the first link.</param>
    private readonly record struct RoutedLoad(int Source, int Destination, int Width, bool IsDuplex, IndexRange Cells);
}
