namespace Simulator.Formats;

/// <summary>A square matrix of traffic, from the node of each row to that of each column. It is a static set.</summary>
internal static class TrafficMatrix
{
    private const string NoUnit =
        "the cells of this matrix could be lightpaths or a rate; write Gbit/s or lightpaths in its corner, "
        + "or say which with --read-as lightpaths, --read-as gbps or --read-as mbps";

    /// <summary>Whether its corner leaves it open that it holds traffic.</summary>
    public static bool Fits(SquareMatrix matrix) => matrix.CornerAs(SpanTable.Km) is null;

    public static List<DemandRow> Read(SquareMatrix matrix, Table table)
    {
        var unit = UnitOfRates(matrix, table.Options);
        var countsLightpaths = unit is null
            && (matrix.CornerAs(Columns.Lightpaths) is not null || table.Options.Says(ReadAs.Lightpaths));
        var kind = countsLightpaths ? Columns.Lightpaths : Columns.Rate;
        var ids = new UniqueIds([]);
        var rows = new List<DemandRow>();
        foreach (var (from, to, row, column) in matrix.Cells(table, kind, unit ?? "").Where(IsFilled))
        {
            if (from == to)
            {
                table.Findings.Tally("skipped traffic from a node to itself", $"'{from}'");
                continue;
            }
            if (unit is null && !countsLightpaths && NumberReader.SplitUnit(row[column]).Unit.Length == 0)
                throw table.Findings.Fatal(table.HeaderLine, NoUnit);

            var (lightpaths, gbps) = countsLightpaths
                ? (row.Count(column, Limits.Wavelengths) ?? 1, null)
                : DemandTable.SizeOfRate(row, column, table.Options);
            var demand = new Demand(ids.Take($"{from}>{to}"), from, to, lightpaths, Window.Always) { Gbps = gbps };
            if (lightpaths > 0)
                rows.Add(new DemandRow(demand) { Line = row.Line });
        }

        table.Findings.Conclude();
        return rows;
    }

    private static bool IsFilled(MatrixCell cell) =>
        !MatrixCell.IsNone(cell.Text) || MatrixCell.IsOutOfReach(cell.Text);

    /// <summary>The file's own word comes before the user's, which may be meant for another file.</summary>
    private static string? UnitOfRates(SquareMatrix matrix, ReadOptions options)
    {
        if (matrix.CornerAs(Columns.Rate) is { Unit.Length: > 0 } corner)
            return corner.Unit;
        if (matrix.CornerAs(Columns.Lightpaths) is not null)
            return null;
        if (options.Says(ReadAs.Gbps))
            return "Gbit/s";
        return options.Says(ReadAs.Mbps) ? "Mbit/s" : null;
    }
}
