using System.Globalization;
using Simulator.Contracts;

namespace Simulator.Formats;

/// <summary>The rows of usage as tables: for people, and as CSV.</summary>
internal static class UsageText
{
    public static string[] Headers(UsageQuery query) =>
        [.. query.Columns, .. UsageFigures.Columns.Select(column => column.Name)];

    public static string[] Cells(UsageRow row) =>
    [
        .. row.Keys.Select(key => key.Value ?? "(none)"),
        .. UsageFigures.Columns.Select(column => column.Of(row.Figures).ToString("#,0.##", CultureInfo.InvariantCulture)),
    ];

    public static void WriteCsv(UsageQuery query, UsageTable table, Stream stream)
    {
        var keys = query.Columns.Select((name, index) => Column(name, row => row.Keys[index].Value));

        // As a decimal, a small mean is written with no exponent.
        var figures = UsageFigures.Columns.Select(figure => Column(figure.Name, row => (decimal)figure.Of(row.Figures)));
        CsvOutput.Write(stream, table.Rows, [.. keys, .. figures]);
    }

    private static (string, Func<UsageRow, object?>) Column(string name, Func<UsageRow, object?> cell) => (name, cell);
}
