using Simulator.Planning.Paths;

namespace Simulator.Planning;

/// <summary>How long some routes are, each over the shortest route between its ends.</summary>
/// <param name="Sum">Of all the routes' stretches.</param>
internal readonly record struct Stretch(long Routes, double Sum, double Worst)
{
    /// <summary>Without routes it is 0.</summary>
    public double Mean => Routes == 0 ? 0 : Sum / Routes;

    public static Stretch Of(Network network, IEnumerable<Route> routes) =>
        Of(routes.Select(route => (network, route)));

    /// <summary>Each route is measured in a network of its own.</summary>
    public static Stretch Of(IEnumerable<(Network Network, Route Route)> routes)
    {
        var stretches =
            from each in routes
            group each.Route by each.Network into together
            let finder = new RouteFinder(together.Key, new PlanningOptions())
            from route in together
            select finder.StretchOf(route);
        return stretches.Aggregate(default(Stretch), (all, one) => all.With(one));
    }

    /// <summary>Of the working routes.</summary>
    public static Stretch Of(Network network, Solution solution) =>
        Of(network, solution.Held.Circuits.Select(circuit => circuit.Working.Route));

    /// <summary>With one route more.</summary>
    public Stretch With(double stretch) => new(Routes + 1, Sum + stretch, Math.Max(Worst, stretch));
}
