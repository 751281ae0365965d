using System.Text.Json;
using System.Text.Json.Nodes;

namespace Simulator.Cli;

/// <summary>Two plans or two runs, side by side.</summary>
internal sealed class ComparisonSummary(Side a, Side b)
{
    private readonly Summary summary = new();

    private bool BothHaveModes => a.HasModes && b.HasModes;

    /// <param name="network">Without one there is no stretch.</param>
    public static Summary Of(Side a, Side b, Network? network)
    {
        var comparison = new ComparisonSummary(a, b);
        comparison.AddFiles();
        comparison.AddDemands();
        comparison.AddOptions();
        comparison.AddFigures(network);
        comparison.AddRejections();
        comparison.AddLinks();
        return comparison.summary;
    }

    private static string Signed(double difference) => $"{difference:+#,0.##;-#,0.##;0}";

    private static string Change(double? from, double? to)
    {
        if (to - from is not { } difference || Math.Round(difference, digits: 2) == 0)
            return "";
        return from > 0 ? $"{Signed(difference)} ({difference / from:+0.0%;-0.0%;0%})" : Signed(difference);
    }

    private static string TextOf(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "not set",
        JsonValueKind.String => (string)value!,
        _ => value.ToJsonString(),
    };

    private static JsonNode? ValueOf(PlanningOption option, PlanningOptions options) => option.ToJson(options) switch
    {
        SwitchCost price => ValueSyntax.Spell(price),
        var value => JsonSerializer.SerializeToNode(value),
    };

    /// <summary>Each figure by its label, and by its path in JSON.</summary>
    private IEnumerable<(string Label, string? Group, string Name, double? Value)> FiguresOf(
        Side side,
        Network? network)
    {
        yield return ("Demands carried", null, "carried", side.Demands.Count);
        yield return ("Lightpaths carried", null, "lightpaths", side.Demands.Values.Sum(demand => demand.Lightpaths));
        var gbps = Summary.SumOfRates(side.Demands.Values.Select(demand => demand.Gbps));
        yield return ("Gbit/s carried", null, "gbps", side.HasModes ? gbps : null);
        yield return ("Demands rejected", null, "rejected", side.Rejected.Count);
        foreach (var (name, value) in side.Cost.Figures)
            yield return ($"Cost: {CostWords.NameOf(name, BothHaveModes)}", "cost", name, value);

        var stretch = network is null ? null : side.StretchIn(network);
        yield return ("Mean stretch", "stretch", "mean", stretch?.Mean);
        yield return ("Worst stretch", "stretch", "worst", stretch?.Worst);
        yield return ("Moves", null, "rerouted", side.Run?.Moves);
        yield return ("Lightpath-hours lit", null, "lightpathHours", side.Run?.LightpathHours);
        yield return ("Lightpath-hours lost", null, "lightpathHoursLost", side.Run?.LightpathHoursLost);
    }

    private JsonObject JsonOf(Side side, Network? network)
    {
        var json = new JsonObject { ["file"] = side.Name };
        if (side.HasModes)
            json["units"] = Summary.SlotUnits();
        foreach (var (_, group, name, value) in FiguresOf(side, network).Where(figure => figure.Value is not null))
        {
            if (group is not null)
                json.TryAdd(group, new JsonObject());
            var holder = group is null ? json : json[group]!;
            holder[name] = value;
        }

        return json;
    }

    private IEnumerable<LoadRow> PeaksOfLinks() =>
        from link in a.Peaks!.Keys.Union(b.Peaks!.Keys)
        select new LoadRow(link.Span, link.From, a.Peaks!.GetValueOrDefault(link), b.Peaks!.GetValueOrDefault(link));

    private IEnumerable<LoadRow> TrafficOverSpans() =>
        from span in a.CircuitsBySpan.Concat(b.CircuitsBySpan).Select(each => each.Key).Distinct()
        select new LoadRow(span, From: null, a.CircuitsBySpan[span].Sum(SizeOf), b.CircuitsBySpan[span].Sum(SizeOf));

    /// <summary>A plan does not say how wide its modes are, so with modes this is in whole Gbit/s.</summary>
    private long SizeOf(PlanCircuit circuit) =>
        BothHaveModes && circuit.Gbps is { } gbps ? (long)Math.Ceiling(gbps) : circuit.Lightpaths;

    private void AddFiles()
    {
        summary.Line("A", a.Name);
        summary.Line("B", b.Name);
        summary.Json["kind"] = a.Run is null ? "plans" : "runs";
    }

