using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>What the project's own searches see of a <see cref="Problem"/>, beyond what a user's algorithm does.</summary>
internal static class ProblemInsides
{
    extension(Problem problem)
    {
        /// <summary>The circuits that cannot move.</summary>
        public Occupancy Fixed => Around(problem).Fixed;

        public CostModel Costs => Around(problem).Costs;

        public RouteFinder Routes => Around(problem).Routes;

        public Outages Outages => Around(problem).Outages;

        /// <summary>What the fixed circuits and the past cost alone. No solution costs less.</summary>
        public double FixedCost => problem.Costs.ValueOf(problem.Fixed);

        /// <summary>An offline problem of those demands that have a route, and the rejections of the others.</summary>
        public static (Problem Problem, List<Rejection> Unroutable) Offline(
            Network network,
            IEnumerable<Demand> demands,
            PlanningOptions options)
        {
            var empty = Surroundings.Empty(options.Apply(network), options);
            var routable = new List<Demand>();
            var unroutable = new List<Rejection>();
            foreach (var demand in demands.Select(options.Apply))
            {
                var refusal = DemandRules.Refuse(empty.Network, demand) ?? empty.Routes.For(demand, Outages.None).Refusal;
                if (refusal is null)
                    routable.Add(demand);
                else
                    unroutable.Add(new Rejection(demand, refusal));
            }
            return (new Problem(empty, routable), unroutable);
        }

        /// <summary>The same demands and seed, had every node converters.</summary>
        public Problem WithConversion()
        {
            var converting = Around(problem) with
            {
                Options = problem.Options with { Conversion = Conversion.Full },
                Fixed = problem.Fixed.With(ConvertingSpectrum.Of(problem.Fixed.Circuits)),
            };
            return new Problem(converting, problem.Demands) { Seed = problem.Seed };
        }

        /// <summary>What a demand's routes must keep to, for a search that finds its own.</summary>
        public RouteLimits LimitsOf(Demand demand) => problem.Routes.Judge.LimitsOf(demand, problem.Outages);

        /// <summary>The score of a solution that fits.</summary>
        public Score ScoreOf(Solution solution) =>
            new(Overflow: 0, solution.Blocked, problem.Costs.ValueOf(problem.Fixed.Add(solution.Circuits)));

        /// <summary>The solution that was found if it beats the one that is known, and otherwise that.</summary>
        public Solution Better(Solution known, Solution? found) =>
            found is not null && problem.ScoreOf(found).Beats(problem.ScoreOf(known)) ? found : known;
    }

    private static Surroundings Around(Problem problem) => (Surroundings)problem.Surroundings;
}
