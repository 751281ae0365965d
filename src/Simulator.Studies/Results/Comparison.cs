using System.Globalization;
using Simulator.Reports;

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
internal sealed record Citation(string Name, IReadOnlyDictionary<(string Column, string Row), double> Values)
{
    public double? Find(string column, string row) => Values.TryGetValue((column, row), out var value) ? value : null;
}

/// <summary>Means over the seeds, with one factor down the rows and every combination of the others across.</summary>
/// <param name="Rows">
/// A factor, <see cref="Measures.Node"/> or <see cref="Measures.Iteration"/>. Null where nothing varies.
/// </param>
internal sealed record Comparison(
    ViewHeading Heading,
    RunSelection Selection,
    IReadOnlyList<string> ShownMeasures,
    string? Rows) : IView
{
    /// <summary>
    /// Each run is set against its reference before the mean is taken,
    /// which takes the demand set's own luck out of the interval.
    /// </summary>
    public Relation? Relation { get; init; }

    /// <summary>A run is left out if it or its reference has this measure above zero.</summary>
    public string? Skip { get; init; }

    public Citation? Source { get; init; }

    /// <summary>Null for a table alone.</summary>
    public PlotAxes? Plot { get; init; }

    public bool FollowsSearch => Rows == Measures.Iteration || ShownMeasures.Any(Measures.IsOfSearch);

    public Factor? RowFactor => Selection.Factors.FirstOrDefault(factor => factor.Name == Rows);

    public IEnumerable<Column> Columns()
    {
        Factor[] across = [.. Selection.Factors.Where(factor => factor.Name != Rows)];
        return from levels in Factor.Combinations(across)
               from measure in ShownMeasures
               select new Column(NamePartsOf(across, levels, measure), levels, measure);
    }

    public ResultTable? Show(ExperimentOutcomes outcomes)
    {
        var rows = RowLabels(outcomes);
        var columns = Columns().Select(column => Fill(column, rows, outcomes)).Where(each => !each.IsEmpty).ToList();
        if (columns.Count == 0)
            return null;

        var table = new SampleTable(Rows ?? "", rows, columns, Source?.Name ?? "", outcomes.Seeds);
        CurveChart[] charts = Plot is null ? [] : [ChartOf(table, Plot, outcomes.HasModes)];
        return new ResultTable(Heading, table.Headers, table.Rows, table.WriteCsv, charts);
    }

    private NamePart[] NamePartsOf(Factor[] across, Level[] levels, string measure) =>
    [
        .. levels.Zip(across, (level, factor) => new NamePart(level.Caption, IsTelling: factor.Levels.Count > 1)),
        new NamePart(measure, IsTelling: ShownMeasures.Count > 1),
    ];

    private CurveChart ChartOf(SampleTable table, PlotAxes axes, bool hasModes)
    {
        var xTitle = axes.XTitle ?? AxisTitles.OfRows(Rows ?? "");
        var yTitle = axes.YTitle ?? AxisTitles.OfMeasures(ShownMeasures, Relation, hasModes);
        return table.ToChart(Heading.Title, xTitle, yTitle) with
        {
            HasLogarithmicX = axes.HasLogarithmicX,
            HasLogarithmicY = axes.HasLogarithmicY,
        };
    }

    private bool IsPercent(string measure) =>
        Relation is null ? Measures.IsShare(measure) : Relation != Studies.Relation.Ratio;

    /// <summary>Nodes stand in the network's order, and iterations in their own.</summary>
    private string[] RowLabels(ExperimentOutcomes outcomes)
    {
        if (Rows is null)
            return [""];
        if (RowFactor is { } factor)
            return [.. factor.Labels];

        var parts = outcomes.All
            .SelectMany(outcome => outcome.Figures)
            .Where(figure => ShownMeasures.Contains(figure.Measure))
            .Select(figure => figure.Part)
            .OfType<string>()
            .Distinct();
        return Rows == Measures.Iteration
            ? [.. parts.OrderBy(part => long.Parse(part, CultureInfo.InvariantCulture))]
            : [.. parts];
    }

    private SampleColumn Fill(Column column, string[] rows, ExperimentOutcomes outcomes) => new(
        column.Name,
        IsPercent(column.Measure),
        Samples: [.. rows.Select(row => Samples(column, row, outcomes))],
        Cited: [.. rows.Select(row => Source?.Find(column.Name, row))],
        Options: [.. rows.Select(row => outcomes.OptionsAt(LevelsOf(column, row)))]);

    private double[] Samples(Column column, string row, ExperimentOutcomes outcomes)
    {
        var part = RowFactor is null && Rows is not null ? row : null;
        var scale = IsPercent(column.Measure) ? 100 : 1;
        return
        [
            .. from pair in outcomes.At(LevelsOf(column, row), Selection)
               where !IsSkipped(pair.Run) && !IsSkipped(pair.Reference)
               let sample = Relate(pair.Run.Find(column.Measure, part), pair.Reference.Find(column.Measure, part))
               where sample is not null && double.IsFinite(sample.Value)
               select scale * sample.Value,
        ];
    }

    /// <summary>A level of every factor: the column's, with the row's in its place among them.</summary>
    private Level[] LevelsOf(Column column, string row)
    {
        if (RowFactor is not { } rowFactor)
            return column.Levels;
        var place = Selection.Factors.TakeWhile(factor => factor.Name != Rows).Count();
        var rowLevel = rowFactor.Levels.First(level => level.Label == row);
        return [.. column.Levels[..place], rowLevel, .. column.Levels[place..]];
    }

    private bool IsSkipped(RunOutcome outcome) => Skip is not null && outcome.Find(Skip) > 0;

    private double? Relate(double? value, double? reference)
    {
        var ratio = value == 0 && reference == 0 ? 1 : value / reference;
        return Relation switch
        {
            Studies.Relation.Gain => 1 - ratio,
            Studies.Relation.Loss => ratio - 1,
            Studies.Relation.Ratio => ratio,
            _ => value,
        };
    }

    /// <param name="IsTelling">Whether it tells a column from the others.</param>
    internal readonly record struct NamePart(string Text, bool IsTelling);

    /// <param name="Parts">Its levels, and then its measure.</param>
    /// <param name="Levels">One of each factor but that of the rows.</param>
    internal sealed record Column(NamePart[] Parts, Level[] Levels, string Measure)
    {
        private const string Separator = ", ";

        public string Name =>
            string.Join(Separator, Parts.Where(part => part.IsTelling).Select(part => part.Text).DefaultIfEmpty(Measure));

        /// <summary>
        /// A name may have the other parts too, so that it still holds when a factor is cut to one level.
        /// </summary>
        public bool AnswersTo(string name)
        {
            var rest = name + Separator;
            foreach (var (text, isTelling) in Parts)
            {
                if (rest.StartsWith(text + Separator, StringComparison.Ordinal))
                    rest = rest[(text + Separator).Length..];
                else if (isTelling)
                    return false;
            }

            return rest == "";
        }
    }
}
