using Simulator.Planning.Core;

namespace Simulator.Planning.Literature;

/// <summary>Kuri's simulated annealing (§6.5, appendix A.1), then greedy colouring.</summary>
internal sealed class Annealing : IAlgorithm
{
    private const int WarmUpDraws = 200;

    /// <summary>In the daemon a step has this share of its usual moves.</summary>
    private const double LiveShare = 0.05;

    private static readonly Setting Cooling = new("cooling", 0.9, 0.01, 0.9999, "The factor on the temperature from one step to the next.");
    private static readonly Setting Acceptance = new("acceptance", 0.2, 0, 1, "A step that accepts under this share of its moves is cold.");
    private static readonly Setting Frozen = new("frozen", 5, 1, 1e6, "It stops after this many cold steps with no new low.");
    private static readonly Setting Seconds = new("seconds", 0, 0, 1e7, "If not 0, it stops after this long, and not when it is frozen.");
    private static readonly Setting Moves =
        new("moves", 4, 0.001, 1e6, "The moves tried in a step, as a multiple of a solution's neighbours.");
    private static readonly Setting Warmth =
        new("warmth", 0.5, 0.001, 0.999, "The chance, in the first step, of accepting a mean rise in cost.");

    public string Name => "annealing";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion];

    public IReadOnlyList<Setting> Settings { get; } = [Cooling, Acceptance, Frozen, Seconds, Moves, Warmth];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var (walk, dice, search) = (new Walk(problem), Dice.From(problem.Seed), control.Phase(0.9));

        // The daemon's results must not depend on a clock.
        var budget = TimeSpan.FromSeconds(problem.Incumbent is null ? Seconds.In(problem.Options) : 0);
        if (budget > TimeSpan.Zero && !(search.TimeLimit < budget))
            search = new SearchControl(budget, null, control.Stop);
        for (var again = walk.Neighbours > 0; again; again = search.TimeLimit is not null && !search.ShouldStop)
            Cool(problem, walk, ref dice, search, control);
        return walk.Finish(control);
    }

    private static void Cool(Problem problem, Walk walk, ref Dice dice, SearchControl search, SearchControl audience)
    {
        var options = problem.Options;
        var moves = (long)Math.Ceiling(options.Effort * Moves.In(options) * walk.Neighbours * (problem.Incumbent is null ? 1 : LiveShare));
        var temperature = MeanRise(walk, ref dice, search) / -PortableMath.Log(Warmth.In(options));
        for (var (cold, low) = (0, int.MaxValue); cold < Frozen.In(options) && !search.ShouldStop; temperature *= Cooling.In(options))
        {
            var (accepted, rose) = Step(walk, temperature, moves, ref dice, search);

            // Moves that change no peak are always accepted, and can be so many that the share alone would never fall far enough.
            var isCold = accepted < Acceptance.In(options) * moves || !rose;
            (cold, low) = walk.Cost < low ? (0, walk.Cost) : (cold + (isCold ? 1 : 0), low);
            audience.Report(walk.BestCost);
        }
    }

    private static (long Accepted, bool Rose) Step(Walk walk, double temperature, long moves, ref Dice dice, SearchControl control)
    {
        var (accepted, rose) = (0L, false);
        for (var move = 1L; move <= moves && (move % 16 != 0 || !control.ShouldStop); move++)
        {
            var neighbour = walk.Draw(ref dice);
            var rise = walk.CostOf(neighbour) - walk.Cost;
            if (rise > 0 && rise >= -temperature * PortableMath.Log(1 - dice.NextDouble()))
                continue;
            walk.MoveTo(neighbour);
            (accepted, rose) = (accepted + 1, rose || rise > 0);
        }
        return (accepted, rose);
    }

    private static double MeanRise(Walk walk, ref Dice dice, SearchControl control)
    {
        var (sum, count) = (0L, 0);
        for (var drawn = 0; drawn < WarmUpDraws && !control.ShouldStop; drawn++)
        {
            if (walk.CostOf(walk.Draw(ref dice)) - walk.Cost is > 0 and var rise)
                (sum, count) = (sum + rise, count + 1);
        }
        return count == 0 ? 1 : (double)sum / count;
    }
}
