using Simulator.Planning.Problems.Grooming;

namespace Simulator.Planning.Algorithms;

/// <summary><c>shortest</c> for <c>ports</c>: the shortest routes, in <see cref="DirectGroups"/>.</summary>
internal sealed class ShortestGrooming : IAlgorithm
{
    public string Name => "shortest";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Ports];

    public LiveRole Live => LiveRole.Admits;

    public Solution Solve(Problem problem, SearchControl control) =>
        GroupFitting.Of(problem, DirectGroups.On(problem, problem.ShortestOptions()), control);
}
