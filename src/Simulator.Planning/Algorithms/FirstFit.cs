using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Algorithms;

/// <summary>In order of arrival, each demand takes its first option with room, and the lowest wavelengths there.</summary>
internal sealed class FirstFit : IAlgorithm
{
    public string Name => "first-fit";

    public IReadOnlyCollection<Objective> Objectives { get; } =
        [Objective.Channels, Objective.Congestion, Objective.Wavelengths, Objective.Blocked, Objective.Ports];

    public LiveRole Live => LiveRole.FirstFit;

    /// <summary>Offline, demands arrive in the order of their set-ups, as they do when a table is replayed.</summary>
    public Solution Solve(Problem problem, SearchControl control) =>
        Place(problem.Fixed, problem.Demands.OrderBy(demand => demand.Window.Start).Select(demand => (demand, problem.OptionsOf(demand))));

    public static Solution Place(Occupancy occupancy, IEnumerable<(Demand Demand, ImmutableArray<RouteOption> Options)> arrivals)
    {
        var (circuits, rejections) = (new List<Circuit>(), new List<Rejection>());
        foreach (var (demand, options) in arrivals)
        {
            if (occupancy.FitFirst(demand, options) is { } circuit)
            {
                occupancy = occupancy.Add(circuit);
                circuits.Add(circuit);
            }
            else
            {
                rejections.Add(Problem.NoCapacity(demand));
            }
        }
        return new Solution(circuits, rejections);
    }
}
