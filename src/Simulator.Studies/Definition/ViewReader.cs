using Simulator.Reports;

namespace Simulator.Studies;

/// <summary>Reads an experiment's <c>show</c>: the tables and plots to make of its runs.</summary>
/// <param name="isQuick">A quick size lacks some levels, so it needs no note on a source's figures for them.</param>
internal sealed class ViewReader(Experiment experiment, Findings findings, bool isQuick)
{
    /// <summary>In capitals. The table of all runs has the first.</summary>
    private readonly HashSet<string> takenNames = ["RUNS"];

    private IEnumerable<string> FactorNames => experiment.Factors.Select(factor => factor.Name);

    public List<IView> ReadAll(Element? show)
    {
        if (show is null)
            return [.. Measures.Of(experiment.Kind).Where(measure => !Measures.IsOfSearch(measure)).Select(UsualView)];

        var views = new List<IView>();
        foreach (var view in show.Items())
            views.Add(view["region"] is null ? ReadComparison(view) : ReadRegion(view));
        return views;
    }

    private static SwitchCost[] ReadPrices(Element? grid)
    {
        grid.Allow("a", "b", "c");
        SwitchCost[] prices =
        [
            .. from a in ReadGridAxis(grid?["a"], usual: 0)
               from b in ReadGridAxis(grid?["b"], usual: 1)
               from c in ReadGridAxis(grid?["c"], usual: 1)
               select new SwitchCost(a, b, c),
        ];
        if (prices.Any(price => !price.IsSensible))
            grid!.Fault($"every price must be {SwitchCost.Wanted}");
        return prices;
    }

    private static double[] ReadGridAxis(Element? values, double usual) => values is null
        ? [usual]
        : [.. values.Items().Select(value => value.AsNumber()).Distinct().Order().Take(BandRegion.MostPoints)];

    private static PlotAxes? ReadPlot(Element? plot)
    {
        if (plot is null)
            return new PlotAxes();
        if (plot.Value is not null || plot.IsList)
            return plot.OneOf(["true", "false"], "choice") == "true" ? new PlotAxes() : null;

        plot.Allow("x", "y", "log");
        var logarithmic = plot["log"]?.Items().SomeOf(["x", "y"], "axis") ?? [];
        return new PlotAxes(plot["x"]?.AsText(), plot["y"]?.AsText())
        {
            HasLogarithmicX = logarithmic.Contains("x"),
            HasLogarithmicY = logarithmic.Contains("y"),
        };
    }

    /// <summary>One measure, with the first factor set against the others.</summary>
    private Comparison UsualView(string measure)
    {
        var rows = FactorNames.FirstOrDefault();
        return new Comparison(new ViewHeading(measure, measure, ""), RunSelection.AllOf(experiment), [measure], rows)
        {
            Plot = rows is null ? null : new PlotAxes(),
        };
    }

    private Comparison ReadComparison(Element view)
    {
        view.Allow("name", "title", "text", "measure", "rows", "where", "against", "as", "skip", "plot", "source");
        var rows = ReadRows(view["rows"]);
        var measureItems = view.Required("measure").Items();
        var hasReference = view["against"] is not null;
        if (!hasReference)
            view["as"]?.Fault("this needs 'against'");

        var heading = ReadHeading(view);
        var selection = ReadSelection(view);
        var measures = measureItems.SomeOf(Measures.Of(experiment.Kind, rows ?? ""), "measure");
        var comparison = new Comparison(heading, selection, [.. measures.Distinct()], rows)
        {
            Relation = hasReference ? view["as"]?.As<Relation>() ?? Relation.Gain : null,
            Skip = view["skip"]?.OneOf(Measures.Of(experiment.Kind), "measure"),
            Plot = ReadPlot(view["plot"]),
        };
        return view["source"] is { } source ? comparison with { Source = ReadSource(source, comparison) } : comparison;
    }

    private string? ReadRows(Element? rows)
    {
        if (rows is null)
            return FactorNames.FirstOrDefault();
        string[] parts = experiment.Kind == RunKind.Plan ? [Measures.Node, Measures.Iteration] : [];
        return rows.OneOf([.. FactorNames, .. parts], "factor");
    }

