using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>A demand in a <see cref="GroomingModel"/>.</summary>
/// <param name="Place">Among the problem's demands.</param>
/// <param name="Width">The channels that it takes in a group, whatever its option.</param>
/// <param name="Window">When it holds them.</param>
internal sealed record GroomedDemand(
    Demand Demand,
    int Place,
    int Width,
    Window Window,
    IndexRange Crests,
    GroomingOption[] Options);

/// <summary>A <see cref="RouteOption"/> in a <see cref="GroomingModel"/>.</summary>
internal sealed record GroomingOption(SplitRoute Working, SplitRoute? Backup, Scenarios BackupScenarios)
{
    public RouteOption Routes => new(Working.Route, Backup?.Route);
}
