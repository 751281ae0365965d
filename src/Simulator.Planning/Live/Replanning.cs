using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>Moves that can be made together, and the plan's value after them.</summary>
internal sealed record Improvement(List<Relocation> Moves, double Value);

/// <summary>Turns a search over the bookings that may move into the few moves that lower the cost.</summary>
internal sealed class Replanning(LivePlan plan)
{
    private readonly Surroundings surroundings = plan.Surroundings;

    private Occupancy Held => surroundings.Fixed;

    /// <summary>
    /// Runs an algorithm on some of the plan's circuits, around the others. The moves may still lack wavelengths:
    /// <see cref="Settle"/> gives them some.
    /// </summary>
    /// <param name="effort">A factor on the options' own.</param>
    public List<Relocation> Search(
        IAlgorithm algorithm,
        Circuit[] movable,
        double effort,
        long seed,
        CancellationToken stop)
    {
        var around = surroundings.WithEffort(effort) with { Fixed = Held.Remove(movable) };
        var problem =
            new Problem(around, [.. movable.Select(circuit => circuit.Demand)]) { Incumbent = movable, Seed = seed };
        try
        {
            var control = new SearchControl(stop: stop).ForRun(plan.Network, movable.Length, plan.Options);
            return control.Deadline.Try(() => MovesOf(problem, algorithm.Solve(problem, control)), otherwise: []);
        }
        catch (PlanningException)
        {
            // An algorithm that finds the problem too large for it leaves the plan as it is.
            return [];
        }
    }

    /// <summary>
    /// Those of some moves that can be made together, and are needed for the gain. None if there is no gain.
    /// </summary>
    public Improvement Settle(IEnumerable<Relocation> proposed)
    {
        List<Relocation> moves = [.. proposed.OrderBy(move => move.To.Demand.Window.Start)];
        while (true)
        {
            var wished = Vacated(moves).Add(moves.Select(move => move.To));
            moves = Trimming.Needed(wished, moves, surroundings.Costs);
            var (moved, placed) = Place(moves);
            if (placed.Count == moves.Count)
            {
                var gains = surroundings.Costs.ValueOf(moved) < plan.Value;
                return gains ? Shortened(moved, placed) : new Improvement([], plan.Value);
            }

            // A booking that stays may be in the way of the others, so they are placed anew. Each round has fewer.
            moves = [.. moves.IntersectBy(placed.Select(move => move.From), move => move.From)];
        }
    }

    private static List<Relocation> MovesOf(Problem problem, Solution solution)
    {
        var unanswered = problem.Incumbent!.ToDictionary(circuit => circuit.Demand.Id);
        var moves = new List<Relocation>();
        foreach (var to in solution.Circuits)
        {
            if (!unanswered.Remove(to.Demand.Id, out var from))
                continue;

            var stays = to == from || to == RouteOption.Of(from).For(from.Demand);
            if (!stays && IsSound(problem, from, to))
                moves.Add(new Relocation(from, to));
        }

        return moves;
    }

    /// <summary>An algorithm may be a user's own, so nothing that it returns is taken on trust.</summary>
    private static bool IsSound(Problem problem, Circuit from, Circuit to)
    {
        var demand = from.Demand;
        var option = RouteOption.Of(to);
        if (to.Demand != demand)
            return false;
        if (option == RouteOption.Of(from) || problem.OptionsOf(demand).Contains(option))
            return true;

        var byRoutesAlone = problem.Options with { Conversion = Conversion.Full };
        return problem.Options.AllowedPaths == PlanningOptions.AllPaths
            && !Audit.Faults(problem.Network, [option.For(demand)], byRoutesAlone).Any()
            && problem.Routes.Judge.IsUsable(demand, option, problem.Outages)
            && problem.Routes.AllowsWorking(demand, option.Working, problem.Outages)
            && (option.Backup is null
                || problem.Routes.AllowsBackup(demand, option.Working, option.Backup, problem.Outages));
    }

    /// <summary>
    /// A booking that moves anyway takes no needless detour. That may undo the need for another's move.
    /// </summary>
    private Improvement Shortened(Occupancy moved, List<Relocation> moves)
    {
        Circuit[] circuits = [.. moves.Select(move => move.To)];
        var held = Shortening.Live(surroundings.Costs, surroundings.OptionsOf).Apply(moved, circuits);
        if (ReferenceEquals(held, moved))
            return new Improvement(moves, surroundings.Costs.ValueOf(moved));

        var shortened = moves.Zip(circuits, (move, to) => move with { To = to });
        var needed = Trimming.Needed(held, shortened, surroundings.Costs);
        return new Improvement(needed, surroundings.Costs.ValueOf(Vacated(needed).Add(needed.Select(move => move.To))));
    }

    private Occupancy Vacated(List<Relocation> moves) => Held.Remove(moves.Select(move => move.From));

    /// <summary>
    /// Gives each move free channels, near to those that it names, and leaves out the moves that find none.
    /// </summary>
    private (Occupancy Moved, List<Relocation> Placed) Place(List<Relocation> moves)
    {
        var moved = Vacated(moves);
        var placed = new List<Relocation>();
        foreach (var move in moves)
        {
            if (moved.Fit(move.To.Demand, RouteOption.Of(move.To), like: move.To) is not { } circuit)
                continue;

            moved = moved.Add(circuit);
            placed.Add(move with { To = circuit });
        }

        return (moved, placed);
    }
}
