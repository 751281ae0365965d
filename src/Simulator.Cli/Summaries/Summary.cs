using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;
using Table = Spectre.Console.Table;

namespace Simulator.Cli;

/// <summary>
/// What a verb says at its end: tables on a screen, plain lines in a pipe, or with <c>--json</c> one object.
/// </summary>
internal sealed class Summary
{
    /// <summary>How many rows of a long list a person is shown.</summary>
    public const int MostRows = 10;

    /// <summary>The same for a report.</summary>
    public const int MostRowsInReport = 200;

    private readonly List<(string Label, string Text)> lines = [];
    private readonly List<SummaryTable> tables = [];

    /// <summary>What programs get. Its fields are promised to users; the wording of the lines is not.</summary>
    public JsonObject Json { get; } = [];

    public IReadOnlyList<(string Label, string Text)> Lines => lines;

    public IReadOnlyList<SummaryTable> Tables => tables;

    public static string Number(double? value) => $"{value:#,0.##}";

    /// <summary>Tells programs what channels and blocked traffic are counted in.</summary>
    public static JsonObject SlotUnits() => new() { ["channels"] = "slots", ["blocked"] = "Gbit/s" };

    /// <summary>To the kbit/s, so that adding up leaves no trace.</summary>
    public static double SumOfRates(IEnumerable<double?> gbps) => Math.Round(gbps.Sum() ?? 0, digits: 6);

    public static JsonArray JsonList(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    /// <summary>An absent field is left out, never null.</summary>
    public static JsonObject WithoutNulls(JsonObject json) => new(
        from each in json
        where each.Value is not null
        select KeyValuePair.Create(each.Key, each.Value?.DeepClone()));

    /// <summary>A text for people alone.</summary>
    public void Line(string label, string text) => lines.Add((label, InputFault.Printable(text)));

    /// <summary>A text for people and programs alike.</summary>
    public void Text(string label, string name, string text)
    {
        Line(label, text);
        Json[name] = text;
    }

    /// <summary>A number for people and programs alike.</summary>
    public void Count(string label, string name, double value)
    {
        Line(label, Number(value));
        Figure(name, value);
    }

    /// <summary>A number for programs alone. An absent figure is left out.</summary>
    public void Figure(string name, double? value)
    {
        if (value is { } figure)
            Json[name] = figure;
    }

    /// <summary>A table under the lines, unless it has no rows.</summary>
    /// <param name="title">For a report.</param>
    public void Table(string[] headers, IEnumerable<string[]> rows, string? title = null) =>
        Add(new SummaryTable(title ?? headers[0], headers, Printable(rows)));

    /// <summary>A table that may be long, and of which only the first rows are shown.</summary>
    /// <param name="total">How many rows there are in all.</param>
    public void List(string title, string[] headers, IEnumerable<string[]> rows, long total) =>
        Add(new SummaryTable(title, headers, Printable(rows.Take(MostRowsInReport))) { Total = total });

    /// <param name="outIsTaken">
    /// Whether a file went to standard output. The summary then goes to standard error.
    /// </param>
    public void Print(Terminal terminal, bool asJson, bool outIsTaken = false)
    {
        var writer = outIsTaken ? terminal.Error : terminal.Out;
        var isScreen = outIsTaken ? terminal.ErrorIsScreen : terminal.OutIsScreen;
        if (asJson)
            writer.WriteLine(Json.ToJsonString(new JsonSerializerOptions { Encoder = JsonLayout.Encoder }));
        else if (isScreen)
            Draw(writer);
        else
            WritePlain(writer);
    }

    private static string[][] Printable(IEnumerable<string[]> rows) =>
        [.. rows.Select(row => Array.ConvertAll(row, InputFault.Printable))];

    private static void WriteAligned(TextWriter writer, string[][] rows)
    {
        if (rows.Length == 0)
            return;

        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (var row in rows)
            writer.WriteLine(string.Join("  ", row.Select(Padded)).TrimEnd());

        string Padded(string cell, int column) => cell.PadRight(widths[column]);
    }

    private void Add(SummaryTable table)
    {
        if (table.Rows.Length > 0)
            tables.Add(table);
    }

    private void Draw(TextWriter writer)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer) });
        var facts = new Table().RoundedBorder().HideHeaders().AddColumns("", "");
        foreach (var (label, text) in lines)
            facts.AddRow(new Text(label, new Style(decoration: Decoration.Bold)), new Text(text));
        if (lines.Count > 0)
            console.Write(facts);

        foreach (var (_, headers, rows) in tables.Select(table => table.ForTerminal()))
        {
            var boldHeaders = Array.ConvertAll(headers, header => $"[bold]{Markup.Escape(header)}[/]");
            var table = new Table().RoundedBorder().AddColumns(boldHeaders);
            foreach (var row in rows)
                table.AddRow(row.Select(cell => new Text(cell)));
            console.Write(table);
        }
    }

    private void WritePlain(TextWriter writer)
    {
        WriteAligned(writer, [.. lines.Select(line => new[] { line.Label, line.Text })]);
        foreach (var (index, table) in tables.Index())
        {
            if (index > 0 || lines.Count > 0)
                writer.WriteLine();
            var (_, headers, rows) = table.ForTerminal();
            WriteAligned(writer, [headers, .. rows]);
        }
    }
}
