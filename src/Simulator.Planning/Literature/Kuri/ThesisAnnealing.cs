using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>Kuri's simulated annealing (§6.5, appendix A.1), then greedy colouring.</summary>
internal sealed class ThesisAnnealing : IAlgorithm
{
    /// <summary>In the daemon a step has this share of its usual moves.</summary>
    private const double LiveShare = 0.05;

    /// <summary>The share of a time limit that the search gets. Colouring takes the rest.</summary>
    private const double SearchShare = 0.9;

    private static readonly Setting Cooling = new(
        "cooling", Default: 0.9, Least: 0.01, Most: 0.9999,
        "The factor on the temperature from one step to the next.");

    private static readonly Setting Acceptance = new(
        "acceptance", Default: 0.2, Least: 0, Most: 1,
        "A step that accepts under this share of its moves is cold.");

    private static readonly Setting Frozen = new(
        "frozen", Default: 5, Least: 1, Most: 1e6,
        "It stops after this many cold steps with no new low.");

    private static readonly Setting Seconds = new(
        "seconds", Default: 0, Least: 0, Most: 1e7,
        "If not 0, it stops after this long, and not when it is frozen.");

    private static readonly Setting Moves = new(
        "moves", Default: 4, Least: 0.001, Most: 1e6,
        "The moves tried in a step, as a multiple of a solution's neighbours.");

    private static readonly Setting Warmth = new(
        "warmth", Default: 0.5, Least: 0.001, Most: 0.999,
        "The chance, in the first step, of accepting a mean rise in cost.");

    public string Name => "annealing";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion];

    public IReadOnlyList<Setting> Settings { get; } =
        [Cooling, Acceptance, Frozen, Seconds, Moves, Warmth, ThesisCount.ThetaBeta];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var walk = new Walk(problem, control.Deadline);
        if (walk.Neighbours > 0)
            Anneal(problem, walk, ClockOf(problem, control));
        return walk.Finish(control);
    }

    /// <summary>
    /// The shorter of the time limit and <see cref="Seconds"/>. The daemon's results must not depend on a clock.
    /// </summary>
    private static SearchControl ClockOf(Problem problem, SearchControl control)
    {
        var clock = control.Part(SearchShare);
        var seconds = TimeSpan.FromSeconds(Seconds.In(problem.Options));
        if (problem.IsLive || seconds == TimeSpan.Zero || clock.TimeLimit < seconds)
            return clock;
        return new SearchControl(seconds, progress => control.Report(progress.Cost), control.Stop);
    }

    /// <summary>Under a clock, a frozen search is warmed up again until the time is over.</summary>
    private static void Anneal(Problem problem, Walk walk, SearchControl clock)
    {
        var options = problem.Options;
        var movesInStep = options.Effort * Moves.In(options) * walk.Neighbours * (problem.IsLive ? LiveShare : 1);
        var steps = new AnnealingSteps(walk, Dice.From(problem.Seed), clock)
        {
            MovesInStep = (long)Math.Ceiling(movesInStep),
            ColdShare = Acceptance.In(options),
        };
        do
        {
            steps.Thaw();
            var temperature = steps.SampleMeanRise() / -PortableMath.Log(Warmth.In(options));
            var cooling = new GeometricCooling(temperature, Cooling.In(options), steps, Frozen.In(options));
            Annealer.Run(steps, cooling, new StopRule(clock));
        }
        while (clock.IsTimed && !clock.ShouldStop);
    }

    /// <summary>Each step is a stage, colder than the last by one factor.</summary>
    private sealed class GeometricCooling(
        double temperature,
        double factor,
        AnnealingSteps steps,
        double mostColdSteps) : ICooling
    {
        public bool IsFrozen => steps.ColdSteps >= mostColdSteps;

        public AnnealingStage? Next(double progress)
        {
            var stage = new AnnealingStage(temperature);
            temperature *= factor;
            return stage;
        }
    }
}
