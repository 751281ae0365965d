using Simulator.Planning.Problems.Wavelengths;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// Every demand on its shortest route, coloured greedily. A demand leaves that route only where capacity is short.
/// </summary>
internal sealed class Shortest : IAlgorithm
{
    public string Name => "shortest";

    public IReadOnlyCollection<Objective> Objectives { get; } =
        [Objective.Channels, Objective.Congestion, Objective.Wavelengths, Objective.Blocked];

    public LiveRole Live => LiveRole.Admits;

    public Solution Solve(Problem problem, SearchControl control) =>
        Colouring.Of(problem, problem.ShortestOptions(), control);
}
