namespace Simulator.Formats;

/// <summary>A square matrix of lengths. A cell with none means that there is no span.</summary>
internal static class DistanceMatrix
{
    /// <summary>Whether its corner leaves it open that it holds lengths.</summary>
    public static bool Fits(SquareMatrix matrix) =>
        matrix.CornerAs(Columns.Rate) is null && matrix.CornerAs(Columns.Lightpaths) is null;

    public static Network Read(SquareMatrix matrix, Table table)
    {
        var corner = matrix.CornerAs(SpanTable.Km);
        if (corner?.Factor is null)
            table.Findings.Note("this is a square matrix whose corner names no unit, and its cells were read as km");

        // A matrix that is filled on one side of its diagonal gives each span once.
        var draft = new NetworkDraft(table.Source) { ExpectsLoneLinks = true };
        foreach (var cell in matrix.Cells(table, SpanTable.Km, corner?.Unit ?? ""))
        {
            var (from, to, row, column) = cell;
            if (from == to)
                draft.Nodes.Add(new DraftNode(from, from, row.Line));
            if (MatrixCell.IsNone(cell.Text))
                continue;

            var km = row.Number(column, most: Limits.SpanKm);
            draft.Links.Add(new DraftLink(from, to, row.Line) { Km = km, IsOneWay = true });
        }
        return draft.Build();
    }
}
