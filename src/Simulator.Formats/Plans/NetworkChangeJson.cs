using System.Diagnostics;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>A plan's <c>networkChanges</c>.</summary>
internal static class NetworkChangeJson
{
    private const string ListName = "networkChanges";

    public static List<NetworkChange>? Read(Element plan)
    {
        if (plan[ListName] is not { } list)
            return null;

        var changes = new List<NetworkChange>();
        foreach (var item in list.AsList())
        {
            var change = ReadChange(item);
            if (changes is [.., var last] && change.At < last.At)
                item.Fault("this comes before the change above it");
            changes.Add(change);
        }

        return changes;
    }

    public static void Write(JsonLayout layout, IReadOnlyList<NetworkChange>? changes)
    {
        if (changes is not null)
            layout.List(ListName, changes, Write);
    }

    private static NetworkChange ReadChange(Element item)
    {
        var at = item.Required("at")?.AsInstant() ?? Instant.MinValue;
        if (item["span"] is { } spanElement)
        {
            var span = NetworkJson.ReadSpan(spanElement);
            if ((span.Fault ?? Limits.FaultOfId(span.A) ?? Limits.FaultOfId(span.B)) is { } fault)
                spanElement.Fault(fault);
            return new SpanEdit(at, span);
        }

        if (item["node"] is { } nodeElement)
        {
            var node = NetworkJson.ReadNode(nodeElement);
            if (node.Fault is { } fault)
                nodeElement.Fault(fault);
            return new NodeAddition(at, node);
        }

        var removed = item["removedSpan"]?.AsText() ?? item.Wrong("this needs 'span', 'node' or 'removedSpan'", "");
        return new SpanRemoval(at, removed);
    }

    private static void Write(Utf8JsonWriter json, NetworkChange change)
    {
        json.WriteString("at", change.At.ToString());
        switch (change)
        {
            case SpanEdit edit:
                json.WriteObject("span", json => NetworkJson.Write(json, edit.Span));
                break;
            case NodeAddition addition:
                json.WriteObject("node", json => NetworkJson.Write(json, addition.Node));
                break;
            case SpanRemoval removal:
                json.WriteString("removedSpan", removal.Span);
                break;
            default:
                throw new UnreachableException($"A plan cannot hold the change {change}.");
        }
    }
}
