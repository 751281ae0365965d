using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>Runs an algorithm offline. It may be a user's own, so nothing that it returns is taken on trust.</summary>
internal static class CheckedRun
{
    /// <summary>Fewer are checked in a moment on one thread.</summary>
    private const int ManyCircuits = 1000;

    /// <summary>Its answer, completed with wavelengths or band groups where it has none, and audited.</summary>
    /// <exception cref="InvalidOperationException">The answer breaks a rule.</exception>
    public static Solution Solve(IAlgorithm algorithm, Problem problem, SearchControl control)
    {
        var answer = control.Deadline.Try(Run);
        if (answer is null)
        {
            control.ThrowIfGivenUp();
            answer = QuickPlan.Of(problem);
        }

        var solution = DirectGroups.Complete(problem, WithWavelengths(problem, answer, control), control);
        if (FirstFault(problem, solution) is { } fault)
        {
            throw new InvalidOperationException(
                $"The algorithm '{algorithm.Name}' made a plan that cannot be built. {fault}");
        }
        return FullSpans.NameIn(solution, problem, control) with { IsUnsearched = answer.IsUnsearched };

        // A phase reports to nobody.
        Solution Run() => algorithm.Solve(problem, MayMislead(problem) ? control.Phase(share: 1) : control);
    }

    /// <summary>
    /// The searches for these objectives price loads, and make them fit only afterwards. Where capacity is short, the
    /// costs and bounds that they report on the way are of plans that may never be built.
    /// </summary>
    private static bool MayMislead(Problem problem) =>
        problem.Options.Objective is Objective.Channels or Objective.Congestion or Objective.Ports && !problem.IsRoomy;

    private static Solution WithWavelengths(Problem problem, Solution solution, SearchControl control)
    {
        var needsNone = solution.Switches is not null || problem.Options.Conversion == Conversion.Full;
        if (needsNone || solution.IsUnsearched || solution.Circuits.Any(circuit => circuit.Working.NamesChannels))
            return solution;

        // A bound on cost is for the demands that were carried, and colouring may reject some of them.
        var coloured = Colouring.Of(problem, solution, control);
        var boundHolds = coloured.Rejections.Count == solution.Rejections.Count
            || problem.Options.Objective == Objective.Blocked;
        return coloured with { Bound = boundHolds ? solution.Bound : null };
    }

    /// <summary>The checks run side by side, since a time limit may be over by now.</summary>
    private static string? FirstFault(Problem problem, Solution solution)
    {
        var built = problem.Network.WithSwitches(solution.Switches);
        Circuit[] circuits = [.. problem.Fixed.Circuits, .. solution.Circuits];
        Func<IEnumerable<string>>[] checks =
        [
            () => Unanswered(problem, solution),
            .. Audit.Checks(built, circuits, problem.Options),
            () => SteeringAudit.Faults(built, circuits),
            () => BandAudit.Faults(built, solution, problem.Options),
        ];

        var faults = new string?[checks.Length];
        var threads = circuits.Length < ManyCircuits ? 1 : problem.Options.Threads;
        var limits = new ParallelOptions { MaxDegreeOfParallelism = threads };
        Parallel.For(0, checks.Length, limits, (place, loop) =>
        {
            faults[place] = checks[place]().FirstOrDefault();
            if (faults[place] is not null)
                loop.Break();
        });
        return faults.FirstOrDefault(fault => fault is not null);
    }

    /// <summary>
    /// Where demands may be split, one is answered by several parts that differ only in their lightpaths.
    /// </summary>
    private static IEnumerable<string> Unanswered(Problem problem, Solution solution)
    {
        var carried = solution.Circuits.Select(circuit => circuit.Demand);
        var rejected = solution.Rejections.Select(rejection => rejection.Demand);
        var answers = carried.Concat(rejected).ToLookup(demand => demand.Id);
        foreach (var demand in problem.Demands)
        {
            var parts = answers[demand.Id];
            var addUp = parts.Sum(part => part.Lightpaths) == demand.Lightpaths;
            if (!addUp || !parts.All(part => IsPartOf(demand, part)))
                yield return $"Demand '{demand.Id}' is not answered once, on its own terms.";
        }

        if (answers.Count > problem.Demands.Count)
            yield return "It answers demands that were not asked for.";
    }

    private static bool IsPartOf(Demand demand, Demand part) =>
        ReferenceEquals(part, demand) || part == demand with { Lightpaths = part.Lightpaths };
}
