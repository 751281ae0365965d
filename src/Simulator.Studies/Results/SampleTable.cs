using System.Globalization;
using Simulator.Reports;

namespace Simulator.Studies;

/// <param name="Samples">For each row, one from each seed that counts.</param>
/// <param name="Cited">For each row, the source's figure.</param>
/// <param name="Options">For each row, those of its runs.</param>
internal sealed record SampleColumn(string Name, bool IsPercent, double[][] Samples, double?[] Cited, string[] Options)
{
    public bool IsCited => Cited.Any(value => value is not null);

    public bool IsEmpty => !IsCited && Samples.All(samples => samples.Length == 0);

    public string UnitSign => IsPercent ? "%" : "";

    public Estimate? EstimateAt(int row) => Samples[row].Length > 0 ? Estimate.Of(Samples[row]) : null;
}

/// <summary>Samples in rows and columns, as text, as CSV and as a plot, with a source's figures beside them.</summary>
/// <param name="rowTitle">What the rows' labels are values of.</param>
/// <param name="seeds">A cell with fewer samples than this says how many it has.</param>
internal sealed class SampleTable(
    string rowTitle,
    string[] rowLabels,
    IReadOnlyList<SampleColumn> columns,
    string source,
    int seeds)
{
    private const string Missing = "–";
    private const int CsvDecimals = 9;

    public string[] Headers => [rowTitle, .. columns.SelectMany(HeadersOf)];

    public string[][] Rows => [.. rowLabels.Select(RowOf)];

    public void WriteCsv(Stream stream)
    {
        var cells =
            from row in Enumerable.Range(0, rowLabels.Length)
            from column in columns
            select (Row: row, Column: column, Samples: column.Samples[row], Estimate: column.EstimateAt(row));
        CsvOutput.Write(
            stream,
            cells,
            ("row", cell => rowLabels[cell.Row]),
            ("column", cell => cell.Column.Name),
            ("unit", cell => cell.Column.IsPercent ? "%" : null),
            ("mean", cell => Rounded(cell.Estimate?.Mean)),
            ("low", cell => cell.Samples.Length > 1 ? Rounded(cell.Estimate?.Low) : null),
            ("high", cell => cell.Samples.Length > 1 ? Rounded(cell.Estimate?.High) : null),
            ("least", cell => cell.Samples.Length > 0 ? Rounded(cell.Samples.Min()) : null),
            ("most", cell => cell.Samples.Length > 0 ? Rounded(cell.Samples.Max()) : null),
            ("runs", cell => cell.Samples.Length),
            ("source", cell => cell.Column.Cited[cell.Row]),
            ("release", _ => ThisRelease.Name),
            ("options", cell => cell.Column.Options[cell.Row]));
    }

    /// <summary>Rows that are all numbers make a scale, and any others stand side by side.</summary>
    public CurveChart ToChart(string title, string xTitle, string yTitle)
    {
        var numbers = Array.ConvertAll(rowLabels, NumberIn);
        var isScale = numbers.Length > 1 && numbers.All(double.IsFinite);
        var places = isScale ? numbers : [.. Enumerable.Range(0, rowLabels.Length).Select(row => (double)row)];

        var curves = new List<Curve>();
        foreach (var (colour, column) in columns.Index())
        {
            var measured = places.Select((x, row) => column.EstimateAt(row)?.PlottedAt(x));
            var cited = places.Zip(column.Cited, PointIfKnown);
            curves.Add(new Curve(column.Name, colour, LeftToRight(measured)));
            curves.Add(new Curve(column.Name, colour, LeftToRight(cited), CurveStyle.Cited));
        }
        return new CurveChart(title, xTitle, yTitle, curves)
        {
            Categories = isScale ? null : rowLabels,
            Source = source,
        };
    }

    private static double NumberIn(string label) =>
        double.TryParse(label, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static CurvePoint? PointIfKnown(double x, double? y) => y is null ? null : CurvePoint.Exactly(x, y.Value);

    private static CurvePoint[] LeftToRight(IEnumerable<CurvePoint?> points) =>
        [.. points.OfType<CurvePoint>().OrderBy(point => point.X)];

    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, CsvDecimals) : null;

    /// <summary>Three or four figures. The margin is given to the same place.</summary>
    private static string NumberFormat(double value, bool isPercent) => Math.Abs(value) switch
    {
        >= 100 => "#,0",
        >= 10 => "0.0",
        >= 3 => "0.00",
        _ => isPercent ? "0.00" : "0.000",
    };

    private static string CitedCell(SampleColumn column, int row) =>
        column.Cited[row] is { } cited ? Invariant($"{cited:#,0.###}{column.UnitSign}") : Missing;

    private string[] HeadersOf(SampleColumn column) => column.IsCited ? [column.Name, source] : [column.Name];

    private string[] RowOf(string label, int row)
    {
        List<string> cells = [label];
        foreach (var column in columns)
        {
            cells.Add(MeasuredCell(column, row));
            if (column.IsCited)
                cells.Add(CitedCell(column, row));
        }
        return [.. cells];
    }

    private string MeasuredCell(SampleColumn column, int row)
    {
        if (column.EstimateAt(row) is not { } estimate)
            return Missing;

        var format = NumberFormat(estimate.Mean, column.IsPercent);
        var text = estimate.Mean.ToString(format, CultureInfo.InvariantCulture);
        if (estimate.Samples > 1)
            text += $" ± {(estimate.High - estimate.Mean).ToString(format, CultureInfo.InvariantCulture)}";
        text += column.UnitSign;
        if (estimate.Samples < seeds)
            text += Invariant($" ({estimate.Samples} of {seeds})");
        return text;
    }
}
