using System.Globalization;

namespace Simulator.Studies;

/// <summary>How a figure is set against its reference.</summary>
internal enum Relation
{
    /// <summary>By what percentage it is lower.</summary>
    Gain,

    /// <summary>By what percentage it is higher.</summary>
    Loss,
    Ratio,
}

/// <summary>Figures that somebody else published, by column and row.</summary>
internal sealed record Citation(string Name, IReadOnlyDictionary<(string Column, string Row), double> Values);

/// <summary>Means over the seeds, with one factor down the rows and every combination of the others across.</summary>
/// <param name="Rows">A factor, <see cref="Measures.Node"/> or <see cref="Measures.Iteration"/>. Null where nothing varies.</param>
internal sealed record Comparison(Heading Heading, Selection Selection, IReadOnlyList<string> Shown, string? Rows) : IView
{
    /// <summary>
    /// Each run is set against its reference before the mean is taken, which takes the demand set's own luck out of the interval.
    /// </summary>
    public Relation? Relation { get; init; }

    /// <summary>A run is left out if it or its reference has this measure above zero.</summary>
    public string? Skip { get; init; }

    public Citation? Source { get; init; }

    public bool HasPlot { get; init; }

    public Factor? RowFactor => Selection.Factors.FirstOrDefault(factor => factor.Name == Rows);

    /// <summary>
    /// A column is named by those of its levels that tell it from the others, and then by its measure if that is needed too.
    /// </summary>
    public IEnumerable<(string Name, Level[] Levels, string Measure)> Columns()
    {
        Factor[] across = [.. Selection.Factors.Where(factor => factor.Name != Rows)];
        return from levels in Factor.Combinations(across)
               from measure in Shown
               let captions = levels.Where((_, factor) => across[factor].Levels.Count > 1).Select(level => level.Caption).ToList()
               select (string.Join(", ", Shown.Count > 1 || captions.Count == 0 ? [.. captions, measure] : captions), levels, measure);
    }

    public ResultTable? Show(ExperimentOutcomes outcomes)
    {
        string[] rows = RowFactor is { } factor ? [.. factor.Levels.Select(level => level.Label)] : Rows is null ? [""] : Parts(outcomes);
        var columns = Columns()
            .Select(column => new Tabulation.Column(
                column.Name, IsPercent(column.Measure), [.. rows.Select(row => Samples(outcomes, column.Levels, column.Measure, row))],
                [.. rows.Select(
                    row => Source is not null && Source.Values.TryGetValue((column.Name, row), out var value) ? value : default(double?))]))
            .Where(column => column.Samples.Any(samples => samples.Length > 0) || column.Cited.Any(value => value is not null))
            .ToList();
        if (columns.Count == 0)
            return null;

        var table = new Tabulation(Rows ?? "", rows, columns, Source?.Name ?? "", outcomes.Seeds);
        var unit = (Shown.Count == 1 ? Shown[0] : "") + (Relation is { } relation ? $" {relation.Name()}" : "")
            + (Shown.All(IsPercent) ? " in %" : "");
        return new ResultTable(Heading, table.Headers, table.Cells, table.WriteCsv, HasPlot ? [table.ToChart(Heading.Title, unit.Trim())] : []);
    }

    private bool IsPercent(string measure) => Relation is null ? Measures.IsShare(measure) : Relation != Studies.Relation.Ratio;

    /// <summary>Nodes stand in the network's order, and iterations in their own.</summary>
    private string[] Parts(ExperimentOutcomes outcomes) =>
    [
        .. outcomes.All.SelectMany(outcome => outcome.Figures).Where(figure => Shown.Contains(figure.Measure))
            .Select(figure => figure.Part).OfType<string>().Distinct()
            .OrderBy(part => Rows == Measures.Iteration ? long.Parse(part, CultureInfo.InvariantCulture) : 0),
    ];

    private double[] Samples(ExperimentOutcomes outcomes, Level[] across, string measure, string row)
    {
        var place = Selection.Factors.TakeWhile(factor => factor.Name != Rows).Count();
        Level[] levels =
            RowFactor is { } down ? [.. across[..place], down.Levels.First(level => level.Label == row), .. across[place..]] : across;
        var part = RowFactor is null && Rows is not null ? row : null;
        return
        [
            .. from pair in outcomes.At(levels, Selection)
               where Skip is null || !(pair.Run.Find(Skip) > 0 || pair.Reference.Find(Skip) > 0)
               let sample = Relate(pair.Run.Find(measure, part), pair.Reference.Find(measure, part)) ?? double.NaN
               where double.IsFinite(sample)
               select IsPercent(measure) ? 100 * sample : sample,
        ];
    }

    private double? Relate(double? value, double? reference)
    {
        var ratio = (value, reference) is (0, 0) ? 1 : value / reference;
        return Relation switch
        {
            Studies.Relation.Gain => 1 - ratio,
            Studies.Relation.Loss => ratio - 1,
            Studies.Relation.Ratio => ratio,
            _ => value,
        };
    }
}
