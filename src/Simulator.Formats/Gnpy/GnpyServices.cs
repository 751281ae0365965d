namespace Simulator.Formats;

/// <summary>
/// GNPy's sheet of services: a table of demands whose paths name ROADMs, and may name their own ends.
/// </summary>
internal static class GnpyServices
{
    public static bool Fit(string[] header) =>
        header.Any(cell => Spelling.Key(cell) is "routingpath" or "routingdisjointfrom");

    /// <summary>The other sheets of GNPy's workbook name two nodes in each row too, and are no demands.</summary>
    public static Table In(Source source)
    {
        var name = source.Options.Sheet ?? "Service";
        var sheet = source.Workbook!.Find(name)
            ?? throw source.Findings.Fatal(null, $"this workbook of GNPy's has no sheet '{name}'");
        return Table.OfSheet(source, sheet, DemandTable.Fits, "a header that names a source and a destination");
    }

    public static List<DemandRow> Read(Table table) => DemandTable.Read(table).ConvertAll(row =>
    {
        var demand = row.Demand;
        var via = demand.Via
            .Select(GnpyRequests.NodeOf)
            .Where(node => node != demand.Source && node != demand.Destination);
        return row with { Demand = demand with { Via = [.. via] } };
    });
}
