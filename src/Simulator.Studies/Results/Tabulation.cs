using System.Globalization;

namespace Simulator.Studies;

/// <summary>Samples in rows and columns, laid out as text, as CSV and as a plot, with a source's figures beside them.</summary>
/// <param name="seeds">A cell with fewer samples than this says how many it has.</param>
internal sealed class Tabulation(string corner, string[] rows, IReadOnlyList<Tabulation.Column> columns, string source, int seeds)
{
    public string[] Headers => [corner, .. columns.SelectMany(column => column.IsCited ? new[] { column.Name, source } : [column.Name])];

    public string[][] Cells => [.. rows.Select(string[] (label, row) => [label, .. columns.SelectMany(column => CellsOf(column, row))])];

    public void WriteCsv(Stream stream) => CsvOutput.Write(
        stream,
        from row in rows.Index()
        from column in columns
        let samples = column.Samples[row.Index]
        select (Row: row.Item, Column: column, Samples: samples, Estimate: column.At(row.Index), Cited: column.Cited[row.Index]),
        ("row", cell => cell.Row),
        ("column", cell => cell.Column.Name),
        ("unit", cell => cell.Column.IsPercent ? "%" : null),
        ("mean", cell => Rounded(cell.Estimate?.Mean)),
        ("low", cell => cell.Samples.Length > 1 ? Rounded(cell.Estimate?.Low) : null),
        ("high", cell => cell.Samples.Length > 1 ? Rounded(cell.Estimate?.High) : null),
        ("least", cell => Rounded(cell.Samples.Min(sample => (double?)sample))),
        ("most", cell => Rounded(cell.Samples.Max(sample => (double?)sample))),
        ("runs", cell => cell.Samples.Length),
        ("source", cell => cell.Cited));

    /// <summary>Rows that are all numbers make a scale, and any others stand side by side.</summary>
    public Chart ToChart(string title, string unit)
    {
        double[] numbers =
            [.. rows.Select(row => double.TryParse(row, CultureInfo.InvariantCulture, out var number) ? number : double.NaN)];
        var isScale = rows.Length > 1 && numbers.All(double.IsFinite);
        var curves = columns.SelectMany((column, colour) => new Curve[]
        {
            new(column.Name, colour, Points(column.At)),
            new($"{column.Name} ({source})", colour, Points(row => column.Cited[row] is { } value ? Estimate.Of([value]) : null),
                Stroke.Cited),
        });
        return new Chart(title, corner, unit, [.. curves]) { Categories = isScale ? null : rows };

        (double, Estimate)[] Points(Func<int, Estimate?> at) =>
        [
            .. from row in Enumerable.Range(0, rows.Length)
               let x = isScale ? numbers[row] : row
               let y = at(row)
               where y is not null
               orderby x
               select (x, y.Value),
        ];
    }

    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, 9) : null;

    /// <summary>Three or four figures, and the margin to the same place.</summary>
    private static string Layout(double value, bool isPercent) => Math.Abs(value) switch
    {
        >= 100 => "#,0",
        >= 10 => "0.0",
        _ when isPercent || Math.Abs(value) >= 3 => "0.00",
        _ => "0.000",
    };

    private string[] CellsOf(Column column, int row)
    {
        var (text, sign) = ("–", column.IsPercent ? "%" : "");
        if (column.At(row) is { } estimate)
        {
            var layout = Layout(estimate.Mean, column.IsPercent);
            text = estimate.Mean.ToString(layout, CultureInfo.InvariantCulture)
                + (estimate.Samples > 1 ? $" ± {(estimate.High - estimate.Mean).ToString(layout, CultureInfo.InvariantCulture)}" : "")
                + sign
                + (estimate.Samples < seeds ? Invariant($" ({estimate.Samples} of {seeds})") : "");
        }
        return column.IsCited ? [text, column.Cited[row] is { } cited ? Invariant($"{cited:#,0.###}{sign}") : "–"] : [text];
    }

    /// <param name="Samples">For each row.</param>
    internal sealed record Column(string Name, bool IsPercent, double[][] Samples, double?[] Cited)
    {
        public bool IsCited => Cited.Any(value => value is not null);

        public Estimate? At(int row) => Samples[row].Length > 0 ? Estimate.Of(Samples[row]) : null;
    }
}
