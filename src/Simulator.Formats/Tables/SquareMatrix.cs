namespace Simulator.Formats;

/// <summary>
/// A table whose rows and columns are both named for the nodes. Its corner may say what the cells hold.
/// </summary>
/// <param name="corner">The column of the rows' names. Null where the header leaves out the cell above them.</param>
internal sealed class SquareMatrix(string[] headerCells, int? corner)
{
    /// <summary>So many rows under a header show whether it is a matrix's.</summary>
    private const int RowsShown = 4;

    private const int FewestRows = 2;
    private const string NotSquare = "this column has no row, so the matrix is not square";

    private static readonly ColumnKind Name = ColumnKind.Text("name");

    public string Corner => corner is { } column ? headerCells[column] : "";

    /// <summary>The matrices in a file: at most one for each sheet. The source is left unread.</summary>
    public static List<SquareMatrix> In(Source source) =>
        [.. Grid.Trials(source).Select(FirstIn).OfType<SquareMatrix>()];

    public bool IsHeader(string[] cells) => cells.AsSpan().SequenceEqual(headerCells);

    /// <summary>
    /// The corner as a column of this kind, with its unit. Null if it says something else, or nothing.
    /// </summary>
    public Column? CornerAs(ColumnKind kind) => new Header([Corner]).Take(kind);

    /// <summary>Every cell, row by row, but for totals. A node that lacks a row, or has two, is a fault.</summary>
    /// <param name="unit">That of the cells, where they name none themselves.</param>
    public IEnumerable<MatrixCell> Cells(Table table, ColumnKind kind, string unit)
    {
        if (corner is null)
            table.AddCorner();

        var header = new Header(table.Header);
        var rowName = header.Take(new Column(Name, corner ?? 0, "row"));
        var named = table.Header.Index().Skip(rowName.Index + 1).Where(cell => IsNode(cell.Item));
        Column[] columns = [.. named.Select(cell => header.Take(new Column(kind, cell.Index, cell.Item, unit)))];
        var nodes = new NodeNames(columns.Select(NodeOf));
        var unseen = columns.Select(NodeOf).ToHashSet();
        foreach (var row in table.Rows(header, rowName).Where(row => !Spelling.IsTotal(row[rowName])))
        {
            var from = nodes.Match(row.RequiredId(rowName) ?? "");
            if (!unseen.Remove(from) && row.IsSound)
            {
                row.Fault(
                    rowName,
                    nodes.Contains(from) ? "an earlier row has this name too" : "no column has this name");
            }
            if (!row.IsSound)
                continue;

            foreach (var column in columns)
                yield return new MatrixCell(from, NodeOf(column), row, column);
        }

        if (unseen.Count > 0 && table.Findings.FaultCount == 0)
            table.Findings.Fault(table.HeaderLine, null, unseen.First(), NotSquare);
    }

    private static string NodeOf(Column column) => CellText.Unguard(column.Header);

    private static bool IsNode(string header) => header.Length > 0 && !Spelling.IsTotal(header);

    private static SquareMatrix? FirstIn(Grid grid)
    {
        var filled = grid.Rows.Where(row => !row.IsEmpty && !row.IsRuledLine);
        string[][] rows = [.. filled.Take(Grid.MostTitleRows + 1 + RowsShown).Select(row => row.Values)];
        for (var place = 0; place + FewestRows < rows.Length; place++)
        {
            var header = rows[place];
            var below = rows.Skip(place + 1).Take(RowsShown).ToArray();
            var lacksACell = below[0].Length == header.Length + 1;
            if (lacksACell && AreRowsOf(header, below) && StartsWithNoValue(below[..FewestRows]))
                return new SquareMatrix(header, corner: null);

            var corner = Array.FindIndex(below[0], cell => cell.Length > 0);
            var hasCorner = corner < header.Length && !Spelling.IsNumber(header[corner]);
            var fromCorner = Array.ConvertAll(below, row => row.Skip(corner).ToArray());
            if (hasCorner && AreRowsOf(header[(corner + 1)..], fromCorner))
                return new SquareMatrix(header, corner);
        }
        return null;
    }

    /// <summary>
    /// Whether some start with another of the names, and go on mostly with numbers.
    /// A slip must not make it another kind of table.
    /// </summary>
    private static bool AreRowsOf(string[] names, string[][] rows)
    {
        var ofNumbers = rows.Where(row => row.Length > 1 && 2 * row.Skip(1).Count(IsValue) >= row.Length);
        var named = ofNumbers.Select(row => row[0]).Intersect(names.Where(IsNode), StringComparer.OrdinalIgnoreCase);
        return named.Count() >= FewestRows;
    }

    /// <summary>
    /// The two counts above a list of links look like a header with no corner. Only a matrix has an empty diagonal.
    /// </summary>
    private static bool StartsWithNoValue(string[][] rows) =>
        rows.Index().All(row => row.Item.ElementAtOrDefault(row.Index + 1) is not { } cell || MatrixCell.IsNone(cell));

    private static bool IsValue(string cell) =>
        MatrixCell.IsNone(cell) || Spelling.IsNumber(NumberReader.SplitUnit(cell).Number);
}
