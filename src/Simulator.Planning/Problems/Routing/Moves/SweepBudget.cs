namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// How many sweeps each chain makes when no time limit says otherwise. For a large input the work is in proportion to
/// its size.
/// </summary>
internal static class SweepBudget
{
    /// <summary>Fewer sweeps are no annealing.</summary>
    public const long Least = 3;

    /// <summary>Keeps any effort within a <see cref="long"/>.</summary>
    private const double Most = 1e12;

    /// <summary>In runs read: a second or two.</summary>
    private const double UsualWork = 2e8;

    private const double LargeInputSweeps = 500;

    /// <summary>
    /// Shared backups and very fine times read more runs for a demand than this, and get fewer sweeps for it.
    /// </summary>
    private const double UsualRunsPerDemand = 40;

    /// <summary>They keep at least this share of their sweeps.</summary>
    private const double LeastShare = 0.2;

    /// <summary>A small input has settled by then.</summary>
    private const double MostSweepsPerDemand = 400;

    private const double LiveSweeps = 12;

    public static long Offline(LoadModel model, double effort)
    {
        var work = model.SweepWork;
        var least = LargeInputSweeps * Math.Clamp(UsualRunsPerDemand * model.Demands.Length / work, LeastShare, 1);
        var most = MostSweepsPerDemand * model.Demands.Length;
        return Whole(effort * Math.Min(most, Math.Max(least, UsualWork / work)));
    }

    public static long Live(double effort) => Whole(effort * LiveSweeps);

    private static long Whole(double sweeps) => (long)Math.Clamp(sweeps, Least, Most);
}
