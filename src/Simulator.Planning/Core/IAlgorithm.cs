namespace Simulator.Planning;

/// <summary>
/// A way to plan, found by its name. It has a constructor without parameters, and keeps no state between calls.
/// </summary>
public interface IAlgorithm
{
    /// <summary>
    /// What <c>--algorithm</c> calls it. Several classes may share a name if they serve different objectives.
    /// </summary>
    string Name { get; }

    IReadOnlyCollection<Objective> Objectives { get; }

    LiveRole Live => LiveRole.Replans;

    /// <summary>What <c>--set</c> may tune.</summary>
    IReadOnlyList<Setting> Settings => [];

    /// <summary>
    /// Fills in the options for which the algorithm has defaults of its own, such as the number of routes.
    /// </summary>
    /// <exception cref="PlanningException">The algorithm cannot work under these options.</exception>
    PlanningOptions Prepare(PlanningOptions options) => options;

    /// <summary>
    /// Gives each of the problem's demands a circuit or a rejection. Without conversion, either every circuit has
    /// wavelengths or none has, and then they get the lowest that are free.
    /// </summary>
    /// <exception cref="PlanningException">
    /// The problem is not of a kind or size that the algorithm can solve.
    /// </exception>
    Solution Solve(Problem problem, SearchControl control);
}

/// <summary>What an algorithm does in the daemon.</summary>
public enum LiveRole
{
    /// <summary>It only plans offline.</summary>
    None,

    /// <summary>A new demand takes its first option with room, and nothing is ever moved.</summary>
    FirstFit,

    /// <summary>A new demand takes its first option with room. Bookings move only to let one in.</summary>
    Admits,

    /// <summary>A new demand takes its cheapest option, and the algorithm re-plans the unlit bookings.</summary>
    Replans,
}

/// <summary>Options or a problem that cannot be planned with. The message is a sentence for the user.</summary>
public sealed class PlanningException(string message) : Exception(message);