    private void AddDemands()
    {
        var inA = a.Demands;
        var inB = b.Demands;
        string[] onlyInA = [.. inA.Keys.Where(id => !inB.ContainsKey(id))];
        string[] onlyInB = [.. inB.Keys.Where(id => !inA.ContainsKey(id))];
        string[] inBoth = [.. inA.Keys.Where(inB.ContainsKey)];
        string[] resized = [.. inBoth.Where(id => !inA[id].HasSizeOf(inB[id]))];
        string[] otherHours = [.. inBoth.Except(resized).Where(id => !inA[id].HasHoursOf(inB[id]))];

        (string[] Ids, string Trait)[] kinds =
        [
            (onlyInA, "only in A"),
            (onlyInB, "only in B"),
            (resized, "of another size"),
            (otherHours, "for more or fewer lightpath-hours"),
        ];
        List<string> differences =
        [
            .. from kind in kinds
               where kind.Ids.Length > 0
               select $"{kind.Ids.Length:N0} {kind.Trait}, such as {Words.Quote(kind.Ids[0])}",
        ];
        var areHashed = a.DemandsHash is not null && b.DemandsHash is not null;
        if (differences.Count == 0 && areHashed && a.DemandsHash != b.DemandsHash)
            differences.Add("the ids are the same, and some ends or times are not");

        var same = areHashed ? "both carry the same" : "both carry the same ids and sizes";
        var different = $"not the same, so the costs are not like for like: {string.Join("; ", differences)}";
        summary.Line("Demands", differences.Count == 0 ? same : different);
        summary.Json["sameDemands"] = differences.Count == 0;
        summary.Json["onlyInA"] = Summary.JsonList(onlyInA);
        summary.Json["onlyInB"] = Summary.JsonList(onlyInB);
        summary.Json["resized"] = Summary.JsonList(resized);
        summary.Json["otherHours"] = Summary.JsonList(otherHours);
    }

    private void AddOptions()
    {
        if (a.Options is null || b.Options is null)
        {
            summary.Line("Options", "not known, since events do not record them");
            return;
        }

        var differing = PlanningOptionTable.All
            .Select(option => (Option: option, A: ValueOf(option, a.Options), B: ValueOf(option, b.Options)))
            .Where(each => !JsonNode.DeepEquals(each.A, each.B))
            .ToList();
        var flags = Names.List(differing.Select(each => each.Option.Flag));
        var rows = differing.Select(each => new[] { each.Option.Flag, TextOf(each.A), TextOf(each.B) });
        summary.Line("Options", differing.Count == 0 ? "the same" : $"differ in {flags}");
        summary.Table(["Option", "A", "B"], rows);

        var json = new JsonObject();
        foreach (var (option, inA, inB) in differing)
            json[option.Name] = Summary.WithoutNulls(new JsonObject { ["a"] = inA, ["b"] = inB });
        summary.Json["options"] = json;
    }

    private void AddFigures(Network? network)
    {
        var rows =
            from pair in FiguresOf(a, network).Zip(FiguresOf(b, network))
            let inA = pair.First.Value
            let inB = pair.Second.Value
            where (inA ?? inB) is not null
            select new[] { pair.First.Label, Summary.Number(inA), Summary.Number(inB), Change(inA, inB) };
        summary.Table(["Figure", "A", "B", "Change"], rows);
        summary.Json["a"] = JsonOf(a, network);
        summary.Json["b"] = JsonOf(b, network);
    }

    private void AddRejections()
    {
        var inA = a.Rejected.CountBy(rejection => rejection.Reason.Name).ToDictionary();
        var inB = b.Rejected.CountBy(rejection => rejection.Reason.Name).ToDictionary();
        var rows = inA.Keys.Union(inB.Keys).Order(StringComparer.Ordinal).Select(
            reason => new[] { reason, $"{inA.GetValueOrDefault(reason):N0}", $"{inB.GetValueOrDefault(reason):N0}" });
        summary.Table(["Rejected as", "A", "B"], rows);
        summary.Json["a"]!["reasons"] = JsonSerializer.SerializeToNode(inA);
        summary.Json["b"]!["reasons"] = JsonSerializer.SerializeToNode(inB);
    }

    /// <summary>By their peaks, or where a file does not tell those, by all that is routed over each span.</summary>
    private void AddLinks()
    {
        var hasPeaks = a.Peaks is not null && b.Peaks is not null;
        var loads = hasPeaks ? PeaksOfLinks() : TrafficOverSpans();
        var differing = loads
            .Where(link => link.A != link.B)
            .OrderByDescending(link => Math.Abs(link.B - link.A))
            .ToList();

        var measure = (hasPeaks, BothHaveModes) switch
        {
            (true, true) => "Peak slots of link",
            (true, false) => "Peak of link",
            (false, true) => "Gbit/s over span",
            (false, false) => "Lightpaths over span",
        };
        var title = differing.Count > Summary.MostRows ? $"{measure} (top {Summary.MostRows})" : measure;
        var rows = differing.Take(Summary.MostRows).Select(link => new[]
        {
            link.From is null ? link.Span : $"{link.Span}, from {link.From}",
            $"{link.A:N0}",
            $"{link.B:N0}",
            Signed(link.B - link.A),
        });
        var verdict = differing.Count == 0 ? "none differs" : $"{differing.Count:N0} with another load";
        summary.Line(hasPeaks ? "Links" : "Spans", verdict);
        summary.Table([title, "A", "B", "Change"], rows);

        var json = differing.Select(
            link => new JsonObject { ["span"] = link.Span, ["from"] = link.From, ["a"] = link.A, ["b"] = link.B });
        summary.Json[hasPeaks ? "links" : "spans"] = new JsonArray([.. json.Select(Summary.WithoutNulls)]);
    }

    /// <summary>The load on each side of a link or, with no <paramref name="From"/>, of a whole span.</summary>
    private sealed record LoadRow(string Span, string? From, long A, long B);
}
