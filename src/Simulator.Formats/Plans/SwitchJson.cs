using System.Text.Json;

namespace Simulator.Formats;

/// <summary>
/// The fields of a plan that places switches, and the <c>ends</c> of a mixed node, which a network has too.
/// </summary>
internal static class SwitchJson
{
    public static Plan Read(Element root, Plan plan)
    {
        if (plan.Options.Objective != Objective.Switches)
            return plan;
        var portCost = root["portCost"]?.AsNumber() ?? PlanningOptions.UsualPortCost;
        var options = OptionsJson.ReadForSwitches(root, plan.Options with { PortCost = portCost });
        return plan with { Options = options, Switches = [.. ReadNodes(root)] };
    }

    public static void Write(JsonLayout layout, Plan plan)
    {
        if (plan.Switches is not { } nodes)
            return;
        var kinds = nodes.Select(node => KeyValuePair.Create(node.Id, node.Switch));
        layout.Number("bandSize", plan.Options.BandSize);
        layout.Number("portCost", plan.Options.PortCost);
        layout.Object("switches", json => WriteKinds(json, kinds));

        var mixed = nodes.Where(node => node.Ends is not null).ToList();
        if (mixed.Count > 0)
            layout.Object("ends", json => mixed.ForEach(node => WriteEnds(json, node.Id, node.Ends)));
    }

    /// <summary>An object from ids to kinds of switch. Null if it is absent or empty.</summary>
    public static OrderedDictionary<string, SwitchKind>? ReadKinds(Element? holder)
    {
        if (holder is null)
            return null;
        if (holder.Value is not null || holder.IsList)
        {
            holder.Fault($"this must be an object that gives each id {Names.Choices<SwitchKind>()}");
            return null;
        }

        var kinds = new OrderedDictionary<string, SwitchKind>();
        foreach (var child in holder.Children)
        {
            if (!kinds.TryAdd(child.Name, child.As<SwitchKind>()))
                child.Fault("this id stands twice");
        }
        return kinds.Count == 0 ? null : kinds;
    }

    public static void WriteEnds(Utf8JsonWriter json, string name, IReadOnlyDictionary<string, SwitchKind>? ends)
    {
        if (ends is not null)
            json.WriteObject(name, json => WriteKinds(json, ends));
    }

    private static List<Node> ReadNodes(Element root)
    {
        var kinds = ReadKinds(root.Required("switches")) ?? [];
        var endsByNode = (root["ends"]?.Children ?? []).ToLookup(node => node.Name);
        foreach (var stray in endsByNode.Where(node => !kinds.ContainsKey(node.Key) || node.Count() > 1))
            stray.Last().Fault("a node in 'ends' must stand there once, and in 'switches' too");

        var nodes = new List<Node>();
        foreach (var (id, kind) in kinds)
            nodes.Add(new Node(id) { Switch = kind, Ends = ReadKinds(endsByNode[id].FirstOrDefault()) });
        return nodes;
    }

    private static void WriteKinds(Utf8JsonWriter json, IEnumerable<KeyValuePair<string, SwitchKind>> kinds)
    {
        foreach (var (id, kind) in kinds)
            json.WriteString(id, kind.Name());
    }
}
