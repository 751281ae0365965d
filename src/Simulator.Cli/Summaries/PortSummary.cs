using System.Text.Json.Nodes;

namespace Simulator.Cli;

/// <summary>The parts of a summary that speak of switches and their ports.</summary>
internal static class PortSummary
{
    /// <summary>The ports at each node by kind of switch, for the objective <c>ports</c>.</summary>
    public static void AddPorts(this Summary summary, Network network, Solution solution, PlanningOptions options)
    {
        if (options.Objective == Objective.Ports)
            summary.AddPorts(NodePorts.OfAll(network, solution, options), options);
    }

    public static void AddPorts(this Summary summary, IReadOnlyList<NodePorts> nodes, PlanningOptions options)
    {
        var hasBands = nodes.Any(node => node.Band is not null);
        var (wavelength, band) = (nodes.Sum(node => (long)node.Wavelength), nodes.Sum(node => (long?)node.Band));
        summary.Line("Ports", $"{wavelength:N0} on wavelength switches{(hasBands ? $", {band:N0} on band switches" : "")}");
        summary.Table(
            hasBands ? ["Node", "Wavelength ports", "Band ports", "Cost"] : ["Node", "Wavelength ports", "Cost"],
            nodes.Select(string[] (node) => hasBands
                ? [node.Node, $"{node.Wavelength:N0}", $"{node.Band:N0}", PlanSummary.Number(node.Cost(options))]
                : [node.Node, $"{node.Wavelength:N0}", PlanSummary.Number(node.Cost(options))]));
        summary.Json["nodes"] = new JsonArray([.. nodes.Select(node =>
        {
            var json = new JsonObject { ["node"] = node.Node, ["wavelengthPorts"] = node.Wavelength, ["cost"] = node.Cost(options) };
            if (node.Band is { } ports)
                json.Insert(2, "bandPorts", ports);
            return json;
        })]);
    }

    /// <summary>What the same demands would cost with no bands, beside the cost with them.</summary>
    public static void AddCostWithoutBands(this Summary summary, double? cost, double? without)
    {
        if (without is null)
            return;
        var saving = without > 0 ? (without - cost) / without : 0;
        summary.Line(
            "Without bands",
            PlanSummary.Number(without) + (saving >= 0 ? $", so bands save {saving:0.0%}" : $", so bands cost {-saving:0.0%} more"));
        summary.Figure("withoutBands", without);
    }
}
