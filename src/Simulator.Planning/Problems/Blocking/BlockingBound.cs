using Simulator.Planning.Problems.Wavelengths;

namespace Simulator.Planning.Problems.Blocking;

/// <summary>A lower bound on the size of the demands that any plan blocks.</summary>
internal static class BlockingBound
{
    /// <summary>
    /// That of the demands that are too wide for any route, and of those that the others leave no room for.
    /// </summary>
    public static long Of(Problem problem, SearchControl control) =>
        control.Deadline.Try(() => Find(problem, control), otherwise: 0);

    private static long Find(Problem problem, SearchControl control)
    {
        var network = problem.Network;
        var widestRoute = network.HasUnlimitedFibre ? int.MaxValue : network.WidestCapacity;
        var byFitting = control.Deadline.Watch(problem.Demands).ToLookup(FitsAlone);
        var tooWide = byFitting[false].Sum(demand => (long)demand.Size);
        if (!byFitting.Contains(true))
            return tooWide;
        return tooWide + new CapacityAscent(problem.With([.. byFitting[true]]), control.Deadline).Run(control);

        bool FitsAlone(Demand demand) => problem.Options.AllowedPaths == PlanningOptions.AllPaths
            ? Claim.LeastWidth(demand) <= widestRoute
            : problem.OptionsOf(demand).Any(option => option.ClaimsOf(network, demand).All(Fits));

        bool Fits(Claim claim) => !claim.IsTooWideFor(network);
    }

    /// <summary>Each lightpath either is blocked or pays its way, and the links can take in only so much.</summary>
    private sealed class CapacityAscent(Problem problem, Deadline deadline)
        : FlowAscent(problem, MostInstants, deadline)
    {
        private const int MostInstants = 200;
        private const double BlockingPrice = 1;

        /// <summary>For one link, over all its instants.</summary>
        private const double FirstPrice = 0.1;

        /// <summary>No price falls below this, from where it could never rise again.</summary>
        private const double LowestPrice = 1e-9;

        private readonly int[] capacities = [.. problem.Network.Links.Select(problem.Network.Usable)];

        public long Run(SearchControl control)
        {
            var channels = Problem.Demands.Sum(demand => (double)Problem.LeastWidthOf(demand));
            var sizePerChannel = Problem.Demands.Sum(demand => (double)demand.Size) / channels;
            var first = FirstPrice * sizePerChannel / Flows.Instants;
            var prices = Flows.UniformPrices(link => capacities[link.Index] == int.MaxValue ? 0 : first);
            return Ascend(prices, bound: 0, control).Bound;
        }

        protected override double BoundAt(double[] prices)
        {
            var ofAllCapacity = 0.0;
            for (var place = 0; place < prices.Length; place++)
                ofAllCapacity += prices[place] * capacities[place / Flows.Instants];
            return Flows.Paid(prices, BlockingPrice) - ofAllCapacity;
        }

        protected override void Reprice(double[] prices, double step, double bound, ref Dice dice)
        {
            var rises = Array.ConvertAll(capacities, capacity => step / Math.Max(1, capacity));
            Flows.Send(prices, BlockingPrice, rises, ref dice);

            // A link that is just full has risen by e to the step, and so keeps its price.
            Scale(prices, PortableMath.Exp(-step), LowestPrice);
        }
    }
}
