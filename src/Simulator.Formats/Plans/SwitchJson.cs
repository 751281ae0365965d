using System.Text.Json;

namespace Simulator.Formats;

/// <summary>The fields of a plan that places switches, and the <c>ends</c> of a mixed node, which a network has too.</summary>
internal static class SwitchJson
{
    /// <summary>A plan that does not say whether it splits demands or mixes nodes is free to.</summary>
    public static Plan Read(Element root, Plan plan) => plan.Options.Objective != Objective.Switches ? plan : plan with
    {
        Options = plan.Options with
        {
            PortCost = root["portCost"]?.AsNumber() ?? PlanningOptions.UsualPortCost,
            Split = root["options"]?["split"] is not { } split || IsTrue(split),
            MixedNodes = root["options"]?["mixedNodes"] is { } mixed ? IsTrue(mixed) : root["ends"] is not null,
        },
        Switches = [.. ReadNodes(root)],
    };

    public static void Write(JsonLayout layout, Plan plan)
    {
        if (plan.Switches is not { } nodes)
            return;
        layout.Number("bandSize", plan.Options.BandSize);
        layout.Number("portCost", plan.Options.PortCost);
        layout.Object("switches", json => WriteKinds(json, nodes.Select(node => KeyValuePair.Create(node.Id, node.Switch))));
        if (nodes.Where(node => node.Ends is not null).ToList() is { Count: > 0 } mixed)
            layout.Object("ends", json => mixed.ForEach(node => WriteEnds(json, node.Id, node.Ends)));
    }

    public static void WriteOptions(Utf8JsonWriter json, PlanningOptions options)
    {
        if (options.Objective != Objective.Switches)
            return;
        json.WriteBoolean("split", options.Split);
        json.WriteBoolean("mixedNodes", options.MixedNodes);
    }

    /// <summary>An object from ids to kinds of switch. Null if it is absent or empty.</summary>
    public static OrderedDictionary<string, SwitchKind>? ReadKinds(Element? holder)
    {
        var kinds = new OrderedDictionary<string, SwitchKind>();
        if (holder is { Value: not null } or { IsList: true })
        {
            holder.Fault($"this must be an object that gives each id {Names.Choices<SwitchKind>()}");
            return null;
        }
        foreach (var repeated in holder?.Children.Where(child => !kinds.TryAdd(child.Name, child.As<SwitchKind>())) ?? [])
            repeated.Fault("this id stands twice");
        return kinds.Count == 0 ? null : kinds;
    }

    public static void WriteEnds(Utf8JsonWriter json, string name, IReadOnlyDictionary<string, SwitchKind>? ends)
    {
        if (ends is not null)
            json.WriteObject(name, json => WriteKinds(json, ends));
    }

    private static IEnumerable<Node> ReadNodes(Element root)
    {
        var kinds = ReadKinds(root.Required("switches")) ?? [];
        var ends = (root["ends"]?.Children ?? []).ToLookup(node => node.Name);
        foreach (var stray in ends.Where(node => !kinds.ContainsKey(node.Key) || node.Count() > 1))
            stray.Last().Fault("a node in 'ends' must stand there once, and in 'switches' too");
        return kinds.Select(each => new Node(each.Key) { Switch = each.Value, Ends = ReadKinds(ends[each.Key].FirstOrDefault()) });
    }

    private static void WriteKinds(Utf8JsonWriter json, IEnumerable<KeyValuePair<string, SwitchKind>> kinds)
    {
        foreach (var (id, kind) in kinds)
            json.WriteString(id, kind.Name());
    }

    private static bool IsTrue(Element flag)
    {
        if (!bool.TryParse(flag.Value, out var value))
            flag.Fault("this must be true or false");
        return value;
    }
}
