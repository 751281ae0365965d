using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;
using Table = Spectre.Console.Table;

namespace Simulator.Cli;

/// <summary>What a verb says at its end: tables on a screen, plain lines in a pipe, or with <c>--json</c> one object.</summary>
internal sealed class Summary
{
    private readonly List<(string Label, string Text)> lines = [];
    private readonly List<(string[] Headers, string[][] Rows)> tables = [];

    /// <summary>What programs get. Its fields are promised to users; the wording of the lines is not.</summary>
    public JsonObject Json { get; } = [];

    public static Option<bool> JsonFlag() => Flag.Switch("--json", "Prints the summary as JSON.");

    public void Line(string label, string text) => lines.Add((label, InputFault.Printable(text)));

    /// <summary>A number for people and programs alike.</summary>
    public void Count(string label, string name, double value)
    {
        Line(label, PlanSummary.Number(value));
        Figure(name, value);
    }

    /// <summary>A number for programs alone. An absent figure is left out.</summary>
    public void Figure(string name, double? value)
    {
        if (value is { } figure)
            Json[name] = figure;
    }

    /// <summary>A table under the lines, unless it has no rows.</summary>
    public void Table(string[] headers, IEnumerable<string[]> rows)
    {
        if (rows.Select(row => row.Select(InputFault.Printable).ToArray()).ToArray() is { Length: > 0 } cells)
            tables.Add((headers, cells));
    }

    /// <param name="outIsTaken">Whether a file went to standard output, so that the summary must go to standard error.</param>
    public void Print(Terminal terminal, bool asJson, bool outIsTaken = false)
    {
        var (writer, isScreen) = outIsTaken ? (terminal.Error, terminal.ErrorIsScreen) : (terminal.Out, terminal.OutIsScreen);
        if (asJson)
            writer.WriteLine(Json.ToJsonString(new JsonSerializerOptions { Encoder = JsonLayout.Encoder }));
        else if (isScreen)
            Draw(writer);
        else
            Type(writer);
    }

    private void Draw(TextWriter writer)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer) });
        var facts = new Table().RoundedBorder().HideHeaders().AddColumns("", "");
        foreach (var (label, text) in lines)
            facts.AddRow(new Text(label, new Style(decoration: Decoration.Bold)), new Text(text));
        console.Write(facts);
        foreach (var (headers, rows) in tables)
        {
            var table = new Table().RoundedBorder().AddColumns([.. headers.Select(header => $"[bold]{Markup.Escape(header)}[/]")]);
            foreach (var row in rows)
                table.AddRow(row.Select(cell => new Text(cell)));
            console.Write(table);
        }
    }

    private void Type(TextWriter writer)
    {
        Align([.. lines.Select(line => new[] { line.Label, line.Text })]);
        foreach (var (headers, rows) in tables)
        {
            writer.WriteLine();
            Align([headers, .. rows]);
        }

        void Align(string[][] rows)
        {
            string Padded(string cell, int column) => cell.PadRight(rows.Max(row => row[column].Length));
            foreach (var row in rows)
                writer.WriteLine(string.Join("  ", row.Select(Padded)).TrimEnd());
        }
    }
}
