using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Seeks the prices at which a <see cref="FlowRelaxation"/> gives a high lower bound. Any prices give a valid one. Good
/// ones are found by multiplicative weights: the demands take their cheapest routes again and again, and each raises
/// the prices on its way, by less as the passes go on.
/// </summary>
/// <param name="deadline">When it passes, the ascent is given up.</param>
internal abstract class FlowAscent(Problem problem, int mostInstants, Deadline deadline)
{
    /// <summary>In the unit of <see cref="FlowRelaxation.WorkOfPass"/>.</summary>
    private const long UsualWork = 400_000_000;

    private const int MostPasses = 600;
    private const int EnoughPasses = 100;
    private const int PassesPerBound = 10;
    private const int MostPrices = 1_000_000;

    /// <summary>Where a pass is too slow, one instant in so many is kept.</summary>
    private const int Thinning = 3;

    // The step of pass n is this over n, and no more than the longest.
    private const double StepScale = 16;
    private const double LongestStep = 2;

    /// <summary>The share of pass n in the mean prices is this over n, so that early passes are forgotten.</summary>
    private const double ShareScale = 6;

    /// <summary>Keeps rounding errors from lifting a bound to the next whole number.</summary>
    private const double Tolerance = 1e-6;

    protected Problem Problem { get; } = problem;

    protected FlowRelaxation Flows { get; } = Relax(problem, mostInstants, deadline);

    /// <summary>Adds in order, so that the result is the same on every machine.</summary>
    protected static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += value;
        return sum;
    }

    /// <summary>A price of nothing stays so.</summary>
    protected static void Scale(double[] prices, double factor, double lowest)
    {
        foreach (ref var price in prices.AsSpan())
            price = price == 0 ? 0 : Math.Max(lowest, price * factor);
    }

    protected abstract double BoundAt(double[] prices);

    /// <summary>Makes one pass: sends the flows, and scales the prices back.</summary>
    /// <param name="bound">The highest so far.</param>
    protected abstract void Reprice(double[] prices, double step, double bound, ref Dice dice);

    /// <summary>
    /// The highest bound found, rounded up, and a mean of the recent prices, which swings less than they do.
    /// </summary>
    /// <param name="bound">One that is known already.</param>
    protected (long Bound, double[] MeanPrices) Ascend(double[] prices, double bound, SearchControl control)
    {
        var affordablePasses = Problem.Options.Effort * UsualWork / Flows.WorkOfPass;
        var stop = new StopRule(control, Math.Floor(Math.Min(MostPasses, affordablePasses)));
        var dice = Dice.From(Problem.Seed);
        double[] mean = [.. prices];
        for (var pass = 1; !stop.IsMet(work: pass - 1); pass++)
        {
            Reprice(prices, Math.Min(LongestStep, StepScale / pass), bound, ref dice);
            Blend(mean, prices, Math.Min(1, ShareScale / pass));
            if (pass % PassesPerBound == 0)
                bound = Math.Max(bound, Math.Max(BoundAt(mean), BoundAt(RoundedToCut(mean))));
        }
        return ((long)Math.Ceiling(bound - Tolerance), mean);
    }

    /// <summary>
    /// Good prices at a few instants bound more than rough ones at many, so a large set gets only as many as leave time
    /// for enough passes.
    /// </summary>
    private static FlowRelaxation Relax(Problem problem, int mostInstants, Deadline deadline)
    {
        var fitting = MostPrices / Math.Max(1, problem.Network.LinkCount);
        var flows = new FlowRelaxation(problem, Math.Clamp(fitting, 1, mostInstants), deadline);
        var budget = Math.Max(1, problem.Options.Effort) * UsualWork;
        while (flows.Instants > 1 && EnoughPasses * flows.WorkOfPass > budget)
            flows = new FlowRelaxation(problem, (flows.Instants + Thinning - 1) / Thinning, deadline);
        return flows;
    }

    private static void Blend(double[] mean, double[] prices, double share)
    {
        for (var place = 0; place < prices.Length; place++)
            mean[place] += share * (prices[place] - mean[place]);
    }

    /// <summary>
    /// The best prices are often one on the links of a cut and none elsewhere, which passes only come near.
    /// </summary>
    private static double[] RoundedToCut(double[] prices)
    {
        var threshold = prices.Max() / 2;
        return Array.ConvertAll(prices, price => price > threshold ? 1.0 : 0);
    }
}
