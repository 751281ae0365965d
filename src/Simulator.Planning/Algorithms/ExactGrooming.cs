using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary><c>exact</c> for <c>ports</c>: an integer program that proves or improves the plan of a short search.</summary>
internal sealed class ExactGrooming : IAlgorithm
{
    /// <summary>In the solver's units, each very roughly a second.</summary>
    private const double SolverWork = 30, LiveSolverWork = 0.02;

    private const int MostLiveDemands = 12;

    private static readonly Setting WarmStart =
        new("warm-start", 0.2, 0, 100, "The effort of the search whose plan the solver has to beat.");

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Ports];

    public IReadOnlyList<Setting> Settings { get; } = [WarmStart];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        if (problem.Incumbent is { } incumbent)
            return Replan(problem, new Solution(AutoGrooming.Search(problem, incumbent, 0, control), []), control);

        var best = AutoGrooming.Offline(problem, control.Phase(0.15), WarmStart.In(problem.Options), fillsTime: false);
        if (best.Rejections.Count == 0)
            return Improve(problem, best, control) ?? best;
        if (Improve(problem, best, control.Phase(0.5)) is { } whole)
            return whole;

        // What is rejected is then the search's choice. The program proves the cost of the rest.
        var carried = problem.With([.. best.Circuits.Select(circuit => circuit.Demand)]);
        return Improve(carried, best with { Rejections = [] }, control) is { } part ? part with { Rejections = best.Rejections } : best;
    }

    /// <summary>A plan that carries every demand and is no worse than a start, with its bound. Null if none is found.</summary>
    private static Solution? Improve(Problem problem, Solution start, SearchControl control)
    {
        var standing = problem.ScoreOf(start);
        if (problem.Demands.Count == 0 || (standing.Blocked == 0 && standing.Cost <= start.Bound))
            return start;
        var (circuits, bound) = Run(problem, start, problem.Options.Effort * SolverWork, control.Part(0.95));
        var best = circuits is null ? start : problem.Better(start, Seating.Of(problem, circuits, control));
        return best.Rejections.Count > 0
            ? null
            : best with { Bound = Math.Min(Math.Max(bound, start.Bound ?? 0), problem.ScoreOf(best).Cost) };
    }

    /// <summary>The daemon must go on whatever the size, so there the search stands in for a program that would be too large.</summary>
    private static Solution Replan(Problem problem, Solution start, SearchControl control)
    {
        if (problem.Demands.Count > MostLiveDemands)
            return start;
        try
        {
            var (circuits, _) = Run(problem, start, problem.Options.Effort * LiveSolverWork, control);
            return circuits is null ? start : problem.Better(start, new Solution(circuits, []));
        }
        catch (PlanningException)
        {
            return start;
        }
    }

    /// <exception cref="PlanningException">The program would be too large.</exception>
    private static (IReadOnlyList<Circuit>? Circuits, double Bound) Run(Problem problem, Solution start, double work, SearchControl control)
    {
        var (program, model) = (new IntegerProgram(), new GroomingModel(problem));
        if (model.IsCoarse)
            throw IntegerProgram.TooLarge();
        var choices = new OptionChoices(program, problem, start with { Rejections = [] }, rejectionPrice: 0);
        var bands = model.HasBands ? new BandProgram(program, model, choices) : null;
        var switches = bands?.Switches ?? WithoutBands(program, model, choices);

        var answer = program.Solve(work, problem.Seed, problem.Options.Threads, control, (value, least) =>
            control.Report(value is { } cost ? switches.CostOf(cost) : null, switches.CostOf(least)));
        var routed = answer.Values is null ? null : choices.Read(answer, null).Circuits;
        return (routed is null ? null : bands?.Read(answer, routed) ?? routed, answer.IsInfeasible ? 0 : switches.CostOf(answer.Bound));
    }

    /// <summary>In a model of channels, each link has a gauge for its working load and then one for its spare load.</summary>
    private static SwitchProgram WithoutBands(IntegerProgram program, GroomingModel model, OptionChoices choices)
    {
        var peaks = LoadProgram.Add(program, RoutingProgram.ModelOf(model.Problem, mayReject: false), choices, price: 0);
        return new SwitchProgram(program, model, link => [peaks[2 * link.Index], peaks[2 * link.Index + 1]]);
    }
}
