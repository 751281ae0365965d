using Simulator.Planning.Literature;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>auto</c> for switches. Each freedom is added to the best design without it, so mixing nodes or splitting demands never costs more.
/// </summary>
internal sealed class AutoSwitches : IAlgorithm
{
    /// <summary>The share of the work for a first descent, which is all that an easy problem needs.</summary>
    private const double Glance = 0.05;

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Switches];

    public LiveRole Live => LiveRole.None;

    public Solution Solve(Problem problem, SearchControl control)
    {
        var placing = SwitchProblem.Of(problem);
        var (design, bound) = Search(placing, 1, control);
        return placing.ToSolution(design, bound);
    }

    /// <summary>The best design found, and a bound in ports for the requests that it carries.</summary>
    /// <param name="share">Of the usual work.</param>
    public static (Design Design, long Bound) Search(SwitchProblem problem, double share, SearchControl control)
    {
        var design = Cheapening.Run(problem, Start(problem, share, control), problem.FewestPorts, Glance * share, control.Part(Glance));
        if (design.Ports == problem.FewestPorts && problem.IsCarriedBy(design))
            return (design, design.Ports);

        (design, var bound) = DesignProgram.TryTiny(problem, design, control.Phase(0.2)) ?? (design, problem.FewestPorts);
        if (!problem.Options.Split)
            return (Cheapening.Run(problem, design, bound, share, control), bound);

        design = Cheapening.Run(problem, design, bound, share, control.Part(0.4));
        if (share >= 1 && (bound < design.Ports || !problem.IsCarriedBy(design)))
            (design, bound) = WithSources(problem, design, bound, control.Phase(0.4));
        return (Cheapening.Run(problem, design.Shattered(), bound, share, control), bound);
    }

    private static Design Start(SwitchProblem problem, double share, SearchControl control)
    {
        var (options, fabric) = (problem.Options, problem.Fabric);
        if (options is { Split: false, MixedNodes: false })
            return Admitting.Improve(problem, new Design(fabric, fabric.Everywhere(1), []), control.Phase(0.4));

        var stricter = options.Split ? options with { Split = false } : options with { MixedNodes = false };
        var (design, _) = Search(problem with { Options = stricter }, share, control.Phase(0.4));
        return options.Split && !problem.IsCarriedBy(design) ? Admitting.Improve(problem, design.Shattered(), control.Phase(0.3)) : design;
    }

    /// <summary>Runs SA2, LR1 and LR2 too, which is the only way to be sure of doing as well. SA1 is never better than SA2.</summary>
    private static (Design, long) WithSources(SwitchProblem problem, Design design, long bound, SearchControl control)
    {
        if (!Multipliers.Fit(problem.Fabric))
            return (design, bound);
        Func<Design>[] methods =
        [
            () => Lagrangean.Search(problem, new Heuristic(), control).Design,
            () => Lagrangean.Search(problem, new Heuristic { Downgrades = false }, control).Design,
            () => Upgrade.Search(problem, new Heuristic(), control),
        ];
        var results = new Design[methods.Length];
        var threads = new ParallelOptions { MaxDegreeOfParallelism = problem.Options.Threads };
        Parallel.For(0, methods.Length, threads, method => results[method] = methods[method]());

        var best = results.Aggregate(design, (best, each) => best.OrBetter(each));
        return (best, best.Carried.SequenceEqual(design.Carried) ? bound : problem.FewestPorts);
    }
}
