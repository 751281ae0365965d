namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// How many sweeps each chain makes when no time limit says otherwise. For a large input the work is proportional to its size.
/// </summary>
internal static class Budget
{
    /// <summary>In runs read: a second or two.</summary>
    private const double UsualWork = 2e8;

    private const double LeastSweeps = 500, LiveSweeps = 12;

    /// <summary>Shared protection and very fine times read more runs for each demand than this, and get fewer sweeps for it.</summary>
    private const double UsualRuns = 40;

    public static long Offline(LoadModel model, double effort)
    {
        var least = LeastSweeps * Math.Clamp(UsualRuns * model.Items.Length / model.SweepWork, 0.2, 1);
        var enoughForFew = 400.0 * model.Items.Length;
        return Whole(effort * Math.Min(enoughForFew, Math.Max(least, UsualWork / model.SweepWork)));
    }

    public static long Live(double effort) => Whole(effort * LiveSweeps);

    /// <summary>A step costs about a sweep. The bound on congestion is often exact, and more steps there save most of the search.</summary>
    public static int BoundSteps(long sweeps, Objective objective) =>
        (int)Math.Clamp(sweeps / 5, objective == Objective.Congestion ? 200 : 30, 1500);

    private static long Whole(double sweeps) => (long)Math.Clamp(sweeps, 3, 1e12);
}
