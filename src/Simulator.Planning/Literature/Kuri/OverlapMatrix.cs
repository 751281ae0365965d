using System.Numerics;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Literature;

/// <summary>What a demand or a band group adds to a count.</summary>
/// <param name="Rank">The demand's place in its set, or that of the group's last rider.</param>
/// <param name="Start">
/// Like <paramref name="End"/>, a place among the instants at which a demand starts or ends.
/// </param>
internal readonly record struct RankedLoad(int Rank, int Start, int End, int Size)
{
    /// <summary>The same size, over the time of both, at the higher rank.</summary>
    public RankedLoad Spanning(RankedLoad other) =>
        new(Math.Max(Rank, other.Rank), Math.Min(Start, other.Start), Math.Max(End, other.End), Size);
}

/// <summary>
/// Which loads count together. Each row is a stretch of time, and sums the loads that overlap it. Their count is the
/// highest row. The rows' sums are kept by the caller, and one thread may use a matrix.
/// </summary>
internal sealed class OverlapMatrix
{
    private readonly RankedLoad[] demands;
    private readonly int[] rowStarts;
    private readonly int[] rowEnds;

    /// <summary>Whether a row leaves out the loads that rank before it.</summary>
    private readonly bool isTriangular;

    private readonly int[] scratch;

    private OverlapMatrix(RankedLoad[] demands, IReadOnlyList<(int Start, int End)> rows, bool isTriangular)
    {
        this.demands = demands;
        this.isTriangular = isTriangular;
        rowStarts = [.. rows.Select(row => row.Start)];
        rowEnds = [.. rows.Select(row => row.End)];
        scratch = new int[rows.Count];
    }

    public int Rows => rowStarts.Length;

    /// <summary>
    /// Kuri's θ (§5.3.1, §7.3.1). A demand's row sums itself and every later demand of the set that overlaps it,
    /// whether or not those overlap each other. So the count depends on the order of the set, and is never under the
    /// peak.
    /// </summary>
    public static OverlapMatrix ThetaBeta(IReadOnlyList<Window> windows)
    {
        var demands = Rank(windows);
        var rows = demands.Select(demand => (demand.Start, demand.End));
        return new OverlapMatrix(demands, [.. rows], isTriangular: true);
    }

    /// <summary>A row for the instant of each set-up, so the count is the true peak.</summary>
    public static OverlapMatrix OfSetUps(IReadOnlyList<Window> windows)
    {
        var demands = Rank(windows);
        var rows = demands.Select(demand => (demand.Start, demand.Start + 1));
        return new OverlapMatrix(demands, [.. rows], isTriangular: false);
    }

    /// <summary>One row for all time, so the count is the plain sum.</summary>
    public OverlapMatrix Timeless() => new(demands, [(int.MinValue, int.MaxValue)], isTriangular: false);

    public RankedLoad LoadOf(int rank, int size) => demands[rank] with { Size = size };

    public int Count(ReadOnlySpan<RankedLoad> loads)
    {
        Array.Clear(scratch);
        foreach (var load in loads)
            Add(scratch, load, sign: 1);
        return Highest.Of(scratch);
    }

    /// <param name="sums">One for each row.</param>
    /// <param name="sign">1, or −1 to take the load away.</param>
    public void Add(int[] sums, RankedLoad load, int sign)
    {
        var rows = isTriangular ? load.Rank + 1 : Rows;
        var change = sign * load.Size;
        var row = 0;
        for (; row + Vector<int>.Count <= rows; row += Vector<int>.Count)
        {
            var startsBeforeEnd = Vector.LessThan(new Vector<int>(rowStarts, row), new Vector<int>(load.End));
            var endsAfterStart = Vector.GreaterThan(new Vector<int>(rowEnds, row), new Vector<int>(load.Start));
            var changes = startsBeforeEnd & endsAfterStart & new Vector<int>(change);
            (new Vector<int>(sums, row) + changes).CopyTo(sums, row);
        }
        for (; row < rows; row++)
        {
            if (rowStarts[row] < load.End && rowEnds[row] > load.Start)
                sums[row] += change;
        }
    }

    private static RankedLoad[] Rank(IReadOnlyList<Window> windows)
    {
        Instant[] instants = [.. windows.SelectMany(window => new[] { window.Start, window.End }).Distinct().Order()];
        return [.. windows.Select(Ranked)];

        RankedLoad Ranked(Window window, int rank) => new(rank, PlaceOf(window.Start), PlaceOf(window.End), Size: 0);

        int PlaceOf(Instant instant) => Array.BinarySearch(instants, instant);
    }
}
