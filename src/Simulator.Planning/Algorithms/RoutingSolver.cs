using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// Improves an offline plan and its bound by integer programs. It first solves for loads alone, which is a
/// relaxation where there is no conversion. Only if those routes cannot be coloured does it solve again, with a
/// variable for each wavelength.
/// </summary>
/// <param name="Work">For each program at an effort of 1, in the solver's units.</param>
internal sealed record RoutingSolver(Problem Problem, double Work)
{
    // A program of at most so many entries is often solved in a moment: by the rough count, for loads, and with
    // wavelengths.
    private const int FewRoughEntries = 4_000;
    private const int FewEntries = 20_000;
    private const int FewEntriesWithWavelengths = 100_000;

    // The share of the time then left for each phase. The program for loads gets more where no other can follow it.
    private const double LoadsShare = 0.6;
    private const double LoadsAloneShare = 0.97;
    private const double ColouringShare = 0.2;
    private const double WavelengthsShare = 0.95;

    /// <summary>Whether the second program may be tried.</summary>
    private bool TriesWavelengths { get; init; } = true;

    private bool CountsBlocked => Problem.Options.Objective == Objective.Blocked;

    /// <summary>A solver that tries only small programs, or null if even that for loads is not.</summary>
    public static RoutingSolver? IfSmall(Problem problem, double work)
    {
        // The programs list routes, and so prove nothing where all are allowed.
        if (problem.Options.AllowedPaths == PlanningOptions.AllPaths)
            return null;
        if (RoutingProgram.RoughEntries(problem) > FewRoughEntries)
            return null;

        var goal = LoadGoal.For(problem.Options.Objective) with { Capacity = problem.Network.Usable, MayReject = true };
        var model = LoadModelBuilder.Build(problem, problem.AllOptions(), goal);
        var entries = LoadProgram.Entries(model);
        if (entries > FewEntries || !model.IsComplete)
            return null;

        var withWavelengths = entries * ChannelProgram.MostOfUse(problem);
        return new RoutingSolver(problem, work) { TriesWavelengths = withWavelengths <= FewEntriesWithWavelengths };
    }

    /// <param name="knownBound">On the cost of carrying every demand.</param>
    /// <exception cref="PlanningException">Even the program for loads would be too large.</exception>
    public Solution Improve(Solution start, long knownBound, SearchControl control)
    {
        var program = new RoutingProgram(Problem, start);
        var price = program.RejectionPrice;
        var (best, bound) = Solve(program, start, Report, control);
        if (CountsBlocked)
            return best with { Bound = bound / price };
        if (best.Rejections.Count == 0)
            return best with { Bound = Math.Max(bound, knownBound) };

        // What is left of the bound after the price of the rejections holds for every plan that rejects as much.
        var ofCarried = RoutingSearch.For(Problem.CarriedBy(best)).FindBound(control);
        return best with { Bound = Math.Max(bound - price * best.Blocked, ofCarried) };

        void Report(long? value, long least)
        {
            if (CountsBlocked)
                control.Report(value / price, least / price);
            else
                control.Report(value % price, start.Rejections.Count == 0 ? Math.Max(knownBound, least) : null);
        }
    }

    /// <summary>The bound is on the program's own objective, which has the price of the rejections in it.</summary>
    private (Solution Best, long Bound) Solve(
        RoutingProgram forLoads,
        Solution start,
        Action<long?, long> watcher,
        SearchControl control)
    {
        var work = Problem.Options.Effort * Work;
        var mayNeedWavelengths = Problem.Options.Conversion == Conversion.None && Problem.Network.WidestCapacity > 0;
        var share = mayNeedWavelengths ? LoadsShare : LoadsAloneShare;
        var (byLoad, bound) = forLoads.Solve(work, control.Phase(share), watcher);
        if (byLoad is null)
            return (start, bound);

        var best = Problem.Better(start, Colouring.Of(Problem, byLoad, control.Phase(ColouringShare)));
        if (!TriesWavelengths || control.IsOverdue || !Problem.ScoreOf(byLoad).Beats(Problem.ScoreOf(best)))
            return (best, bound);
        try
        {
            // If this program has another price, it rejects nothing, and its bound is then a plain cost.
            var forWavelengths = new RoutingProgram(Problem, best, hasWavelengths: true);
            var (found, higher) = forWavelengths.Solve(work, control.Phase(WavelengthsShare), watcher);
            return (Problem.Better(best, found), Math.Max(bound, higher));
        }
        catch (PlanningException)
        {
            // Too large with wavelengths: the plan stands, with the gap that is left.
            return (best, bound);
        }
    }
}
