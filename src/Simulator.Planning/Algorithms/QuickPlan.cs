using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>Stands in for an algorithm that has no plan when the deadline passes.</summary>
internal static class QuickPlan
{
    /// <summary>
    /// First fit, for any objective. Band groups go from end to end, and every node switches wavelengths.
    /// </summary>
    public static Solution Of(Problem problem)
    {
        var routing = problem.ShortestOptions();
        var solution = problem.Fixed.Bands is null
            ? QuickFit.Of(problem, routing)
            : GroupFitting.InHaste(problem, routing);
        var switches = problem.Network.Nodes.Select(node => node with { Switch = SwitchKind.Wavelength, Ends = null });
        return solution with
        {
            Switches = problem.Options.Objective == Objective.Switches ? [.. switches] : null,
            IsUnsearched = true,
        };
    }
}
