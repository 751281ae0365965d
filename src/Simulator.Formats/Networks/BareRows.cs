using System.Globalization;

namespace Simulator.Formats;

/// <summary>
/// A network in rows with no header: a list of links, or a square matrix of lengths. Counts of the nodes and the links
/// may stand above them.
/// </summary>
internal static class BareRows
{
    private const int MostCounts = 2;

    private const string TwoReadings =
        "these rows could be a square matrix of lengths or a list of links; "
        + "say which with --read-as matrix or --read-as edges";

    private const string HeaderOrLink =
        "this row could number the columns or be a link; delete it, or keep it as a link with --read-as edges";

    /// <summary>Null if the file is no such thing. The source is then left unread.</summary>
    public static Network? Read(Source source)
    {
        if (Open(source) is not { } grid)
            return null;

        var (comments, counts, rows, ignored) = PartsOf(grid);
        foreach (var name in ignored)
            source.Findings.List(GraphAttributes.IgnoredAttributes, $"'{name}'");

        var saysEdges = source.Options.Says(ReadAs.Edges);
        var isFromPandas = StartsWithColumnNumbers(rows, grid.Separator);
        if (isFromPandas)
        {
            source.Findings.Note($"line {rows[0].Line} was skipped, since it only numbers the columns");
            rows = rows[1..];
        }
        else if (NumbersColumns(rows[0], grid.Separator) && !IsMatrix(rows, isWhole: true) && !saysEdges)
        {
            throw source.Findings.Fatal(rows[0].Line, HeaderOrLink);
        }

        var isMatrix = IsMatrix(rows, isWhole: true);
        var isList = IsList(rows);
        if (isMatrix && isList && source.Options.Says(ReadAs.Matrix) == saysEdges)
            throw source.Findings.Fatal(rows[0].Line, TwoReadings);

        if (counts.Count == 0 && !isMatrix && StartsWithTwoCounts(rows))
        {
            source.Findings.Note($"line {rows[0].Line} was read as the counts of the nodes and the links");
            rows = rows[1..];
        }

        grid = grid with { Rows = rows };
        var readsMatrix = isMatrix && !(isList && saysEdges);
        return readsMatrix
            ? ReadMatrix(grid, rows.Count, firstName: isFromPandas ? 0 : 1, source)
            : ReadList(grid, HeaderIn(comments, rows[0]), counts, source);
    }

    private static Grid? Open(Source source)
    {
        List<(int Index, Grid Item)> fitting = [.. Grid.Trials(source).Index().Where(trial => Fits(trial.Item))];
        if (source.Workbook is not { } workbook)
            return fitting is [var first, ..] ? DelimitedText.Open(source, first.Item.Separator!.Value) : null;
        var chosen = workbook.Choose(fitting.ConvertAll(trial => trial.Index));
        return chosen is { } sheet ? new Grid(workbook.Rows(sheet), Separator: null) : null;
    }

    /// <summary>By its first rows. The head of a file may end within a long one.</summary>
    private static bool Fits(Grid trial)
    {
        var rows = PartsOf(trial with { Rows = trial.Rows.Take(Grid.MostTitleRows) }).Rows;
        rows = StartsWithColumnNumbers(rows, trial.Separator) ? rows[1..] : rows;
        return IsList(rows) || IsMatrix(rows, isWhole: false);
    }

    private static Parts PartsOf(Grid grid)
    {
        var tidied = grid.Rows.Select(row => row with { Values = Tidied(row.Values, grid.Separator) });
        var byIsComment = tidied.Where(row => !row.IsEmpty).ToLookup(row => row.Values[0] is ['#' or '%', ..]);
        var attributes = new PythonAttributes(byIsComment[false]);
        var rows = byIsComment[false]
            .Select(row => row with { Values = attributes.WithLengthAlone(row.Values) })
            .ToList();
        var above = rows.TakeWhile(row => row.Values.Length < rows[^1].Values.Length && row.Values.All(IsCount));
        List<Cells> counts = [.. above.Take(MostCounts)];
        return new Parts([.. byIsComment[true]], counts, rows[counts.Count..], attributes.Ignored);
    }

    /// <summary>Drops empty cells at the end.</summary>
    private static string[] Tidied(string[] cells, char? separator)
    {
        // Columns that were lined up by hand mix tabs and spaces.
        if (separator == ' ')
            cells = [.. cells.SelectMany(cell => cell.Split('\t', StringSplitOptions.RemoveEmptyEntries))];

        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }

    /// <summary>A comment above the rows that names their columns.</summary>
    private static string[]? HeaderIn(List<Cells> comments, Cells firstRow) => comments
        .Where(comment => comment.Line < firstRow.Line)
        .Select(WordsOf)
        .LastOrDefault(cells => cells.Length == firstRow.Values.Length && SpanTable.Fits(cells));

    private static string[] WordsOf(Cells comment) =>
        [.. comment.Values.Select(cell => cell.TrimStart('#', '%', ' ')).Where(cell => cell.Length > 0)];

