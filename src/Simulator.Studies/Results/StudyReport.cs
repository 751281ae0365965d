using System.Net;
using System.Text;

namespace Simulator.Studies;

/// <summary>
/// All that a finished study has to show: a CSV file for each table, an SVG file for each plot, and one page that holds both.
/// </summary>
internal sealed class StudyReport
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1c2128; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
        h2 { margin-top: 3rem; border-bottom: 1px solid #d0d7de }
        table { display: block; overflow-x: auto; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
        th, td { padding: .25rem .75rem; border-bottom: 1px solid #d0d7de; text-align: right }
        td { white-space: nowrap }
        th:first-child, td:first-child { text-align: left }
        img { max-width: 100%; margin-top: 1rem }
        .note { color: #57606a }
        .failures { border-left: 4px solid #cf222e; padding-left: 1rem }
        """;

    private readonly Study study;
    private readonly StudyRunner runner;

    public StudyReport(Study study, StudyRunner runner)
    {
        (this.study, this.runner) = (study, runner);
        Sections =
        [
            .. from experiment in study.Experiments
               let outcomes = new ExperimentOutcomes(experiment, run => runner[run])
               select (experiment, outcomes, experiment.Views.Select(view => view.Show(outcomes)).OfType<ResultTable>().ToArray()),
        ];
    }

    public IReadOnlyList<(Experiment Experiment, ExperimentOutcomes ExperimentOutcomes, ResultTable[] Tables)> Sections { get; }

    public IEnumerable<ResultTable> Tables => Sections.SelectMany(section => section.Tables);

    /// <summary>Returns the path of the page, which is written last.</summary>
    public string Write(string folder)
    {
        var page = new StringBuilder(Head());
        foreach (var (experiment, outcomes, exhibits) in Sections)
        {
            OutputFile.Write(Path.Combine(folder, $"{experiment.Name}.runs.csv"), outcomes.WriteCsv);
            page.AppendLine(
                Tag("h2", experiment.Title) + Tag("p", experiment.Text) + Note($"{Words.Count(outcomes.Seeds, "seed")} for each figure."));
            foreach (var exhibit in exhibits)
                page.Append(Write(exhibit, Path.Combine(folder, $"{experiment.Name}.{exhibit.Heading.Name}")));
        }
        var path = Path.Combine(folder, "report.html");
        WriteText(path, page.AppendLine("</html>").ToString());
        return path;
    }

    /// <summary>Writes an exhibit's own files, and returns its part of the page.</summary>
    private static string Write(ResultTable exhibit, string stem)
    {
        OutputFile.Write($"{stem}.csv", exhibit.WriteCsv);
        var part = new StringBuilder(Tag("h3", exhibit.Heading.Title) + Tag("p", exhibit.Heading.Text)).AppendLine("<table>")
            .AppendLine(Row("th", exhibit.Headers));
        foreach (var row in exhibit.Rows)
            part.AppendLine(Row("td", row));
        part.AppendLine("</table>");
        foreach (var (index, chart) in exhibit.Charts.Index())
        {
            var svg = chart.ToSvg();
            WriteText(exhibit.Charts.Count == 1 ? $"{stem}.svg" : Invariant($"{stem}.{index + 1}.svg"), svg);

            // As an image, each plot keeps the ids of its clipping paths to itself.
            var data = Convert.ToBase64String(Encoding.UTF8.GetBytes(svg));
            part.AppendLine(Invariant($"<img alt=\"{WebUtility.HtmlEncode(chart.Title)}\" src=\"data:image/svg+xml;base64,{data}\">"));
        }
        return part.ToString();

        static string Row(string cell, string[] texts) => $"<tr>{string.Concat(texts.Select(text => Tag(cell, text)))}</tr>";
    }

    private static void WriteText(string path, string text) => OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private static string Tag(string name, string text) =>
        name == "p" && text == "" ? "" : $"<{name}>{WebUtility.HtmlEncode(text)}</{name}>";

    private static string Note(string text) => $"<p class=\"note\">{WebUtility.HtmlEncode(text)}</p>";

    private string Head()
    {
        var failures = string.Concat(runner.Failures.Select(failure => Tag("li", $"{failure.Run}: {failure.Cause}")));
        return $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            {Tag("title", study.Title)}
            <style>{Style}</style>
            {Tag("h1", study.Title)}{Tag("p", study.Text)}
            {Note($"{Words.Count(runner.Count, "run")}. Each figure is a mean over seeds, with half the width of its 95% confidence interval.")}
            {(study.IsQuick ? Note("This is the quick size. Its figures show trends, and are not to be compared with a source's.") : "")}
            {(failures == "" ? "" : $"<div class=\"failures\"><p>These runs failed, and are in no figure:</p><ul>{failures}</ul></div>")}

            """;
    }
}
