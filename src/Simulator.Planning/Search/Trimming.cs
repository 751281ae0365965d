using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// Every move is work for a subscriber, so each that serves no purpose is undone before it is published.
/// </summary>
internal static class Trimming
{
    /// <summary>The moves that cannot be undone one at a time.</summary>
    /// <param name="moved">The occupancy with every move made.</param>
    /// <param name="costs">With these, a move is also needed when undoing it would raise the cost.</param>
    public static List<Relocation> Needed(Occupancy moved, IEnumerable<Relocation> moves, CostModel? costs = null)
    {
        List<Relocation> left = [.. moves];
        var value = costs?.ValueOf(moved);
        while (true)
        {
            var needed = new List<Relocation>();
            foreach (var move in left)
            {
                var undone = Undo(moved, move);
                var valueUndone = undone is null ? null : costs?.ValueOf(undone);
                if (undone is null || valueUndone > value)
                {
                    needed.Add(move);
                    continue;
                }
                moved = undone;
                value = valueUndone;
            }

            if (needed.Count == left.Count)
                return needed;
            left = needed;
        }
    }

    /// <summary>Null if the circuit's old place is taken.</summary>
    private static Occupancy? Undo(Occupancy moved, Relocation move)
    {
        // Another moved circuit may have no wavelengths yet, and then only its load stands in the way.
        var vacated = moved.Remove(move.To);
        var byLoad = RouteOption.Of(move.From).For(move.From.Demand);
        return vacated.Admits(move.From) && vacated.Admits(byLoad) ? vacated.Add(move.From) : null;
    }
}
