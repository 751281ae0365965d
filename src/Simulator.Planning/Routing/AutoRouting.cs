namespace Simulator.Planning;

/// <summary><c>auto</c> for channels and congestion: annealing on a soft maximum of the loads, and then wavelengths.</summary>
internal sealed class AutoRouting : IAlgorithm
{
    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion];

    public Solution Solve(Problem problem, SearchControl control)
    {
        var routing = new RouteSearch(problem, problem.Options.Objective).Run(control.Phase(0.9));
        return problem.Incumbent is null ? Colouring.Of(problem, routing.Chosen, control) : new Solution(routing.CircuitsOf(problem), []);
    }
}
