using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>Every move is work for a subscriber, so each that serves no purpose is undone before it is published.</summary>
internal static class Trimming
{
    /// <summary>The moves that cannot be undone one at a time.</summary>
    /// <param name="moved">The occupancy with every move made.</param>
    /// <param name="keepsCost">Whether a move is also needed when undoing it would raise the cost.</param>
    public static List<Move> Needed(Occupancy moved, List<Move> moves, bool keepsCost)
    {
        for (var before = int.MaxValue; moves.Count < before;)
        {
            before = moves.Count;
            moves.RemoveAll(move =>
            {
                // A moved circuit may have no wavelengths yet, and then only its load stands in the way.
                var vacated = moved.Remove(move.To);
                if (!vacated.Admits(move.From) || !vacated.Admits(RouteOption.Of(move.From).For(move.From.Demand)))
                    return false;
                var undone = vacated.Add(move.From);
                if (keepsCost && undone.Value > moved.Value)
                    return false;
                moved = undone;
                return true;
            });
        }
        return moves;
    }
}
