using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// In order of arrival, each demand takes its first option with room, and the lowest wavelengths there.
/// </summary>
internal sealed class FirstFit : IAlgorithm
{
    public string Name => "first-fit";

    public IReadOnlyCollection<Objective> Objectives { get; } =
        [Objective.Channels, Objective.Congestion, Objective.Wavelengths, Objective.Blocked, Objective.Ports];

    public LiveRole Live => LiveRole.FirstFit;

    /// <summary>Offline, demands arrive in the order of their set-ups, as they do when a table is replayed.</summary>
    public Solution Solve(Problem problem, SearchControl control)
    {
        var arrivals = problem.Demands.OrderBy(demand => demand.Window.Start);
        return problem.Fixed.FitEach(control.Deadline.Watch(arrivals), demand => problem.OptionsOf(demand));
    }
}
