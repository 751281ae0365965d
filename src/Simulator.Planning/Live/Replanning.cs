using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>Turns a search over the unlit bookings into the few moves that lower the cost.</summary>
internal static class Replanning
{
    /// <summary>
    /// Runs an algorithm on a problem with an incumbent. The moves may still lack wavelengths: <see cref="Settle"/> gives them some.
    /// </summary>
    public static List<Move> Search(Problem problem, IAlgorithm algorithm, SearchControl control)
    {
        var incumbent = problem.Incumbent!.ToDictionary(circuit => circuit.Demand.Id);
        var moves = new List<Move>();
        foreach (var circuit in algorithm.Solve(problem, control).Circuits)
        {
            if (incumbent.Remove(circuit.Demand.Id, out var from) && circuit != from
                && circuit != RouteOption.Of(from).For(from.Demand) && IsSound(problem, from, circuit))
            {
                moves.Add(new Move(from, circuit));
            }
        }
        return moves;
    }

    /// <summary>
    /// Those of some moves that can be made together in an occupancy, and are needed for the gain. None if there is no gain.
    /// </summary>
    /// <param name="occupancy">It holds every circuit that the moves leave.</param>
    public static (List<Move> Moves, double Value) Settle(Occupancy occupancy, IEnumerable<Move> proposed)
    {
        List<Move> moves = [.. proposed.OrderBy(move => move.To.Demand.Window.Start)];
        while (true)
        {
            moves = Trimming.Needed(Make(occupancy, moves), moves, keepsCost: true);
            var (moved, placed) = Place(occupancy, moves);
            if (placed.Count == moves.Count)
                return moved.Value < occupancy.Value ? (placed, moved.Value) : ([], occupancy.Value);
            moves = [.. moves.IntersectBy(placed.Select(move => move.From), move => move.From)];
        }
    }

    private static Occupancy Make(Occupancy occupancy, List<Move> moves) =>
        occupancy.Remove(moves.Select(move => move.From)).Add(moves.Select(move => move.To));

    /// <summary>Gives each move free channels, as near as may be to those that it names, and leaves out the moves that find none.</summary>
    private static (Occupancy Moved, List<Move> Placed) Place(Occupancy occupancy, List<Move> moves)
    {
        var (moved, placed) = (occupancy.Remove(moves.Select(move => move.From)), new List<Move>());
        foreach (var move in moves)
        {
            if (moved.Fit(move.To.Demand, RouteOption.Of(move.To), like: move.To) is not { } circuit)
                continue;
            moved = moved.Add(circuit);
            placed.Add(move with { To = circuit });
        }
        return (moved, placed);
    }

    /// <summary>An algorithm may be a user's own, so nothing that it returns is taken on trust.</summary>
    private static bool IsSound(Problem problem, Circuit from, Circuit to)
    {
        var (demand, option) = (from.Demand, RouteOption.Of(to));
        return to.Demand == demand && (option == RouteOption.Of(from) || problem.OptionsOf(demand).Contains(option) || IsFreeRoute());

        bool IsFreeRoute() =>
            problem.Options.AllowedPaths == PlanningOptions.AllPaths
            && !Audit.Faults(problem.Network, [option.For(demand)], problem.Options with { Conversion = Conversion.Full }).Any()
            && new[] { option.Working, option.Backup }.OfType<Route>()
                .All(route => problem.Routes.IsUsable(demand, route, problem.Outages));
    }
}
