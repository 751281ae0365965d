using Simulator.Reports;

namespace Simulator.Studies;

/// <summary>
/// All that a finished study has to show: a CSV file for each table, an SVG file for each plot, and a page of both.
/// </summary>
internal sealed class StudyReport(Study study, StudyRunner runner, PlotSize plotSize)
{
    private readonly ExperimentResults[] results = [.. study.Experiments.Select(each => ResultsOf(each, runner))];

    public IEnumerable<ResultTable> Tables => results.SelectMany(each => each.Tables);

    /// <summary>Returns the path of the page, which is written last.</summary>
    public string Write(string folder)
    {
        var sections = new List<ReportSection>();
        foreach (var each in results)
            sections.Add(WriteFiles(each, folder));

        var page = new TableReport(study.Title, Introduction(), sections) { Warning = FailureWarning() };
        var path = Path.Combine(folder, "report.html");
        OutputFile.Write(path, page.Write);
        return path;
    }

    private static ExperimentResults ResultsOf(Experiment experiment, StudyRunner runner)
    {
        var outcomes = new ExperimentOutcomes(experiment, runner.OutcomeOf);
        var tables = experiment.Views.Select(view => view.Show(outcomes)).OfType<ResultTable>();
        return new ExperimentResults(experiment, outcomes, [.. tables]);
    }

    /// <summary>The seeds and the options, with those of each level that goes by a name of its own.</summary>
    private static string NoteOn(Experiment experiment, ExperimentOutcomes outcomes)
    {
        var named =
            from factor in experiment.Factors
            from level in factor.Levels
            where level.Parameters.Any(parameter => parameter.Name != factor.Name || parameter.Value != level.Label)
            select $"{level.Label}: {Parameter.Spell(level.Parameters)}.";
        var seeds = $"{Words.Count(outcomes.Seeds, "seed")} for each figure.";
        return string.Join(' ', [seeds, $"Options: {outcomes.Options}.", .. named]);
    }

    /// <summary>Writes an experiment's own files, and returns its part of the page.</summary>
    private ReportSection WriteFiles(ExperimentResults ofExperiment, string folder)
    {
        var (experiment, outcomes, tables) = ofExperiment;
        var stem = Path.Combine(folder, experiment.Name);
        OutputFile.Write($"{stem}.runs.csv", outcomes.WriteCsv);

        var note = NoteOn(experiment, outcomes);
        var shown = new List<ReportTable>();
        foreach (var table in tables)
            shown.Add(WriteFiles(table, $"{stem}.{table.Heading.Name}", note));
        return new ReportSection(experiment.Title, experiment.Text, note, shown);
    }

    private ReportTable WriteFiles(ResultTable table, string stem, string options)
    {
        OutputFile.Write($"{stem}.csv", table.WriteCsv);
        var images = new List<ReportImage>();
        foreach (var (index, chart) in table.Charts.Index())
        {
            var svg = (chart with { Size = plotSize, Options = options }).ToSvg();
            var path = table.Charts.Count == 1 ? $"{stem}.svg" : Invariant($"{stem}.{index + 1}.svg");
            OutputFile.Write(path, stream => stream.Write(svg));
            images.Add(new ReportImage(chart.Title, svg));
        }
        return new ReportTable(table.Heading.Title, table.Heading.Text, table.Headers, table.Rows, images);
    }

    private List<string> Introduction()
    {
        var runs = Words.Count(runner.Count, "run");
        List<string> paragraphs =
        [
            study.Text,
            $"{runs}. Each figure is a mean over seeds, with half the width of its 95% confidence interval.",
        ];
        if (study.IsQuick)
            paragraphs.Add("This is the quick size. Its figures show trends, and are not to be compared with a source's.");
        return paragraphs;
    }

    private ReportWarning? FailureWarning()
    {
        string[] failures = [.. runner.Failures.Select(failure => $"{failure.Run}: {failure.Cause}")];
        return failures.Length == 0 ? null : new ReportWarning("These runs failed, and are in no figure:", failures);
    }

    private sealed record ExperimentResults(Experiment Experiment, ExperimentOutcomes Outcomes, ResultTable[] Tables);
}
