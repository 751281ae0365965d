using System.Runtime.CompilerServices;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// A Lagrangean lower bound. Put prices on each peak's cells that add up to one. A peak is at least the priced sum of
/// its loads, so no plan costs less than every demand's cheapest option at those prices, whatever they are. The prices
/// then shift towards the cells that those options load most, and the bound climbs towards that of the linear
/// relaxation. Capacities only raise the optimum, so they are left out.
/// </summary>
internal sealed class PriceBound
{
    /// <summary>A step costs about a sweep, and the bound gets one for so many of the search's.</summary>
    private const int SweepsPerStep = 5;

    // The bound on congestion is often exact, so more steps there save most of the search.
    private const int LeastSteps = 30;
    private const int LeastCongestionSteps = 200;
    private const int MostSteps = 1500;

    // For routes that are searched, in runs read: the work of all steps, and the most that leaves a stop heard in time.
    private const double AnyRouteWork = 1e8;
    private const long MostStepWork = 30_000_000;

    private const double FirstStepLength = 3;
    private const double FirstLearnedStepLength = 1.5;
    private const double LastStepLength = 0.1;

    /// <summary>
    /// The share of the latest loads in the mean ones. The cheapest options swing about, and their mean does not.
    /// </summary>
    private const double LatestShare = 0.15;

    /// <summary>
    /// The first steps gain the most. This much work, a few milliseconds, is done even if no time is left.
    /// </summary>
    private const long UnhurriedWork = 1_000_000;

    // Both are far more than rounding could have added to the bound.
    private const double RelativeMargin = 1e-7;
    private const double AbsoluteMargin = 1e-4;

    /// <summary>Keeps a mean that decays away from the slow subnormal numbers.</summary>
    private const double LeastMeanLoad = 1e-30;

    /// <summary>Keeps the step finite where a peak has no load.</summary>
    private const double LeastPeak = 1e-9;

    /// <summary>A price that fell to nothing could never rise again.</summary>
    private const double LeastPrice = 1e-12;

    private readonly IPricedLoads demands;
    private readonly double[] prices;

    /// <summary>For each cell, the sum of the prices before it, so that a run's price is one subtraction.</summary>
    private readonly double[] pricesBefore;

    private readonly double[] meanLoads;
    private readonly int[] loads;

    /// <param name="prices">By cell, in any scale. They are worked in.</param>
    private PriceBound(IPricedLoads demands, double[] prices)
    {
        this.demands = demands;
        this.prices = prices;
        pricesBefore = new double[demands.Cells + 1];
        meanLoads = new double[demands.Cells];
        loads = new int[demands.Cells];

        // A step of no length only scales the prices to one.
        Reprice(stepLength: 0, latestShare: 0);
    }

    /// <param name="sweeps">
    /// The budget of the search. More give a higher bound, unless the time limit comes first.
    /// </param>
    public static long Of(LoadModel model, long sweeps, SearchControl control) =>
        FromEvenPrices(new CheapestOptions(model), StepsFor(model, sweeps), control);

    /// <summary>The same, from prices that are good already, and the plan that they came with.</summary>
    /// <param name="prices">By cell, in any scale. They are worked in.</param>
    public static long From(LoadModel model, double[] prices, int[] choices, long sweeps, SearchControl control)
    {
        var bound = new PriceBound(new CheapestOptions(model), prices);
        model.Fill(bound.loads, choices);
        for (var cell = 0; cell < model.Cells; cell++)
            bound.meanLoads[cell] = bound.loads[cell];
        return bound.Climb(FirstLearnedStepLength, LatestShare, StepsFor(model, sweeps), control);
    }

    /// <summary>For demands that may take any route at all. It is 0 for too large a problem.</summary>
    public static long OnAnyRoutes(Problem problem, LoadGoal goal, double effort, SearchControl control)
    {
        if (problem.Demands.Count == 0 || control.ShouldStop)
            return 0;

        var routes = new CheapestRoutes(problem, goal);
        var steps = (long)Math.Clamp(effort * AnyRouteWork / routes.Work, LeastSteps, MostSteps);
        return routes.Work > MostStepWork ? 0 : FromEvenPrices(routes, steps, control);
    }

    /// <summary>The whole number that a sum of prices proves.</summary>
    public static long RoundedUp(double bound) => (long)Math.Ceiling(bound * (1 - RelativeMargin) - AbsoluteMargin);

    private static long StepsFor(LoadModel model, long sweeps) =>
        Math.Clamp(sweeps / SweepsPerStep, model.Goal.IsCongestion ? LeastCongestionSteps : LeastSteps, MostSteps);

    private static long FromEvenPrices(IPricedLoads demands, long steps, SearchControl control)
    {
        var even = new double[demands.Cells];
        even.AsSpan(0, demands.PeakStarts[^1]).Fill(1);
        return new PriceBound(demands, even).Climb(FirstStepLength, firstShare: 1, steps, control);
    }

    /// <param name="firstShare">That of the first step's loads in the mean ones.</param>
    private long Climb(double firstStepLength, double firstShare, long steps, SearchControl control)
    {
        var stepWork = demands.Work;
        var highest = 0.0;
        var progress = 0.0;
        for (var step = 1; progress < 1; step++)
        {
            highest = Math.Max(highest, Evaluate());
            var stepLength = PortableMath.Between(firstStepLength, LastStepLength, progress);
            Reprice(stepLength, step == 1 ? firstShare : LatestShare);

            var byClock = Math.Min(control.Progress, (double)step * stepWork / UnhurriedWork);
            progress = Math.Max((double)step / steps, byClock);
        }

        return RoundedUp(highest);
    }

    /// <summary>
    /// The bound at the present prices. It leaves the loads of the cheapest options in <see cref="loads"/>.
    /// </summary>
    private double Evaluate()
    {
        demands.FillCheapest(loads, pricesBefore);

        var value = 0.0;
        for (var cell = 0; cell < loads.Length; cell++)
            value += prices[cell] * loads[cell];
        return value;
    }

    private void Reprice(double stepLength, double latestShare)
    {
        var starts = demands.PeakStarts;
        for (var peak = 0; peak + 1 < starts.Length; peak++)
            Reprice(starts[peak], starts[peak + 1], stepLength, latestShare);

        var firstUnpriced = starts[^1];
        pricesBefore.AsSpan(firstUnpriced).Fill(pricesBefore[firstUnpriced]);
    }

    /// <summary>
    /// Lowers each price of one peak by how far its cell stays under the highest, and scales them to one again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(int first, int end, double stepLength, double latestShare)
    {
        var highest = 0.0;
        for (var cell = first; cell < end; cell++)
        {
            meanLoads[cell] += latestShare * (loads[cell] - meanLoads[cell]) + LeastMeanLoad;
            highest = Math.Max(highest, meanLoads[cell]);
        }

        var rate = stepLength / (highest + LeastPeak);
        var sum = 0.0;
        for (var cell = first; cell < end; cell++)
        {
            prices[cell] = LeastPrice + prices[cell] / (1 + rate * (highest - meanLoads[cell]));
            sum += prices[cell];
        }

        var scale = 1 / sum;
        for (var cell = first; cell < end; cell++)
        {
            prices[cell] *= scale;
            pricesBefore[cell + 1] = pricesBefore[cell] + prices[cell];
        }
    }
}
