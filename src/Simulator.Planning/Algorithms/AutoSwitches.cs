using Simulator.Planning.Literature;
using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>auto</c> for switches. Each freedom is added to the best design without it, so mixing nodes or splitting demands
/// never costs more.
/// </summary>
internal sealed class AutoSwitches : IAlgorithm
{
    private const double AllTheWork = 1;

    /// <summary>
    /// The share of the work, and of the time, for a first search, which is all that an easy problem needs.
    /// </summary>
    private const double FirstSearchShare = 0.05;

    /// <summary>The same for a second one, which may spare the solver a bound that it cannot raise.</summary>
    private const double SecondSearchShare = 0.15;

    // Under a time limit, the share of the time then left that each phase may take.
    private const double StartShare = 0.4;
    private const double CarryMoreShare = 0.3;
    private const double TinyProgramShare = 0.2;
    private const double PooledBoundShare = 0.5;
    private const double UnsplitShare = 0.4;
    private const double ChangShare = 0.4;

    /// <summary>LR2, LR1 and SA2. SA1 is never better than SA2.</summary>
    private static readonly Func<SwitchProblem, SearchControl, Design>[] ChangMethods =
    [
        (problem, control) => Lagrangean.Search(problem, new HeuristicSettings(Downgrades: true), control).Design,
        (problem, control) => Lagrangean.Search(problem, new HeuristicSettings(Downgrades: false), control).Design,
        (problem, control) => Upgrade.Search(problem, new HeuristicSettings(Downgrades: true), control),
    ];

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Switches];

    public LiveRole Live => LiveRole.None;

    public Solution Solve(Problem problem, SearchControl control)
    {
        var switchProblem = SwitchProblem.Of(problem);
        return ShortRoutes.After(Plan, problem, control);

        Solution Plan(SearchControl time) => switchProblem.ToSolution(Search(switchProblem, AllTheWork, time));
    }

    /// <param name="share">Of the usual work. With less than all of it, Chang's methods are left out.</param>
    public static BoundedDesign Search(SwitchProblem problem, double share, SearchControl control)
    {
        var best = new BoundedDesign(Start(problem, share, control), problem.FewestPorts);
        best = DowngradeSearch.Run(problem, best, FirstSearchShare * share, control.Part(FirstSearchShare));
        if (problem.IsSolvedBy(best) || control.IsOverdue)
            return best;

        best = DesignProgram.TryTiny(problem, best.Design, control.Phase(TinyProgramShare)) ?? best;
        best = DowngradeSearch.Run(problem, best, SecondSearchShare * share, control.Part(SecondSearchShare));
        best = PooledBound.Raise(problem, best, share, control.Phase(PooledBoundShare));
        if (!problem.Options.Split)
            return DowngradeSearch.Run(problem, best, share, control);

        best = DowngradeSearch.Run(problem, best, share, control.Part(UnsplitShare));
        if (share >= AllTheWork && !problem.IsSolvedBy(best))
            best = control.Deadline.Try(BesideChang, otherwise: best);
        return DowngradeSearch.Run(problem, best with { Design = best.Design.Split() }, share, control);

        BoundedDesign BesideChang() => NoWorseThanChang(problem, best, control.Phase(ChangShare));
    }

    private static Design Start(SwitchProblem problem, double share, SearchControl control)
    {
        var options = problem.Options;
        if (options is { Split: false, MixedNodes: false })
            return InitialDesign.Find(problem, control.Phase(StartShare));

        var stricter = options.Split ? options with { Split = false } : options with { MixedNodes = false };
        var design = Search(problem with { Options = stricter }, share, control.Phase(StartShare)).Design;
        if (options.Split && !problem.IsCarriedBy(design))
            return control.Deadline.Try(CarryMore, otherwise: design);
        return design;

        Design CarryMore() => InitialDesign.CarryMore(problem, design.Split(), control.Phase(CarryMoreShare));
    }

    /// <summary>Runs Chang's methods too, which is the only way to be sure of doing as well.</summary>
    private static BoundedDesign NoWorseThanChang(SwitchProblem problem, BoundedDesign known, SearchControl control)
    {
        if (!Multipliers.FitInMemory(problem))
            return known;

        var chains = new Chains(ChangMethods.Length, problem.Options.Threads);
        var found = chains.Best(new StopRule(control), RunMethod, problem.ScoreOf);
        var best = problem.Better(known.Design, found);
        return new BoundedDesign(best, best.CarriesSameAs(known.Design) ? known.Bound : problem.FewestPorts);

        Design RunMethod(int number, StopRule stop) => ChangMethods[number](problem, stop.Control);
    }
}
