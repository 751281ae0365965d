using System.Text.Json.Nodes;
using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>The summary of a simulation.</summary>
internal static class BlockingSummary
{
    /// <summary>A share below this gets more decimals.</summary>
    private const double SmallShare = 0.001;

    public static void AddBlocking(this Summary summary, BlockingCurves curves, string algorithm, int replications)
    {
        var isFast = curves.Points.All(point => point.Simulation.IsFast);
        summary.Line("Algorithm", isFast ? $"{algorithm}, on the fast path" : algorithm);
        summary.Count("Replications", "replications", replications);
        if (curves.Points[0].Simulation.Traffic.Gbps is var (least, most))
            AddRates(summary, least, most);
        summary.Table(["Erlangs", "Booked", "Requests", "Blocked", "95% interval"], curves.Points.Select(RowOf));
        summary.Json["points"] = new JsonArray([.. curves.Points.Select(JsonOf)]);
        if (curves.Points is [var only])
            AddFields(summary.Json, only);
    }

    private static void AddRates(Summary summary, int least, int most)
    {
        var range = least == most ? Words.Rate(most) : $"{least:N0} to {Words.Rate(most)}";
        summary.Line("Rates", $"{range}. What is blocked is a share of the requests, whatever their rates.");
        summary.Json["gbps"] = new JsonObject { ["least"] = least, ["most"] = most };
    }

    private static string[] RowOf(BlockingPoint point) =>
    [
        $"{point.Simulation.Traffic.Erlangs}",
        BlockingCurves.DescribeLead(point.Simulation.Traffic.Lead),
        $"{point.Simulation.Requests:N0}",
        Percent(point.Blocking.Mean),
        $"{Percent(point.Blocking.Low)} to {Percent(point.Blocking.High)}",
    ];

    private static string Percent(double share) =>
        share is 0 or >= SmallShare ? $"{share:0.000%}" : $"{share:0.000000%}";

    private static JsonObject JsonOf(BlockingPoint point)
    {
        var json = new JsonObject();
        AddFields(json, point);
        return json;
    }

    private static void AddFields(JsonObject json, BlockingPoint point)
    {
        var (simulation, blocking) = point;
        json["erlangs"] = simulation.Traffic.Erlangs;
        json["lead"] = Durations.Spell(simulation.Traffic.Lead);
        json["blocking"] = blocking.Mean;
        json["low"] = blocking.Low;
        json["high"] = blocking.High;
        json["requests"] = simulation.Requests;
    }
}
