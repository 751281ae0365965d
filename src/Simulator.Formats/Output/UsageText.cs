using System.Globalization;
using Simulator.Contracts;

namespace Simulator.Formats;

/// <summary>The rows of usage as tables: for people, and as CSV.</summary>
internal static class UsageText
{
    public static string[] Headers(UsageQuery query, UsageTable table) =>
        [.. query.Columns, .. UsageFigures.Columns(HasSlots(query, table)).Select(column => column.Name)];

    /// <summary>What the figures are in, for a network with modes. Null for any other.</summary>
    public static string? Units(UsageQuery query, UsageTable table)
    {
        const string Demands = "A demand counts as the lightpaths that would carry its rate.";
        if (table.LinkUnit is null)
            return null;
        return query.IsByLink ? $"A link's peak, mean and p95 are in slots. {Demands}" : Demands;
    }

    public static string[] Cells(UsageRow row) =>
    [
        .. row.Keys.Select(key => key.Value ?? "(none)"),
        .. UsageFigures.Columns(row.Figures.AreInSlots)
            .Select(column => column.Of(row.Figures).ToString("#,0.##", CultureInfo.InvariantCulture)),
    ];

    public static void WriteCsv(UsageQuery query, UsageTable table, Stream stream)
    {
        var keys = query.Columns.Select((name, index) => Column(name, row => row.Keys[index].Value));

        // As a decimal, a small mean is written with no exponent.
        var figures = UsageFigures.Columns(HasSlots(query, table))
            .Select(figure => Column(figure.Name, row => (decimal)figure.Of(row.Figures)));
        var options = OptionsOf(query, table);
        CsvOutput.Write(
            stream,
            table.Rows,
            [.. keys, .. figures, Column("release", _ => ThisRelease.Name), Column("options", _ => options)]);
    }

    /// <summary>What was asked, spelt as in the tables of a study.</summary>
    private static string OptionsOf(UsageQuery query, UsageTable table)
    {
        (string Name, object? Value)[] options =
            [("network", table.Network), ("by", string.Join(',', query.By)), ("from", query.From), ("to", query.To)];
        var given = options.Where(option => option.Value is not null);
        return string.Join(' ', given.Select(option => $"{option.Name}={option.Value}"));
    }

    private static bool HasSlots(UsageQuery query, UsageTable table) => query.IsByLink && table.LinkUnit is not null;

    private static (string, Func<UsageRow, object?>) Column(string name, Func<UsageRow, object?> cell) => (name, cell);
}