    /// <summary>
    /// pandas heads columns 0, 1 and 2. That could be a link too, unless a matrix follows, or ends that are words.
    /// </summary>
    private static bool StartsWithColumnNumbers(List<Cells> rows, char? separator)
    {
        if (rows is not [var first, var second, ..] || !NumbersColumns(first, separator))
            return false;
        return IsMatrix(rows[1..], isWhole: true) || !second.Values.Take(2).Any(Spelling.IsNumber);
    }

    private static bool NumbersColumns(Cells row, char? separator) =>
        separator != ' ' && row.Values.Index().All(cell => cell.Item == $"{cell.Index}");

    private static bool IsCount(string cell) =>
        int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out _);

    /// <summary>
    /// Above links with no lengths, two counts look like a link. They are true, and join no two of its nodes.
    /// </summary>
    private static bool StartsWithTwoCounts(List<Cells> rows)
    {
        if (rows is not [{ Values: [var nodeCount, var linkCount] }, _, ..])
            return false;

        var nodes = rows.Skip(1).SelectMany(row => row.Values).ToHashSet();
        var couldBeLink = nodeCount != linkCount && nodes.Contains(nodeCount) && nodes.Contains(linkCount);
        return nodeCount == $"{nodes.Count}" && linkCount == $"{rows.Count - 1}" && !couldBeLink;
    }

    /// <summary>Two names in a first row may be a header that is not known, unless one comes again.</summary>
    private static bool IsList(List<Cells> rows)
    {
        if (rows is not [{ Values: var first }, ..] || rows.Exists(row => row.Values.Length != first.Length))
            return false;
        if (first.Length == 3)
            return rows.TrueForAll(row => Spelling.IsNumber(row.Values[2]));

        var isHeader = first.All(cell => cell.Length > 1) && SpanTable.Fits(first);
        var later = rows.Where(row => !row.Values.SequenceEqual(first)).SelectMany(row => row.Values).ToHashSet();
        return first.Length == 2 && !isHeader && (first.All(IsCount) || first.Any(later.Contains));
    }

    private static bool IsMatrix(List<Cells> rows, bool isWhole)
    {
        var size = rows.FirstOrDefault().Values?.Length ?? 0;
        if (size < 2 || (isWhole ? rows.Count != size : rows.Count > size))
            return false;

        var whole = isWhole ? rows : rows.SkipLast(rows.Count > 1 ? 1 : 0);
        return whole.Index().All(row => row.Item.Values.Length == size && MatrixCell.IsNone(row.Item.Values[row.Index]))
            && whole.SelectMany(row => row.Values).All(cell => Spelling.IsNumber(cell) || MatrixCell.IsNone(cell));
    }

    private static Network ReadMatrix(Grid grid, int size, int firstName, Source source)
    {
        source.Findings.Note($"the matrix names no nodes, so they are {firstName}, {firstName + 1} and so on");
        string[] names = [.. Enumerable.Range(firstName, size).Select(number => $"{number}")];
        var named = grid.Rows.Zip(names, (row, name) => row with { Values = [name, .. row.Values] });
        var table = Table.Under(["", .. names], grid with { Rows = named }, source);
        return DistanceMatrix.Read(new SquareMatrix(table.Header, corner: 0), table);
    }

    private static Network ReadList(Grid grid, string[]? header, List<Cells> counts, Source source)
    {
        var width = grid.Rows.First().Values.Length;
        if (width > 3)
        {
            var cause = $"these rows have {width} cells, like those of a matrix, and there are not {width} of them";
            throw source.Findings.Fatal(null, cause);
        }

        var cells = width == 3 ? "two ends and a length in km" : "two ends";
        if (header is null)
            source.Findings.Note($"there is no header, so each row was read as {cells}");

        header ??= width == 3 ? ["a", "b", "km"] : ["a", "b"];
        var network = SpanTable.Read(Table.Under(header, grid, source));
        CheckCounts(counts, network, grid.Rows.Count(), source.Findings);
        return network;
    }

    /// <summary>A count that is not true shows a file that was cut short, or that means something else.</summary>
    private static void CheckCounts(List<Cells> counts, Network network, int rows, Findings findings)
    {
        int[] found = [network.Nodes.Length, network.Spans.Length, rows];
        var cause = $"the rows give {Words.Count(network.Nodes.Length, "node")} and {Words.Count(rows, "link")}";
        foreach (var row in counts)
        {
            var untrue = row.Values.Where(count => !found.Contains(int.Parse(count, CultureInfo.InvariantCulture)));
            foreach (var count in untrue)
                findings.Fault(row.Line, "count", count, cause);
        }
        findings.Conclude();
    }

    /// <param name="Ignored">The attributes behind the links, other than their length.</param>
    private sealed record Parts(List<Cells> Comments, List<Cells> Counts, List<Cells> Rows, string[] Ignored);
}
