using Simulator.Planning.Paths;

namespace Simulator.Planning;

/// <summary>How long some routes are, each over the shortest route between its ends.</summary>
/// <param name="Sum">Of all the routes' stretches.</param>
internal readonly record struct Stretch(long Routes, double Sum, double Worst)
{
    /// <summary>Without routes it is 0.</summary>
    public double Mean => Routes == 0 ? 0 : Sum / Routes;

    public static Stretch Of(Network network, IEnumerable<Route> routes)
    {
        var finder = new RouteFinder(network, new PlanningOptions());
        return routes.Select(finder.StretchOf).Aggregate(default(Stretch), (all, one) => all.With(one));
    }

    /// <summary>Of the working routes.</summary>
    public static Stretch Of(Network network, Solution solution) =>
        Of(network, solution.Held.Circuits.Select(circuit => circuit.Working.Route));

    /// <summary>With one route more.</summary>
    public Stretch With(double stretch) => new(Routes + 1, Sum + stretch, Math.Max(Worst, stretch));
}
