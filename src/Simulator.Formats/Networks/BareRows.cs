using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// A network in rows with no header: a list of links, or a square matrix of lengths. Counts of the nodes and the links may
/// stand above them.
/// </summary>
internal static partial class BareRows
{
    private const int MostCounts = 2;

    private const string TwoReadings =
        "these rows could be a square matrix of lengths or a list of links; say which with --read-as matrix or --read-as edges";

    /// <summary>Null if the file is no such thing. The source is then left unread.</summary>
    public static Network? Read(Source source)
    {
        if (Open(source) is not { } grid)
            return null;

        var (counts, rows) = Parts(grid);
        var isMatrix = IsMatrix(rows, isWhole: true);
        var isList = IsList(rows);
        if (isMatrix && isList && source.Options.Says(ReadAs.Matrix) == source.Options.Says(ReadAs.Edges))
            throw source.Findings.Fatal(rows[0].Line, TwoReadings);

        if (counts.Count == 0 && !isMatrix && StartsWithTwoCounts(rows))
        {
            source.Findings.Note($"line {rows[0].Line} was read as the counts of the nodes and the links");
            rows = rows[1..];
        }

        grid = grid with { Rows = rows };
        var readsMatrix = isMatrix && !(isList && source.Options.Says(ReadAs.Edges));
        return readsMatrix ? ReadMatrix(grid, rows.Count, source) : ReadList(grid, counts, source);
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
        var (_, rows) = Parts(trial with { Rows = trial.Rows.Take(Grid.MostTitleRows) });
        return IsList(rows) || IsMatrix(rows, isWhole: false);
    }

    private static (List<Cells> Counts, List<Cells> Rows) Parts(Grid grid)
    {
        var tidied = grid.Rows.Select(row => row with { Values = Tidied(row.Values, grid.Separator) });
        List<Cells> rows = [.. tidied.Where(row => !row.IsEmpty && row.Values[0] is not ['#' or '%', ..])];
        var above = rows.TakeWhile(row => row.Values.Length < rows[^1].Values.Length && row.Values.All(IsCount));
        List<Cells> counts = [.. above.Take(MostCounts)];
        return (counts, rows[counts.Count..]);
    }

    /// <summary>Drops empty cells at the end, and puts a length in the place of NetworkX's <c>{'weight': 120}</c>.</summary>
    private static string[] Tidied(string[] cells, char? separator)
    {
        // Columns that were lined up by hand mix tabs and spaces.
        if (separator == ' ')
            cells = [.. cells.SelectMany(cell => cell.Split('\t', StringSplitOptions.RemoveEmptyEntries))];

        cells = cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
        if (cells is not [var from, var to, ['{', ..], ..])
            return cells;

        var attributes = string.Join(' ', cells[2..]);
        if (attributes == "{}")
            return [from, to];
        return OnlyLength().Match(attributes) is { Success: true } length ? [from, to, length.Groups["km"].Value] : cells;
    }

    private static bool IsCount(string cell) => int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out _);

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

    private static Network ReadMatrix(Grid grid, int size, Source source)
    {
        source.Findings.Note("the matrix has no header, so the nodes are named 1, 2 and so on");
        string[] names = [.. Enumerable.Range(1, size).Select(number => $"{number}")];
        var named = grid.Rows.Zip(names, (row, name) => row with { Values = [name, .. row.Values] });
        var table = Table.Under(["", .. names], grid with { Rows = named }, source);
        return DistanceMatrix.Read(new SquareMatrix(table.Header, corner: 0), table);
    }

    private static Network ReadList(Grid grid, List<Cells> counts, Source source)
    {
        var width = grid.Rows.First().Values.Length;
        if (width > 3)
        {
            var cause = $"these rows have {width} cells, like those of a matrix, and there are not {width} of them";
            throw source.Findings.Fatal(null, cause);
        }

        var cells = width == 3 ? "two ends and a length in km" : "two ends";
        source.Findings.Note($"there is no header, so each row was read as {cells}");
        var network = SpanTable.Read(Table.Under(width == 3 ? ["a", "b", "km"] : ["a", "b"], grid, source));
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
            foreach (var count in row.Values.Where(count => !found.Contains(int.Parse(count, CultureInfo.InvariantCulture))))
                findings.Fault(row.Line, "count", count, cause);
        }
        findings.Conclude();
    }

    [GeneratedRegex("""^\{['"](weight|km|length|distance|dist)['"]: ?(?<km>[0-9.eE+-]+)\}$""")]
    private static partial Regex OnlyLength();
}
