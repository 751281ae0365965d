using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// What the project's own searches see of a <see cref="Problem"/>, beyond what a user's algorithm does.
/// </summary>
internal static class ProblemExtensions
{
    /// <summary>A fibre that is fuller than this may not find wavelengths or bands for all its load.</summary>
    public const double RoomyShare = 0.8;

    extension(Problem problem)
    {
        /// <summary>The circuits that cannot move.</summary>
        public Occupancy Fixed => Around(problem).Fixed;

        public CostModel Costs => Around(problem).Costs;

        public RouteFinder Routes => Around(problem).Routes;

        public Outages Outages => Around(problem).Outages;

        /// <summary>What the fixed circuits and the past cost alone. No solution costs less.</summary>
        public double FixedCost => problem.Costs.ValueOf(problem.Fixed);

        /// <summary>
        /// Whether some demands were given fewer options than their terms allow. No bound holds then.
        /// </summary>
        public bool HasConfined => Around(problem).Confined is { Count: > 0 };

        /// <summary>Whether shortest routes would leave every fibre room to spare. This prices them all.</summary>
        public bool IsRoomy
        {
            get
            {
                var network = problem.Network;
                if (!network.IsLimited)
                    return true;

                var shortest = problem.Demands.Zip(problem.ShortestOptions(), (demand, option) => option.For(demand));
                var loads = LinkLoad.OfAll(network, [.. problem.Fixed.Circuits, .. shortest]);
                return loads.All(load => load.Busiest <= RoomyShare * network.Usable(load.Link));
            }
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
        /// <remarks>One that <see cref="IsSteered"/> is held to its first option.</remarks>
        public RouteLimits LimitsOf(Demand demand)
        {
            if (!problem.IsSteered(demand))
                return problem.Routes.LimitsOf(demand, problem.Outages);

            var route = problem.OptionsOf(demand)[0].Working;
            var others = Enumerable.Range(0, problem.Network.AllSpans.Length).Where(span => !route.Crosses(span));
            return new RouteLimits(SpanSet.Empty.With(others), new LengthLimit(double.PositiveInfinity));
        }

        /// <summary>
        /// Whether a demand must take one of its listed options, since no limits can say which routes it may have.
        /// </summary>
        public bool IsSteered(Demand demand) =>
            !demand.Route.IsEmpty || !demand.Via.IsEmpty || Around(problem).Confines(demand);

        /// <summary>So many of a demand's options, unless it is confined to fewer.</summary>
        public ImmutableArray<RouteOption> MoreOptionsOf(Demand demand, int count) =>
            Around(problem).Confines(demand)
                ? problem.OptionsOf(demand)
                : problem.Routes.OptionsFor(demand, problem.Outages, count);

        /// <summary>The score of a solution that fits.</summary>
        public Score ScoreOf(Solution solution) =>
            new(Overflow: 0, solution.Blocked, problem.Costs.ValueOf(problem.Fixed.Add(solution.Circuits)));

        /// <summary>Whether a solution carries every demand, at a cost that meets its own bound.</summary>
        public bool IsSolvedBy(Solution solution) =>
            solution.Bound is { } bound && problem.ScoreOf(solution).Meets(Score.OfCost(bound));

        /// <summary>The solution that was found if it beats the one that is known, and otherwise that.</summary>
        public Solution Better(Solution known, Solution? found) =>
            found is not null && problem.ScoreOf(found).Beats(problem.ScoreOf(known)) ? found : known;
    }

    private static Surroundings Around(Problem problem) => (Surroundings)problem.Surroundings;
}
