using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Algorithms;

/// <summary>Which spans keep a demand out is known only once the plan is whole, so they are named last.</summary>
internal static class FullSpans
{
    /// <summary>The same plan, in which each plain rejection for want of capacity names the spans at fault.</summary>
    /// <param name="control">Past its deadline, the rejections that are left stay plain.</param>
    public static Solution NameIn(Solution solution, Problem problem, SearchControl control)
    {
        if (solution.Rejections.Count == 0 || control.IsOverdue)
            return solution;

        var held = problem.Fixed.With(problem.Network.WithSwitches(solution.Switches)).Add(solution.Circuits);
        return solution with { Rejections = [.. solution.Rejections.Select(Explained)] };

        Rejection Explained(Rejection rejection)
        {
            if (control.IsOverdue)
                return rejection;

            var demand = rejection.Demand;
            var options = problem.OptionsOf(demand);

            // An algorithm's own words stand, and so does its choice to reject a demand that has room.
            if (rejection != Problem.NoCapacity(demand) || held.FitFirst(demand, options) is not null)
                return rejection;
            var message = Bottlenecks.Of(held, demand, options).Describe();
            return new Rejection(demand, new Refusal(Reason.NoCapacity, message));
        }
    }
}
