namespace Simulator.Studies;

/// <summary>Reads an experiment's <c>show</c>: the tables and plots to make of its runs.</summary>
/// <param name="isQuick">A quick size lacks some levels, so a source's figures may then name rows and columns that are not there.</param>
internal sealed class ViewFields(Experiment experiment, bool isQuick)
{
    private readonly HashSet<string> names = ["RUNS"];

    /// <summary>Without any, the first factor is set against the others, by the costs that the runs have.</summary>
    public IView[] ReadAll(Element? show) => show is null
        ? [.. UsualViews()]
        : [.. show.Items().Select(view => view["region"] is null ? ReadComparison(view) : (IView)ReadRegion(view))];

    private static SwitchCost[] Prices(Element? grid)
    {
        grid.Allow("a", "b", "c");
        SwitchCost[] prices =
            [.. from a in Values("a", 0) from b in Values("b", 1) from c in Values("c", 1) select new SwitchCost(a, b, c)];
        if (prices.Any(price => !price.IsSensible))
            grid!.Fault($"every price must be {SwitchCost.Wanted}");
        return prices;

        double[] Values(string name, double usual) =>
            grid?[name] is { } values
                ? [.. values.Items().Select(value => value.AsNumber()).Distinct().Order().Take(BandRegion.MostPoints)]
                : [usual];
    }

    private IEnumerable<IView> UsualViews() =>
        from measure in Measures.Of(experiment.Kind)
        let rows = experiment.Factors.Count > 0 ? experiment.Factors[0].Name : null
        select new Comparison(new Heading(measure, measure, ""), new Selection(experiment.Factors, []), [measure], rows)
        {
            HasPlot = rows is not null,
        };

    private Comparison ReadComparison(Element view)
    {
        view.Allow("name", "title", "text", "measure", "rows", "where", "against", "as", "skip", "plot", "source");
        string[] parts = experiment.Kind == RunKind.Plan ? [Measures.Node, Measures.Iteration] : [];
        var rows = view["rows"] is { } named
            ? named.OneOf(named.AsText(), [.. experiment.Factors.Select(factor => factor.Name), .. parts], "factor")
            : experiment.Factors.Select(factor => factor.Name).FirstOrDefault();
        var measures =
            view.Required("measure").Items().Select(each => each.OneOf(each.AsText(), Measures.Of(experiment.Kind, rows ?? ""), "measure"));
        if (view["as"] is { } alone && view["against"] is null)
            alone.Fault("this needs 'against'");

        var comparison = new Comparison(ReadHeading(view), ReadSelection(view), [.. measures.OfType<string>().Distinct()], rows)
        {
            Relation = view["against"] is null ? null : view["as"]?.As<Relation>() ?? Relation.Gain,
            Skip = view["skip"] is { } skip ? skip.OneOf(skip.AsText(), Measures.Of(experiment.Kind), "measure") : null,
            HasPlot = view["plot"] is not { } plot || plot.OneOf(plot.AsText(), ["true", "false"], "choice") == "true",
        };
        return view["source"] is { } source ? comparison with { Source = ReadSource(source, comparison) } : comparison;
    }

    private Citation ReadSource(Element source, Comparison comparison)
    {
        source.Allow("name", "values");
        var values = new Dictionary<(string, string), double>();
        foreach (var column in source.Required("values").Members())
        {
            if (!isQuick)
                column.OneOf(column.Name, comparison.Columns().Select(each => each.Name), "column");
            foreach (var row in column.Members())
            {
                if (!isQuick && comparison.RowFactor is { } factor)
                    row.OneOf(row.Name, factor.Levels.Select(level => level.Label), "row");
                values[(column.Name, row.Name)] = row.AsNumber();
            }
        }
        return new Citation(source.Text("name"), values);
    }

    private BandRegion ReadRegion(Element view)
    {
        view.Allow("name", "title", "text", "region", "where", "against");
        view["region"].Allow("wavelength-cost", "band-cost");
        view.Required("against");
        var region = new BandRegion(
            ReadHeading(view), ReadSelection(view), Prices(view["region"]!["wavelength-cost"]), Prices(view["region"]!["band-cost"]));
        if (region.Selection.Factors.FirstOrDefault(factor => factor.Levels.Count > 1) is { } open)
            view.Fault($"a region is for one level of each factor, so 'where' must choose one of '{open.Name}'");
        if ((long)region.WavelengthPrices.Length * region.BandPrices.Length > BandRegion.MostPoints)
            view.Fault($"a region has at most {BandRegion.MostPoints} points");
        return region;
    }

    private Heading ReadHeading(Element view)
    {
        var name = view.Required("name") is { } given ? given.Claim(given.AsText(), names) : "";
        return new Heading(name, view["title"]?.AsText() ?? name, view["text"].Prose());
    }

    private Selection ReadSelection(Element view)
    {
        var (kept, against) = (Levels(view["where"]), Levels(view["against"]));
        if (against.Values.Any(levels => levels.Length > 1))
            view["against"]!.Fault("this takes one level of a factor");

        // A level set against itself says nothing, unless another factor differs too.
        bool Shows(Factor factor, Level level) => kept.TryGetValue(factor.Name, out var levels)
            ? levels.Contains(level)
            : !(against.Count == 1 && against.GetValueOrDefault(factor.Name)?.Contains(level) == true);
        return new Selection(
            [.. experiment.Factors.Select(factor => factor with { Levels = [.. factor.Levels.Where(level => Shows(factor, level))] })],
            [.. experiment.Factors.Select(factor => against.GetValueOrDefault(factor.Name)?.FirstOrDefault())]);
    }

    private Dictionary<string, Level[]> Levels(Element? choices)
    {
        var (chosen, known) = (new Dictionary<string, Level[]>(), experiment.Factors.Select(factor => factor.Name));
        foreach (var field in choices.Members().Where(field => field.OneOf(field.Name, known, "factor") is not null))
        {
            var levels = experiment.Factors.First(factor => factor.Name == field.Name).Levels;
            string?[] labels = [.. field.Items().Select(item => item.OneOf(item.AsText(), levels.Select(level => level.Label), "level"))];
            chosen[field.Name] = [.. levels.Where(level => labels.Contains(level.Label))];
        }
        return chosen;
    }
}
