using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// Carries as many lightpaths as it can under wavelength switches everywhere, which is where a design starts.
/// </summary>
internal static class InitialDesign
{
    // The budget, at an effort of 1.
    private const double UsualWork = 1e9;
    private const int StepsPerPart = 300;

    /// <summary>
    /// For this share of the search every part is let in, which finds a tight fit soonest. After it, a part is let in
    /// only if it outweighs its victims, which carries the most where not all can fit.
    /// </summary>
    private const double ShareOfFreeEviction = 0.3;

    public static Design Find(SwitchProblem problem, SearchControl control) =>
        CarryMore(problem, new Design(problem.WavelengthSwitches(), []), control);

    /// <summary>A design that carries more than the one given, or else that one.</summary>
    /// <exception cref="DeadlineException">The deadline passed before every demand had been tried.</exception>
    public static Design CarryMore(SwitchProblem problem, Design known, SearchControl control)
    {
        var start = new Design(problem.WavelengthSwitches(), known.Circuits);
        var trial = new TrialDesign(start, UnplacedParts(problem, known));
        var ejection = new SwitchEjection(problem, Dice.From(problem.Options.Seed));
        ejection.ResetWeights(trial);
        ejection.FirstFit(trial, control.Deadline);
        var best = problem.Better(known, trial.ToDesign());
        var bestScore = problem.ScoreOf(best);

        var effort = problem.Options.Effort;
        var budget = new EjectionBudget(ejection.Work + effort * UsualWork, effort * StepsPerPart * trial.Parts.Length);
        var stop = new StopRule(control, EjectionBudget.Whole);
        var neverCarried = LightpathsOf(problem.Demands.Except(trial.Parts.Select(part => part.Demand)));
        while (trial.Waiting.Count > 0)
        {
            var spent = budget.ShareSpent(ejection.Work, ejection.Steps);
            if (stop.IsMet(spent))
                break;

            ejection.Step(trial, onlyIfHeavier: stop.Progress(spent) > ShareOfFreeEviction);
            var waiting = LightpathsOf(trial.Waiting.Select(part => trial.Parts[part].Demand).Distinct());
            if (Score.OfBlocked(neverCarried + waiting).Beats(bestScore))
            {
                best = trial.ToDesign();
                bestScore = problem.ScoreOf(best);
            }
        }
        return best;
    }

    private static long LightpathsOf(IEnumerable<SwitchDemand> demands) => demands.Sum(demand => demand.Lightpaths);

    private static IEnumerable<DemandPart> UnplacedParts(SwitchProblem problem, Design design)
    {
        var unplaced = problem.Demands.Except(design.Carried).Where(demand => CouldFit(problem, demand));
        if (problem.Options.Split)
            return unplaced.SelectMany(demand => Enumerable.Repeat(new DemandPart(demand, Width: 1), demand.Width));
        return unplaced.Select(demand => new DemandPart(demand, demand.Width));
    }

    /// <summary>
    /// A demand that no route, or with splitting no set of routes, could ever hold is not worth a try.
    /// </summary>
    private static bool CouldFit(SwitchProblem problem, SwitchDemand demand)
    {
        var exits = problem.Graph.Exits;
        var fewestSpans = Math.Min(exits[demand.Source].Length, exits[demand.Destination].Length);
        var mostRoutes = problem.Options.Split ? fewestSpans : 1;
        return demand.Width <= mostRoutes * problem.Grid.Wavelengths;
    }
}
