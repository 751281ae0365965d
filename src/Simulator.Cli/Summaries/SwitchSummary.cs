using System.Text.Json.Nodes;

namespace Simulator.Cli;

/// <summary>The part of a summary that lists the switches placed.</summary>
internal static class SwitchSummary
{
    public static void AddSwitches(this Summary summary, Network network, Plan plan)
    {
        if (plan.Switches is null)
            return;
        var (placed, price) = (network.WithSwitches(plan.Switches), plan.Options.PortCost);
        var (ports, most) = (SwitchPorts.Of(placed), SwitchPorts.Most(placed));
        var saving = most == 0 ? 0 : (double)(most - ports) / most;
        summary.Line("All wavelength", $"{PlanSummary.Number(most * price)}, so the plan saves {saving:0.0%}");
        summary.Figure("baseline", most * price);
        summary.Figure("saving", saving);

        var rows = placed.Nodes.Select((node, index) => (
            Node: node,
            Ends: placed.Exits(index).CountBy(placed.SwitchAt).OrderBy(each => each.Key).ToList(),
            Cost: SwitchPorts.Of(placed, node) * price,
            Most: placed.Exits(index).Length * (double)(placed.Wavelengths ?? 1) * price)).ToList();
        summary.Table(["Node", "Switch", "Cost", "As wavelength"], rows.Select(row => new[]
        {
            row.Node.Id,
            row.Ends.Count < 2 ? row.Node.Switch.Name() : string.Join(", ", row.Ends.Select(each => $"{each.Value} {each.Key.Name()}")),
            PlanSummary.Number(row.Cost),
            PlanSummary.Number(row.Most),
        }));
        summary.Json["switches"] = new JsonArray([.. rows.Select(row => Describe(row.Node, row.Cost))]);
    }

    private static JsonObject Describe(Node node, double cost)
    {
        var json = new JsonObject { ["node"] = node.Id, ["switch"] = node.Switch.Name(), ["cost"] = cost };
        if (node.Ends is { } ends)
            json["ends"] = new JsonObject(ends.Select(end => KeyValuePair.Create<string, JsonNode?>(end.Key, end.Value.Name())));
        return json;
    }
}
