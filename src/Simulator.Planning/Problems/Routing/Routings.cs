namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Between a problem, its solutions, and <b>routings</b>. A routing is an option for each of the problem's demands, in
/// their order. Null in it is a rejection.
/// </summary>
internal static class Routings
{
    extension(Problem problem)
    {
        /// <summary>The most channels that some demand needs on one link, whichever option it takes.</summary>
        public int WidestClaim => problem.Demands.Select(problem.LeastWidthOf).DefaultIfEmpty().Max();

        /// <summary>Each demand's options, and that of its incumbent circuit.</summary>
        public ImmutableArray<RouteOption>[] AllOptions() => problem.Incumbent is { } incumbent
            ? problem.OptionsIncluding(incumbent.Select(RouteOption.Of))
            : [.. problem.Demands.Select(problem.OptionsOf)];

        /// <summary>Each demand's options, and the one that it has in a routing.</summary>
        public ImmutableArray<RouteOption>[] OptionsIncluding(IEnumerable<RouteOption?> routing) =>
            [.. problem.Demands.Zip(routing, (demand, own) => problem.OptionsOf(demand).Including(own))];

        /// <summary>Each demand's working claim on its first option.</summary>
        public Claim[] ShortestClaims() =>
            [.. problem.Demands.Zip(problem.ShortestOptions(), (demand, option) => option.WorkingClaim(demand))];

        /// <summary>Circuits without wavelengths.</summary>
        public Circuit[] CircuitsOn(IEnumerable<RouteOption> routing) =>
            [.. problem.Demands.Zip(routing, (demand, option) => option.For(demand))];

        public RouteOption?[] RoutingOf(Solution solution)
        {
            var options = solution.Circuits.ToDictionary(circuit => circuit.Demand.Id, RouteOption.Of);
            return [.. problem.Demands.Select(demand => options.GetValueOrDefault(demand.Id))];
        }
    }

    /// <summary>
    /// Some options, and one more. If it is among them they stay the same array, which a model builds on once.
    /// </summary>
    public static ImmutableArray<RouteOption> Including(this ImmutableArray<RouteOption> listed, RouteOption? own) =>
        own is null || listed.Contains(own) ? listed : listed.Add(own);
}
