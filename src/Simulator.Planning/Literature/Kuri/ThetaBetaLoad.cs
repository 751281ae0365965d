using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>
/// A load that counts as in (5.1), by <see cref="OverlapMatrix.ThetaBeta"/>. What cannot move is no part of the thesis,
/// and adds its true peak to each row.
/// </summary>
internal sealed class ThetaBetaLoad : ICountedLoad
{
    private readonly OverlapMatrix matrix;
    private readonly int[] sums;
    private readonly int fixedPeak;

    /// <summary>Null from when the load changes until it is next asked for.</summary>
    private int? count;

    public ThetaBetaLoad(OverlapMatrix matrix, IReadOnlyList<Window> windows, LoadProfile fixedLoad)
    {
        this.matrix = matrix;
        sums = [.. windows.Select(window => fixedLoad.PeakIn(window))];
        fixedPeak = fixedLoad.Peak;
    }

    public int Count => count ??= Recount();

    public int CountAfter(int demand, int change)
    {
        var load = matrix.LoadOf(demand, change);
        matrix.Add(sums, load, sign: 1);
        var tried = Recount();
        matrix.Add(sums, load, sign: -1);
        return tried;
    }

    public void Add(int demand, int change)
    {
        matrix.Add(sums, matrix.LoadOf(demand, change), sign: 1);
        count = null;
    }

    private int Recount() => Math.Max(fixedPeak, Highest.Of(sums));
}
