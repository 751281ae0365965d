using System.Text.Json.Nodes;

namespace Simulator.Cli;

/// <summary>The part of a summary that lists the switches placed.</summary>
internal static class SwitchSummary
{
    public static void AddSwitches(this Summary summary, Network network, Plan plan)
    {
        if (plan.Switches is null)
            return;
        var placed = network.WithSwitches(plan.Switches);
        var portCost = plan.Options.PortCost;
        var mostPorts = SwitchPorts.Most(placed);
        var saving = mostPorts == 0 ? 0 : (double)(mostPorts - SwitchPorts.Of(placed)) / mostPorts;
        summary.Line("All wavelength", $"{Summary.Number(mostPorts * portCost)}, so the plan saves {saving:0.0%}");
        summary.Figure("baseline", mostPorts * portCost);
        summary.Figure("saving", saving);

        summary.Table(["Node", "Switch", "Cost", "As wavelength"], placed.Nodes.Select(RowOf), "Switches");
        summary.Json["switches"] = new JsonArray([.. placed.Nodes.Select(node => JsonOf(node, CostOf(node)))]);

        double CostOf(Node node) => SwitchPorts.Of(placed, node) * portCost;

        string[] RowOf(Node node, int number)
        {
            var asWavelength = placed.Exits(number).Length * (double)(placed.Wavelengths ?? 1) * portCost;
            return [node.Id, KindsAt(placed, number), Summary.Number(CostOf(node)), Summary.Number(asWavelength)];
        }
    }

    /// <summary>The node's kind of switch or, if it is mixed, how many of its ends have each kind.</summary>
    private static string KindsAt(Network placed, int node)
    {
        var endsByKind = placed.Exits(node).CountBy(placed.SwitchAt).OrderBy(each => each.Key).ToList();
        return endsByKind.Count > 1
            ? string.Join(", ", endsByKind.Select(each => $"{each.Value} {each.Key.Name()}"))
            : placed.Nodes[node].Switch.Name();
    }

    private static JsonObject JsonOf(Node node, double cost)
    {
        var json = new JsonObject { ["node"] = node.Id, ["switch"] = node.Switch.Name(), ["cost"] = cost };
        if (node.Ends is null)
            return json;

        var ends = new JsonObject();
        foreach (var (span, kind) in node.Ends)
            ends[span] = kind.Name();
        json["ends"] = ends;
        return json;
    }
}
