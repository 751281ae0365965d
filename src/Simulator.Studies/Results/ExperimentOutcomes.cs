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

    /// <summary>Those that all its runs start from.</summary>
    public string Options => Parameter.Spell(experiment.Parameters);

    /// <summary>Whether its figures are in slots and Gbit/s.</summary>
    public bool HasModes =>
        experiment.Runs.DistinctBy(run => run.Spec.NetworkText).All(run => run.Spec.ReadNetwork().HasModes);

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
        columns.Add(("options", row => Parameter.Spell(experiment.ParametersAt(row.Run.Levels))));

        var rows =
            from run in experiment.Runs
            from part in outcomeOf(run).Figures.Select(figure => figure.Part).Prepend(null).Distinct()
            select new CsvRow(run, part);
        CsvOutput.Write(stream, rows, columns);
    }

    /// <summary>With each label's length, so that no two lists of labels have one key.</summary>
    private static string KeyOf(IEnumerable<Level> levels) =>
        string.Concat(levels.Select(level => $"{level.Label.Length}:{level.Label}"));

    /// <summary>"wavelengths" or "overlap" may be both what was asked for and what was found.</summary>
    private string HeaderOf(string measure) =>
        experiment.Factors.Any(factor => factor.Name == measure) ? $"measured-{measure}" : measure;

    private sealed record CsvRow(Run Run, string? Part);
}
