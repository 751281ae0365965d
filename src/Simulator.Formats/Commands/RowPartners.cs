namespace Simulator.Formats;

/// <summary>
/// In a table, either of two rows may say that it is diverse from the other. A command can name only a demand that was
/// submitted before it.
/// </summary>
internal static class RowPartners
{
    /// <summary>The same rows, with each such pair named by the later of the two.</summary>
    public static DemandRow[] NamedByTheLater(DemandRow[] rows)
    {
        if (Array.TrueForAll(rows, row => row.Demand.DiverseFrom.IsEmpty))
            return rows;

        var places = rows.Index().ToDictionary(each => each.Item.Demand.Id, each => each.Index);
        var namedEarly = (
            from row in rows
            from partner in row.Demand.DiverseFrom
            where IsLater(partner, row)
            select (Partner: partner, row.Demand.Id)).ToLookup(pair => pair.Partner, pair => pair.Id);
        return Array.ConvertAll(rows, row =>
        {
            var partners = row.Demand.DiverseFrom.Where(partner => !IsLater(partner, row)).Union(namedEarly[row.Demand.Id]);
            return row with { Demand = row.Demand with { DiverseFrom = [.. partners] } };
        });

        bool IsLater(string id, DemandRow row) => places.TryGetValue(id, out var place) && place > places[row.Demand.Id];
    }
}
