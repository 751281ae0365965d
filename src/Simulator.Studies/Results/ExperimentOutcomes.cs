namespace Simulator.Studies;

/// <summary>A run and its reference. Both had the same seed, and so the same demands.</summary>
internal readonly record struct OutcomePair(RunOutcome Run, RunOutcome Reference);

/// <summary>The outcomes of one experiment's runs.</summary>
internal sealed class ExperimentOutcomes(Experiment experiment, Func<Run, RunOutcome> outcomeOf)
{
    private readonly ILookup<string, Run> runsByLevels = experiment.Runs.ToLookup(run => KeyOf(run.Levels));

    public IEnumerable<RunOutcome> All => experiment.Runs.Select(outcomeOf);

    /// <summary>How many each combination of levels is run with.</summary>
    public int Seeds => runsByLevels.FirstOrDefault()?.Count() ?? 0;

    /// <summary>Whether its figures are in slots and Gbit/s.</summary>
    public bool HasModes =>
        experiment.Runs.DistinctBy(run => run.Spec.NetworkText).All(run => run.Spec.ReadNetwork().HasModes);

    /// <summary>
    /// Those whose levels all gave the same figures, but for the time, whatever the other levels and the seed.
    /// </summary>
    public IEnumerable<Factor> IdleFactors => experiment.Factors.Where(IsIdle);

    public string OptionsAt(IEnumerable<Level> levels) => Parameter.Spell(experiment.ParametersAt(levels));

    /// <summary>The runs at some levels, each with its reference, where neither failed.</summary>
    public IEnumerable<OutcomePair> At(Level[] levels, RunSelection selection)
    {
        var runs = runsByLevels[KeyOf(levels)];
        var references = runsByLevels[KeyOf(selection.ReferenceOf(levels))];
        return runs
            .Zip(references, (run, reference) => new OutcomePair(outcomeOf(run), outcomeOf(reference)))
            .Where(pair => pair.Run.Failure is null && pair.Reference.Failure is null);
    }

    /// <summary>A row for each run, and one more for each node or iteration that it has figures of.</summary>
    public void WriteCsv(Stream stream)
    {
        var columns = new List<(string Name, Func<CsvRow, object?> Cell)>();
        foreach (var (index, factor) in experiment.Factors.Index())
            columns.Add((factor.Name, row => row.Run.Levels[index].Label));
        columns.Add(("seed", row => row.Run.Seed));
        columns.Add(("part", row => row.Part));
        foreach (var measure in All.SelectMany(outcome => outcome.Figures).Select(figure => figure.Measure).Distinct())
            columns.Add((HeaderOf(measure), row => outcomeOf(row.Run).Find(measure, row.Part)));
        columns.Add(("failure", row => outcomeOf(row.Run).Failure));
        columns.Add(("release", _ => ThisRelease.Name));
        columns.Add(("options", row => OptionsAt(row.Run.Levels)));

        var rows =
            from run in experiment.Runs
            from part in outcomeOf(run).Figures.Select(figure => figure.Part).Prepend(null).Distinct()
            select new CsvRow(run, part);
        CsvOutput.Write(stream, rows, columns);
    }

    /// <summary>With each label's length, so that no two lists of labels have one key.</summary>
    private static string KeyOf(IEnumerable<Level> levels) =>
        string.Concat(levels.Select(level => $"{level.Label.Length}:{level.Label}"));

    private bool IsIdle(Factor factor, int place)
    {
        if (factor.Levels.Count < 2 || All.Any(outcome => outcome.Failure is not null))
            return false;
        return experiment.Runs
            .GroupBy(run => (run.Seed, KeyOf(run.Levels.Where((_, other) => other != place))), UntimedFiguresOf)
            .All(alike => alike.All(figures => figures.SequenceEqual(alike.First())));

        IEnumerable<Figure> UntimedFiguresOf(Run run) =>
            outcomeOf(run).Figures.Where(figure => figure.Measure != Measures.Seconds);
    }

    /// <summary>"wavelengths" or "overlap" may be both what was asked for and what was found.</summary>
    private string HeaderOf(string measure) =>
        experiment.Factors.Any(factor => factor.Name == measure) ? $"measured-{measure}" : measure;

    private sealed record CsvRow(Run Run, string? Part);
}
