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
        var onWavelengthSwitches = $"{nodes.Sum(node => (long)node.Wavelength):N0} on wavelength switches";
        if (nodes.Any(node => node.Band is not null))
        {
            summary.Line("Ports", $"{onWavelengthSwitches}, {nodes.Sum(node => (long?)node.Band):N0} on band switches");
            summary.Table(["Node", "Wavelength ports", "Band ports", "Cost"], nodes.Select(RowWithBands), "Ports");
        }
        else
        {
            summary.Line("Ports", onWavelengthSwitches);
            summary.Table(["Node", "Wavelength ports", "Cost"], nodes.Select(RowWithoutBands), "Ports");
        }
        summary.Json["nodes"] = new JsonArray([.. nodes.Select(node => JsonOf(node, options))]);

        string[] RowWithBands(NodePorts node) =>
            [node.Node, $"{node.Wavelength:N0}", $"{node.Band:N0}", Summary.Number(node.Cost(options))];

        string[] RowWithoutBands(NodePorts node) =>
            [node.Node, $"{node.Wavelength:N0}", Summary.Number(node.Cost(options))];
    }

    /// <summary>What the same demands would cost with no bands, beside the cost with them.</summary>
    public static void AddCostWithoutBands(this Summary summary, double? cost, double? without)
    {
        if (without is null)
            return;
        var saving = without > 0 ? (without - cost) / without : 0;
        var verdict = saving >= 0 ? $"bands save {saving:0.0%}" : $"bands cost {-saving:0.0%} more";
        summary.Line("Without bands", $"{Summary.Number(without)}, so {verdict}");
        summary.Figure("withoutBands", without);
    }

    private static JsonObject JsonOf(NodePorts node, PlanningOptions options)
    {
        var json = new JsonObject { ["node"] = node.Node, ["wavelengthPorts"] = node.Wavelength };
        if (node.Band is { } bandPorts)
            json["bandPorts"] = bandPorts;
        json["cost"] = node.Cost(options);
        return json;
    }
}
