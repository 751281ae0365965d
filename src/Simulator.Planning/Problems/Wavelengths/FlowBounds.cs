using Simulator.Planning.Core;
using Simulator.Planning.Problems.Routing;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Lower bounds from prices on links. Any prices give a valid bound. Good ones are found by multiplicative weights: the demands
/// take their cheapest routes again and again, and each raises the prices on its way, by less as the passes go on.
/// </summary>
internal static class FlowBounds
{
    private const long UsualWork = 400_000_000;
    private const int MostPasses = 600;
    private const int EnoughPasses = 100;
    private const int PassesPerBound = 10;
    private const int InstantsForWavelengths = 24;
    private const int InstantsForBlocked = 200;
    private const int MostPrices = 1_000_000;

    /// <summary>Keeps rounding errors from lifting a bound to the next whole number.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>No plan that carries all the demands has fewer wavelengths, since some link carries the priced mean of the loads.</summary>
    /// <returns>The bound, and each link's share in it, with a mean of one.</returns>
    public static (int Bound, double[] Scarcity) Wavelengths(Problem problem, SearchControl control)
    {
        var links = problem.Network.LinkCount;
        if (problem.Demands.Count == 0)
            return (0, Filled(links, 1));
        var flows = Relax(problem, InstantsForWavelengths);
        var prices = Filled(links * flows.Instants, 1);
        var mean = Filled(prices.Length, 1);
        var bound = Math.Max(problem.Demands.Max(demand => demand.Lightpaths), Bound(prices));
        var dice = Dice.From(problem.Seed);
        foreach (var pass in Passes(problem, flows, control))
        {
            flows.Send(prices, double.PositiveInfinity, Filled(links, Step(pass) / bound), ref dice);
            var scale = prices.Length / Sum(prices);
            Blend(prices, mean, pass, scale, floor: 1e-6);
            if (pass % PassesPerBound == 0)
                bound = Math.Max(bound, Math.Max(Bound(mean), Bound(Cut(mean))));
        }
        double[] scarcity = [.. mean.Chunk(flows.Instants).Select(instants => Sum(instants) / flows.Instants)];
        return ((int)Math.Ceiling(bound - Tolerance), scarcity);

        double Bound(double[] trial) => flows.Paid(trial, double.PositiveInfinity) / Sum(trial);
    }

    /// <summary>
    /// No plan blocks fewer lightpaths. They are those of the demands too large for any route, and those that the others crowd out.
    /// </summary>
    public static long Blocked(Problem problem, SearchControl control)
    {
        var (widest, isEndless) = (problem.Network.WidestCapacity, problem.Network.HasUnlimitedFibre);
        var fitting = problem.Demands.ToLookup(demand => problem.Options.AllowedPaths == PlanningOptions.AllPaths
            ? isEndless || demand.Lightpaths <= widest
            : problem.OptionsOf(demand).Any(option => Carries(option.Working, demand) && Carries(option.Backup, demand)));
        return fitting[false].Sum(demand => (long)demand.Lightpaths)
            + (fitting.Contains(true) ? Crowded(problem.With([.. fitting[true]]), control) : 0);

        bool Carries(Route? route, Demand demand) => route is null || demand.Lightpaths <= problem.Network.Capacity(route);
    }

    /// <summary>Each lightpath either is blocked, for a price of one, or pays its way, and the links can take in only so much.</summary>
    private static long Crowded(Problem problem, SearchControl control)
    {
        var (flows, links) = (Relax(problem, InstantsForBlocked), problem.Network.LinkCount);
        int[] capacities = [.. Enumerable.Range(0, links).Select(link => problem.Network.Capacity(new Link(link)))];
        double[] prices =
            [.. capacities.SelectMany(capacity => Filled(flows.Instants, capacity == int.MaxValue ? 0 : 0.1 / flows.Instants))];
        var (mean, bound, dice) = (prices.ToArray(), 0.0, Dice.From(problem.Seed));
        foreach (var pass in Passes(problem, flows, control))
        {
            var step = Step(pass);
            flows.Send(prices, 1, [.. capacities.Select(capacity => step / Math.Max(1, capacity))], ref dice);

            // A link that is just full has risen by e to the step, and so keeps its price.
            Blend(prices, mean, pass, PortableMath.Exp(-step), floor: 1e-9);
            if (pass % PassesPerBound == 0)
                bound = Math.Max(bound, Math.Max(Bound(mean), Bound(Cut(mean))));
        }
        return (long)Math.Ceiling(bound - Tolerance);

        double Bound(double[] trial) => flows.Paid(trial,
            1) - trial.Select((price, place) => price * capacities[place / flows.Instants]).Sum();
    }

    /// <summary>
    /// Good prices at a few instants bound more than rough ones at many, so a large set gets as many as leave time for enough passes.
    /// </summary>
    private static FlowRelaxation Relax(Problem problem, int instants)
    {
        var flows = new FlowRelaxation(problem, Math.Clamp(MostPrices / Math.Max(1, problem.Network.LinkCount), 1, instants));
        return flows.Instants > 1 && EnoughPasses * flows.WorkOfPass > Math.Max(1, problem.Options.Effort) * UsualWork
            ? Relax(problem, (flows.Instants + 2) / 3)
            : flows;
    }

    private static IEnumerable<int> Passes(Problem problem, FlowRelaxation flows, SearchControl control)
    {
        var passes = Math.Min(MostPasses, problem.Options.Effort * UsualWork / flows.WorkOfPass);
        return Enumerable.Range(1, (int)passes).TakeWhile(_ => !control.ShouldStop);
    }

    private static double Step(int pass) => Math.Min(2, 16.0 / pass);

    /// <summary>Scales the prices, and takes them into a mean of the recent ones, which swings less than they do.</summary>
    private static void Blend(double[] prices, double[] mean, int pass, double scale, double floor)
    {
        var share = Math.Min(1, 6.0 / pass);
        for (var place = 0; place < prices.Length; place++)
        {
            prices[place] = prices[place] == 0 ? 0 : Math.Max(floor, prices[place] * scale);
            mean[place] += share * (prices[place] - mean[place]);
        }
    }

    /// <summary>The best prices are often one on the links of a cut and none elsewhere, which the passes only come near.</summary>
    private static double[] Cut(double[] prices)
    {
        var threshold = prices.Max() / 2;
        return [.. prices.Select(price => price > threshold ? 1.0 : 0)];
    }

    private static double[] Filled(int count, double value) => [.. Enumerable.Repeat(value, count)];

    private static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += value;
        return sum;
    }
}
