using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Route = Simulator.Model.Route;

namespace Simulator.Cli;

/// <summary>What <c>routes</c> says: a row for each route, and how each mode fares on it from end to end.</summary>
internal sealed class RouteSummary
{
    private const int KmDecimals = 3;
    private const int DecibelDecimals = 2;

    private readonly Network network;
    private readonly Demand demand;
    private readonly Summary summary = new();

    public RouteSummary(Network network, Demand demand)
    {
        this.network = network;
        this.demand = demand;
        summary.Text("From", "source", demand.Source);
        summary.Text("To", "destination", demand.Destination);
        if (demand.Gbps is not null)
            summary.Line("Rate", demand.SizeInWords);
        summary.Figure("gbps", demand.Gbps);
    }

    /// <summary>A working route that has several backups is shown once, with the shortest.</summary>
    public void AddCandidates(IEnumerable<RouteOption> options)
    {
        var routes = new JsonArray();
        var rows = new List<(string Label, Way Way)>();
        var circuits = options.DistinctBy(option => option.Working).Select(option => option.For(demand));
        foreach (var (place, circuit) in circuits.Index())
        {
            var route = JsonOf(circuit.Working);
            rows.Add(($"{place + 1}", circuit.Working));
            if (circuit.Backup is { } backup)
            {
                route["backup"] = JsonOf(backup);
                rows.Add(($"{place + 1} backup", backup));
            }

            routes.Add(route);
        }

        summary.Json["routes"] = routes;
        AddTables(rows);
    }

    public void AddRefusal(Refusal refusal, Route? nearest)
    {
        summary.Line("No usable route", refusal.Message);
        summary.Json["routes"] = new JsonArray();
        summary.Json["reason"] = refusal.Reason.Name;
        summary.Json["message"] = refusal.Message;
        if (nearest is null)
            return;

        var way = network.UnplacedWay(demand, nearest) ?? new Way(nearest);
        summary.Json["nearest"] = JsonOf(way);
        AddTables([("nearest", way)]);
    }

    public void Print(Terminal terminal, bool asJson) => summary.Print(terminal, asJson);

    private static string ForEachSegment(Way way, Func<Segment, string> text) =>
        way.Segments.IsEmpty ? "-" : string.Join(" + ", way.Segments.Select(text));

    private static string CarriersOf(Segment segment) => $"{segment.Count} x {segment.Mode.Id}";

    private void AddTables(List<(string Label, Way Way)> rows)
    {
        var knowsGsnr = network.HasModes && network.Optics.KnowsNoise;
        (bool IsShown, string Header, Func<Way, string> Cell)[] columns =
        [
            (true, "km", way => Summary.Number(network.Km(way.Route))),
            (true, "Hops", way => $"{way.Route.Hops}"),
            (knowsGsnr, "GSNR in dB", way => ForEachSegment(way, segment => $"{GsnrOf(segment):0.00}")),
            (network.HasModes, "Carriers", way => ForEachSegment(way, CarriersOf)),
            (network.HasModes, "Slots", way => ForEachSegment(way, segment => $"{segment.Width}")),
            (network.HasModes, "Regenerators", way => string.Join(", ", network.RegeneratorsOn(way).DefaultIfEmpty("-"))),
            (true, "Nodes", way => string.Join(" > ", NodesOf(way.Route))),
        ];
        var shown = Array.FindAll(columns, column => column.IsShown);
        summary.Table(
            ["Route", .. shown.Select(column => column.Header)],
            rows.Select(string[] (row) => [row.Label, .. shown.Select(column => column.Cell(row.Way))]));

        summary.Table(
            ["End to end", "Gbit/s", "Slots", "Needs", .. rows.Select(row => row.Label)],
            network.Modes.Select(mode => RowOf(mode, rows.Select(row => row.Way.Route))));
    }

    private string[] RowOf(Mode mode, IEnumerable<Route> routes)
    {
        var signal = network.Reach.GsnrNeededBy(mode) is { } needed ? $"{needed:0.00} dB" : null;
        var length = mode.MaxKm is { } km ? $"at most {Summary.Number(km)} km" : null;
        var needs = string.Join(", ", new[] { signal, length }.OfType<string>().DefaultIfEmpty("-"));
        return [mode.Id, Summary.Number(mode.Gbps), $"{mode.Slots}", needs, .. routes.Select(Verdict)];

        string Verdict(Route route)
        {
            var verdict = Reaches(mode, route) ? "yes" : "no";
            return GsnrOf(mode, route) is { } gsnr ? $"{verdict}, {gsnr:0.00} dB" : verdict;
        }
    }

    private JsonObject JsonOf(Way way) => Summary.WithoutNulls(new JsonObject
    {
        ["route"] = Summary.JsonList(network.SpanIds(way.Route)),
        ["nodes"] = Summary.JsonList(NodesOf(way.Route)),
        ["km"] = KmOf(way.Route),
        ["hops"] = way.Route.Hops,
        ["gsnr"] = way.Segments.Min(GsnrOf),
        ["segments"] = way.Segments.IsEmpty ? null : new JsonArray([.. way.Segments.Select(JsonOf)]),
        ["regenerators"] = way.Segments.IsEmpty ? null : Summary.JsonList(network.RegeneratorsOn(way)),
        ["modes"] = network.HasModes ? new JsonArray([.. network.Modes.Select(mode => JsonOf(mode, way.Route))]) : null,
    });

    private JsonObject JsonOf(Segment segment) => Summary.WithoutNulls(new JsonObject
    {
        ["route"] = Summary.JsonList(network.SpanIds(segment.Route)),
        ["km"] = KmOf(segment.Route),
        ["mode"] = segment.Mode.Id,
        ["carrierCount"] = segment.Count,
        ["slots"] = segment.Width,
        ["gsnr"] = GsnrOf(segment),
        ["margin"] = MarginOf(segment.Mode, segment.Route),
    });

    private JsonObject JsonOf(Mode mode, Route route) => Summary.WithoutNulls(new JsonObject
    {
        ["mode"] = mode.Id,
        ["reaches"] = Reaches(mode, route),
        ["gsnr"] = GsnrOf(mode, route),
        ["margin"] = MarginOf(mode, route),
    });

    private double KmOf(Route route) => Math.Round(network.Km(route), KmDecimals);

    private bool Reaches(Mode mode, Route route) => network.Reach.Carries(mode, route.Links.AsSpan(), demand.Duplex);

    private double? GsnrOf(Segment segment) => GsnrOf(segment.Mode, segment.Route);

    private double? GsnrOf(Mode mode, Route route) => network.Reach.Gsnr(mode, route.Links.AsSpan(), demand.Duplex);

    /// <summary>What is left over what the mode needs, the equipment's own margin included.</summary>
    private double? MarginOf(Mode mode, Route route)
    {
        var margin = GsnrOf(mode, route) - network.Reach.GsnrNeededBy(mode);
        return margin is null ? null : Math.Round(margin.Value, DecibelDecimals);
    }

    private ImmutableArray<string> NodesOf(Route route) => [demand.Source, .. route.Links.Select(network.To)];
}
