namespace Simulator.Planning.Core;

/// <summary>
/// What a <see cref="Problem"/> shows of the network around its demands. The held channels, the costs and the routes
/// behind it belong to higher layers, which a released type cannot name.
/// </summary>
internal interface ISurroundings
{
    Network Network { get; }

    PlanningOptions Options { get; }

    ImmutableArray<RouteOption> OptionsOf(Demand demand);
}
