using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>All that lies around a problem's demands.</summary>
/// <param name="Fixed">The circuits that cannot move. Costs are those of these and the demands together.</param>
internal sealed record Surroundings(
    PlanningOptions Options,
    Occupancy Fixed,
    CostModel Costs,
    RouteFinder Routes,
    Outages Outages) : ISurroundings
{
    public Network Network => Fixed.Network;

    /// <summary>
    /// By id, the only options of the demands that <see cref="Steering"/> has confined, or <see cref="Listing"/> has
    /// hurried. Null if there are none.
    /// </summary>
    public Dictionary<string, ImmutableArray<RouteOption>>? Confined { get; init; }

    /// <summary>A network in which nothing is held, paid for or down.</summary>
    public static Surroundings Empty(Network network, PlanningOptions options)
    {
        var costs = CostModel.For(network, options);
        var routes = new RouteFinder(network, options);
        return new Surroundings(options, costs.EmptyOccupancy(network), costs, routes, Outages.None);
    }

    /// <param name="effort">A factor on the options' own.</param>
    public Surroundings WithEffort(double effort) =>
        this with { Options = Options with { Effort = Options.Effort * effort } };

    public bool Confines(Demand demand) => Confined is not null && Confined.ContainsKey(demand.Id);

    public ImmutableArray<RouteOption> OptionsOf(Demand demand) =>
        Confined is not null && Confined.TryGetValue(demand.Id, out var options)
            ? options
            : Routes.OptionsFor(demand, Outages);
}