    private Citation ReadSource(Element source, Comparison comparison)
    {
        source.Allow("name", "values");
        var values = new Dictionary<(string, string), double>();
        var columns = comparison.Columns().ToList();
        foreach (var cited in source.Required("values").Members())
        {
            var column = columns.Find(each => each.AnswersTo(cited.Name));
            if (column is null)
                NoteLeftOut(cited, "column", columns.Select(each => each.Name));

            foreach (var row in cited.Members())
            {
                var value = row.AsNumber();
                if (column is null)
                    continue;
                values[(column.Name, row.Name)] = value;
                if (comparison.RowFactor is { } factor && !factor.Labels.Contains(row.Name))
                    NoteLeftOut(row, "row", factor.Labels);
            }
        }

        return new Citation(source.Text("name"), values);
    }

    /// <summary>
    /// This is no fault, since a study that has been cut down keeps the figures for its other levels.
    /// </summary>
    private void NoteLeftOut(Element cited, string kind, IEnumerable<string> known)
    {
        if (isQuick)
            return;
        var names = Display.ShortList([.. known.Select(name => Words.Quote(name))]);
        findings.Note(
            $"in '{experiment.Name}', a source's {kind} {Words.Quote(cited.Name)} is left out, "
            + $"since the table has only {names}");
    }

    private BandRegion ReadRegion(Element view)
    {
        var grids = view["region"]!;
        view.Allow("name", "title", "text", "region", "where", "against");
        grids.Allow("wavelength-cost", "band-cost");
        view.Required("against");

        var heading = ReadHeading(view);
        var selection = ReadSelection(view);
        var wavelengthPrices = ReadPrices(grids["wavelength-cost"]);
        var bandPrices = ReadPrices(grids["band-cost"]);
        if (selection.Factors.FirstOrDefault(factor => factor.Levels.Count > 1) is { } open)
            view.Fault($"a region is for one level of each factor, so 'where' must choose one of '{open.Name}'");
        if ((long)wavelengthPrices.Length * bandPrices.Length > BandRegion.MostPoints)
            view.Fault($"a region has at most {BandRegion.MostPoints} points");
        return new BandRegion(heading, selection, wavelengthPrices, bandPrices);
    }

    private ViewHeading ReadHeading(Element view)
    {
        var name = view.ReserveOwnName(takenNames);
        return new ViewHeading(name, view["title"]?.AsText() ?? name, view["text"].Prose());
    }

    private RunSelection ReadSelection(Element view)
    {
        var chosen = ReadLevels(view["where"]);
        var against = ReadLevels(view["against"]);
        if (against.Values.Any(levels => levels.Length > 1))
            view["against"]!.Fault("this takes one level of a factor");

        var shown = experiment.Factors.Select(factor => factor with { Levels = ShownLevels(factor) });
        var references = experiment.Factors.Select(factor => against.GetValueOrDefault(factor.Name)?.FirstOrDefault());
        return new RunSelection([.. shown], [.. references]);

        IReadOnlyList<Level> ShownLevels(Factor factor)
        {
            if (chosen.TryGetValue(factor.Name, out var levels))
                return levels;

            // A level set against itself says nothing, unless another factor differs too.
            if (against.Count == 1 && against.TryGetValue(factor.Name, out var reference))
                return [.. factor.Levels.Where(level => !reference.Contains(level))];
            return factor.Levels;
        }
    }

    /// <summary>By the name of their factor, and in its order.</summary>
    private Dictionary<string, Level[]> ReadLevels(Element? choices)
    {
        var chosen = new Dictionary<string, Level[]>();
        foreach (var field in choices.Members())
        {
            if (field.NamedOneOf(FactorNames, "factor") is not { } name)
                continue;
            var factor = experiment.Factors.First(each => each.Name == name);
            var labels = field.Items().SomeOf(factor.Labels, "level");
            chosen[name] = [.. factor.Levels.Where(level => labels.Contains(level.Label))];
        }
        return chosen;
    }
}
