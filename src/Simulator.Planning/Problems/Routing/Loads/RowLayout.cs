using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Gives each link its rows, and each row its cells. For channels a link has two peaks: that of its working load, and
/// that of its spare load, with a row for each failure that could call on a shared backup there. Congestion and
/// capacity need the two loads together, again for each failure. A peak's first cell is in no row: it holds the floor.
/// </summary>
internal sealed class RowLayout
{
    private readonly LinkCrests crests;
    private readonly LinkBackups[] backups;
    private readonly RowBlock[] working;
    private readonly RowBlock[] spare;
    private readonly RowBlock[] total;
    private readonly List<int> peakStarts = [];
    private readonly List<int> floors = [];
    private readonly List<CellLimit> limits = [];

    public RowLayout(Problem problem, LoadGoal goal, LinkCrests crests, LinkBackups[] backups)
    {
        this.crests = crests;
        this.backups = backups;
        working = new RowBlock[backups.Length];
        spare = new RowBlock[backups.Length];
        total = new RowBlock[backups.Length];

        int[] capacities = [.. problem.Network.Links.Select(link => BindingCapacity(goal, link))];
        if (goal.IsCongestion)
            LayOutCongestion(problem, capacities);
        else
            LayOutChannels(problem, capacities);
    }

    public int Cells { get; private set; }

    /// <inheritdoc cref="LoadModel.PeakStarts"/>
    public IReadOnlyList<int> PeakStarts => peakStarts;

    /// <summary>What each peak costs at the least.</summary>
    public IReadOnlyList<int> PeakFloors => floors;

    public IReadOnlyList<CellLimit> Limits => limits;

    /// <summary>In a layout for channels, the peak of a link's working load.</summary>
    public static int WorkingPeak(Link link) => 2 * link.Index;

    /// <summary>In a layout for channels, the peak of a link's spare load.</summary>
    public static int SparePeak(Link link) => 2 * link.Index + 1;

    /// <summary>No fewer cells than a layout would have.</summary>
    public static long MostCells(LoadGoal goal, LinkCrests crests, LinkBackups[] backups)
    {
        var rowsPerState = goal.Capacity is null ? 1L : 2L;
        return backups.Zip(crests.Counts, (link, count) => count * MostRows(link)).Sum();

        long MostRows(LinkBackups link) => link.AreAny ? 1 + link.States * rowsPerState : 1;
    }

    /// <summary>Adds the rows that a claim loads to a list.</summary>
    public void AddRows(List<LoadRow> rows, LinkClaim claim, int runOffset)
    {
        var link = claim.Link.Index;
        AddRows(rows, claim.IsBackup ? spare[link] : working[link], claim, runOffset);
        AddRows(rows, total[link], claim, runOffset);
    }

    private void AddRows(List<LoadRow> rows, RowBlock block, LinkClaim claim, int runOffset)
    {
        if (block.Rows == 0)
            return;

        var link = claim.Link.Index;
        if (claim.Scenarios.IsAll)
        {
            for (var row = 0; row < block.Rows; row++)
                rows.Add(RowAt(row));
        }
        foreach (var failure in claim.Scenarios.Failures)
            rows.Add(RowAt(backups[link].Failures.AsSpan().IndexOf(failure)));

        LoadRow RowAt(int row) =>
            new(block.Start + row * crests.Counts[link], runOffset, block.Peak, block.Capacity, claim.Width);
    }

    /// <summary>A capacity that all the possible loads together cannot exceed is no limit.</summary>
    private int BindingCapacity(LoadGoal goal, Link link)
    {
        var capacity = goal.Capacity?.Invoke(link) ?? LoadRow.Unlimited;
        return capacity < crests.MostLoad[link.Index] ? capacity : LoadRow.Unlimited;
    }

    private void LayOutCongestion(Problem problem, int[] capacities)
    {
        var peak = OpenPeak(problem.Costs.Congestion(problem.Fixed));
        for (var link = 0; link < capacities.Length; link++)
            total[link] = Allot(link, backups[link].States, peak, capacities[link]);
        peakStarts.Add(Cells);
    }

    private void LayOutChannels(Problem problem, int[] capacities)
    {
        foreach (var link in problem.Network.Links)
        {
            // Without backups the working load is the whole load, and can keep the limit itself.
            var index = link.Index;
            var hasBackups = backups[index].AreAny;
            var workingPeak = OpenPeak(problem.Costs.WorkingChannels(problem.Fixed, link));
            working[index] = Allot(index, rows: 1, workingPeak, hasBackups ? LoadRow.Unlimited : capacities[index]);

            var sparePeak = OpenPeak(problem.Costs.SpareChannels(problem.Fixed, link));
            spare[index] = Allot(index, hasBackups ? backups[index].States : 0, sparePeak, LoadRow.Unlimited);
        }
        peakStarts.Add(Cells);

        for (var link = 0; link < capacities.Length; link++)
        {
            if (backups[link].AreAny && capacities[link] != LoadRow.Unlimited)
                total[link] = Allot(link, backups[link].States, LoadRow.Unpriced, capacities[link]);
        }
    }

    private int OpenPeak(int floor)
    {
        peakStarts.Add(Cells);
        floors.Add(floor);
        Cells++;
        return floors.Count - 1;
    }

    private RowBlock Allot(int link, int rows, int peak, int capacity)
    {
        var cells = new IndexRange(Cells, rows * crests.Counts[link]);
        if (capacity != LoadRow.Unlimited)
            limits.Add(new CellLimit(cells, capacity));
        Cells = cells.End;
        return new RowBlock(cells.First, rows, peak, capacity);
    }

    /// <summary>A link's rows for one kind of load, one after another.</summary>
    private readonly record struct RowBlock(int Start, int Rows, int Peak, int Capacity);
}
