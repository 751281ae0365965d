namespace Simulator.Studies;

/// <summary>The outcomes of one experiment's runs.</summary>
internal sealed class ExperimentOutcomes(Experiment experiment, Func<Run, RunOutcome> outcomeOf)
{
    private readonly ILookup<string, Run> runs = experiment.Runs.ToLookup(run => Key(run.Levels));

    public IEnumerable<RunOutcome> All => experiment.Runs.Select(outcomeOf);

    /// <summary>
    /// The runs at some levels, each with its reference. Both had the same seed, and so the same demands, and neither failed.
    /// </summary>
    public IEnumerable<(RunOutcome Run, RunOutcome Reference)> At(Level[] levels, Selection selection) =>
        runs[Key(levels)].Select(outcomeOf).Zip(runs[Key(selection.ReferenceOf(levels))].Select(outcomeOf))
            .Where(pair => pair is ({ Failure: null }, { Failure: null }));

    public int Seeds => runs.Select(same => same.Count()).FirstOrDefault();

    /// <summary>A row for each run, or for each figure that is of a node or an iteration.</summary>
    public void WriteCsv(Stream stream)
    {
        var measures = All.SelectMany(outcome => outcome.Figures).Select(figure => figure.Measure).Distinct();
        var rows = experiment.Runs.SelectMany(
            run => outcomeOf(run).Figures.Select(figure => figure.Part).Prepend(null).Distinct().Select(part => (Run: run, Part: part)));
        CsvOutput.Write(stream, rows,
        [
            .. experiment.Factors.Select((factor, index) => Column(factor.Name, row => row.Run.Levels[index].Label)),
            Column("seed", row => row.Run.Seed),
            Column("part", row => row.Part),

            // "wavelengths" or "overlap" may be both what was asked for and what was found.
            .. measures.Select(measure => Column(
                experiment.Factors.Any(factor => factor.Name == measure) ? $"measured-{measure}" : measure,
                row => outcomeOf(row.Run).Find(measure, row.Part))),
            Column("failure", row => outcomeOf(row.Run).Failure),
        ]);

        static (string, Func<(Run Run, string? Part), object?>) Column(string name, Func<(Run Run, string? Part), object?> cell) =>
            (name, cell);
    }

    private static string Key(IEnumerable<Level> levels) => string.Concat(levels.Select(level => $"{level.Label.Length}:{level.Label}"));
}
