using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Blocking;

/// <summary>
/// The long search for a plan that blocks less, where <see cref="Colouring"/> has had to reject. It runs offline.
/// </summary>
/// <param name="bound">No plan blocks fewer lightpaths, so the search stops there.</param>
/// <param name="effort">A factor on the work budget, besides that of the options.</param>
internal sealed class BlockingSearch(Problem problem, long bound, double effort)
{
    // In the unit of WavelengthTable.Work, for each chain.
    private const long LeastWork = 10_000_000;
    private const long WorkPerDemand = 400_000;
    private const long MostWork = 600_000_000;

    // A chain's work is divided by these, for its repair of loads and for its first patience with wavelengths.
    private const int LoadRepairDivisor = 4;
    private const int PatienceDivisor = 8;

    // Each phase has this share of the time that is left when it starts.
    private const double ScarcityTime = 0.05;
    private const double CarryingAllTime = 0.4;
    private const double LoadsTime = 0.4;
    private const double AnnealingTime = 0.8;

    /// <summary>A plan that blocks no more than the one given.</summary>
    public Solution Improve(Solution start, SearchControl control)
    {
        if (MeetsBound(start) || control.IsOverdue)
            return start;
        if (problem.Options.Conversion == Conversion.Full)
            return ByLoad(problem, start, control);

        var scarcity = WavelengthBound.ByFlows(problem, control.Phase(ScarcityTime)).Scarcity;

        // A search on conflicts is the quickest to carry all, where that can be done. Elsewhere it only churns.
        var best = start;
        if (bound <= 0 && !control.IsOverdue)
        {
            var carryingAll = control.Part(CarryingAllTime);
            best = ByWavelength(() => WavelengthTable.Of(problem, start), isFavoured: _ => true, scarcity, carryingAll);
        }

        if (MeetsBound(best) || control.IsOverdue)
            return best;

        var byLoad = ByLoad(problem.WithConversion(), WithoutWavelengths(best), control.Phase(LoadsTime));
        if (control.IsOverdue)
            return best;

        var kept = problem.RoutingOf(byLoad);
        var coloured = ByWavelength(() => Colouring.Greedy(problem, kept), IsKept, scarcity, control.Phase(1));
        return ScoreOf(coloured).Beats(ScoreOf(best)) ? coloured : best;

        bool IsKept(Assignment assignment) => kept[assignment.Index] is not null;
    }

    private static Score ScoreOf(Solution solution) => Score.OfBlocked(solution.Blocked);

    private static Solution WithoutWavelengths(Solution solution)
    {
        var routed = solution.Circuits.Select(circuit => RouteOption.Of(circuit).For(circuit.Demand));
        return solution with { Circuits = [.. routed] };
    }

    private bool MeetsBound(Solution solution) => ScoreOf(solution).Meets(Score.OfBlocked(bound));

    private Solution ByLoad(Problem converting, Solution start, SearchControl control)
    {
        var annealed = BlockingAnnealing.Of(converting, start, bound, effort, control.Phase(AnnealingTime));
        if (control.IsOverdue)
            return annealed;

        return BestOfChains(control, (dice, stop) =>
        {
            var shorter = stop with { Budget = Math.Floor(stop.Budget / LoadRepairDivisor) };
            return LoadRepair.Improve(converting, annealed, dice, shorter);
        });
    }

    /// <param name="newTable">Makes the table from which a chain starts.</param>
    /// <param name="isFavoured">
    /// Picks the demands that are thought to fit together. The others are tried one at a time.
    /// </param>
    private Solution ByWavelength(
        Func<WavelengthTable> newTable,
        Func<Assignment, bool> isFavoured,
        double[]? scarcity,
        SearchControl control)
    {
        return BestOfChains(control, (dice, stop) =>
        {
            var table = newTable();
            var routes = new SearchedRoutes(table, WavelengthRepair.CeilingFor(table), scarcity);
            Repair(table, new WavelengthRepair(table, routes, dice), isFavoured, stop);
            table.AssignRestFirstFit(control.Deadline);
            return table.Solution;
        });
    }

    /// <summary>Tries the blocked demands together and singly by turns, each time for twice as long.</summary>
    private static void Repair(
        WavelengthTable table,
        WavelengthRepair repair,
        Func<Assignment, bool> isFavoured,
        StopRule stop)
    {
        var patience = 1 + Math.Min(Math.Floor(stop.Budget / PatienceDivisor), LeastWork);
        while (!stop.IsMet(table.Work, repair.Score))
        {
            repair.InsertTogether(isFavoured, Within(patience));
            repair.InsertSingly(Within(1 + Math.Floor(patience / 2)));
            stop.Control.Report(repair.Score.Blocked);
            patience *= 2;
        }

        StopRule Within(double work) => stop with { Budget = Math.Min(work, stop.Budget - table.Work) };
    }

    private Solution BestOfChains(SearchControl control, Func<Dice, StopRule, Solution> run)
    {
        var usualWork = Math.Min(MostWork, LeastWork + WorkPerDemand * problem.Demands.Count);
        var work = Math.Floor(effort * problem.Options.Effort * usualWork);
        var stop = StopRule.FillingTime(ReportingOnlyGains(control), work) with { Bound = Score.OfBlocked(bound) };
        var chains = Chains.For(problem.Options, control);
        return chains.Best(stop, (number, own) => run(Dice.From(problem.Seed, number), own), ScoreOf);
    }

    /// <summary>Each chain reports its own plan, and the watcher is to hear only of the best of all.</summary>
    private SearchControl ReportingOnlyGains(SearchControl control)
    {
        var fewest = double.PositiveInfinity;
        var reporting = new Lock();
        return new SearchControl(control.Remaining, Report, control.Stop) { Deadline = control.Deadline };

        void Report(SearchProgress progress)
        {
            lock (reporting)
            {
                if (progress.Cost is not { } blocked || blocked >= fewest)
                    return;

                fewest = blocked;
                control.Report(fewest, bound);
            }
        }
    }
}
