namespace Simulator.Formats;

/// <summary>A row's turn to be submitted.</summary>
/// <param name="Early">How much sooner than usual that is, because an earlier row names it.</param>
internal readonly record struct RowTurn(DemandRow Row, TimeSpan Early);

/// <summary>
/// In a table, a row may be diverse from any other. A command can name only a demand that was submitted before it.
/// </summary>
internal static class RowPartners
{
    /// <summary>
    /// The rows in their order, but that each goes just before the first that names it. Where rows name each other in a
    /// circle, the one that goes first leaves that to the other.
    /// </summary>
    public static IEnumerable<RowTurn> InTurn(DemandRow[] rows) =>
        Array.TrueForAll(rows, row => row.Demand.DiverseFrom.IsEmpty)
            ? rows.Select(row => new RowTurn(row, TimeSpan.Zero))
            : PartnersFirst(rows);

    private static IEnumerable<RowTurn> PartnersFirst(DemandRow[] rows)
    {
        var unseen = rows.ToDictionary(row => row.Demand.Id);

        // By id, the rows that wait for their partners to go, each with the rows that have left it to name them.
        var waiting = new Dictionary<string, List<string>>();
        var path = new Stack<DemandRow>();
        foreach (var first in rows)
        {
            Visit(first.Demand.Id);
            while (path.TryPeek(out var row))
            {
                var demand = row.Demand;
                if (demand.DiverseFrom.FirstOrDefault(unseen.ContainsKey) is { } partner)
                {
                    Visit(partner);
                    continue;
                }

                path.Pop();
                waiting.Remove(demand.Id, out var inherited);
                foreach (var later in demand.DiverseFrom.Where(waiting.ContainsKey))
                    waiting[later].Add(demand.Id);

                var named = demand.DiverseFrom.Where(id => !waiting.ContainsKey(id)).Union(inherited!);
                var hasWindows = row.Repeat is null && first.Repeat is null;
                var early = hasWindows ? demand.Window.Start - first.Demand.Window.Start : TimeSpan.Zero;
                yield return new RowTurn(row with { Demand = demand with { DiverseFrom = [.. named] } }, early);
            }
        }

        void Visit(string id)
        {
            if (!unseen.Remove(id, out var row))
                return;
            waiting[id] = [];
            path.Push(row);
        }
    }
}
