using Simulator.Reports;

namespace Simulator.Studies;

/// <summary>
/// All that a finished study has to show: a CSV file for each table, an SVG file for each plot, and a page of both.
/// </summary>
internal sealed class StudyReport(Study study, StudyRunner runner, PlotSize plotSize)
{
    private readonly ExperimentResults[] results = [.. study.Experiments.Select(each => ResultsOf(each, runner))];

    public IEnumerable<ResultTable> Tables =>
        results.SelectMany(each => each.Views).Select(shown => shown.Table).OfType<ResultTable>();

    /// <summary>What the file asked for in vain.</summary>
    public IEnumerable<string> Notes => results.SelectMany(NotesOn);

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
        var views = experiment.Views.Select(view => new ShownView(view, view.Show(outcomes)));
        return new ExperimentResults(experiment, outcomes, [.. views]);
    }

    private static IEnumerable<string> NotesOn(ExperimentResults ofExperiment)
    {
        var (experiment, outcomes, views) = ofExperiment;
        foreach (var factor in outcomes.IdleFactors)
            yield return $"In '{experiment.Name}', the factor '{factor.Name}' changed no figure but the time.";

        foreach (var (view, _) in views.Where(shown => shown.Table is null && experiment.NamesViews))
        {
            yield return $"In '{experiment.Name}', the view '{view.Heading.Name}' is left out: "
                + "none of its runs has its measure, or all failed or were skipped.";
        }
    }

    private static string NoteOn(ExperimentResults ofExperiment, RunSelection shown) =>
        $"{Words.Count(ofExperiment.Outcomes.Seeds, "seed")} for each figure. "
        + ofExperiment.Experiment.DescribeOptions(shown);

    /// <summary>An earlier call may have written more for a view, which would pass for this one's.</summary>
    private static void DeleteOtherFiles(string stem, List<string> written)
    {
        var numbered = Enumerable.Range(1, int.MaxValue)
            .Select(number => PlotPath(stem, number))
            .TakeWhile(File.Exists);
        string[] possible = [$"{stem}.csv", PlotPath(stem, number: null), .. numbered];
        foreach (var path in possible.Except(written))
            File.Delete(path);
    }

    private static string PlotPath(string stem, int? number) =>
        number is null ? $"{stem}.svg" : Invariant($"{stem}.{number}.svg");

    /// <summary>Writes an experiment's own files, and returns its part of the page.</summary>
    private ReportSection WriteFiles(ExperimentResults ofExperiment, string folder)
    {
        var (experiment, outcomes, views) = ofExperiment;
        OutputFile.Write(Path.Combine(folder, $"{experiment.Name}.runs.csv"), outcomes.WriteCsv);

        var tables = new List<ReportTable>();
        foreach (var (view, table) in views)
        {
            var stem = Path.Combine(folder, $"{experiment.Name}.{view.Heading.Name}");
            var written = new List<string>();
            if (table is not null)
                tables.Add(WriteFiles(table, stem, NoteOn(ofExperiment, view.Selection), written));
            DeleteOtherFiles(stem, written);
        }

        var note = string.Join(' ', [NoteOn(ofExperiment, RunSelection.AllOf(experiment)), .. NotesOn(ofExperiment)]);
        return new ReportSection(experiment.Title, experiment.Text, note, tables);
    }

    /// <param name="written">Gets the files' paths.</param>
    private ReportTable WriteFiles(ResultTable table, string stem, string options, List<string> written)
    {
        OutputFile.Write($"{stem}.csv", table.WriteCsv);
        written.Add($"{stem}.csv");

        var images = new List<ReportImage>();
        foreach (var (index, chart) in table.Charts.Index())
        {
            var svg = (chart with { Size = plotSize, Options = options }).ToSvg();
            var path = PlotPath(stem, table.Charts.Count == 1 ? null : index + 1);
            OutputFile.Write(path, stream => stream.Write(svg));
            written.Add(path);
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
            paragraphs.Add("This is the quick size. It shows trends, and is not to be compared with a source.");
        return paragraphs;
    }

    private ReportWarning? FailureWarning()
    {
        string[] failures = [.. runner.Failures.Select(failure => $"{failure.Run}: {failure.Cause}")];
        return failures.Length == 0 ? null : new ReportWarning("These runs failed, and are in no figure:", failures);
    }

    private sealed record ExperimentResults(Experiment Experiment, ExperimentOutcomes Outcomes, ShownView[] Views);

    /// <param name="Table">Null if no run has anything for the view.</param>
    private sealed record ShownView(IView View, ResultTable? Table);
}
