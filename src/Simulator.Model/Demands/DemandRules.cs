namespace Simulator.Model;

/// <summary>What any demand must be, offline or live, before a route is looked for.</summary>
internal static class DemandRules
{
    public static Refusal? Refuse(Network network, Demand demand)
    {
        if (demand.Lightpaths is < 1 or > Limits.Wavelengths)
            return new(Reason.Invalid, $"lightpaths must be between 1 and {Limits.Wavelengths}, and is {demand.Lightpaths}.");
        if (demand.MaxKm is not (null or > 0))
            return new(Reason.Invalid, "maxKm must be above 0.");
        if (demand.Source == demand.Destination)
            return new(Reason.Invalid, $"source and destination are both {Words.Quote(demand.Source)}.");
        if ((UnknownNode(network, demand.Source) ?? UnknownNode(network, demand.Destination)) is { } unknown)
            return unknown;
        if (demand.Avoid.FirstOrDefault(id => !network.HasNode(id) && network.SpanNumberOf(id) is null) is not { } stranger)
            return null;
        var places = network.Nodes.Select(node => node.Id).Concat(network.Spans.Select(span => span.Id));
        return new(Reason.Invalid, $"avoid names {Words.Quote(stranger)}, which is no span or node.{Hint(stranger, places)}");
    }

    public static Refusal? UnknownNode(Network network, string id) =>
        network.HasNode(id)
            ? null
            : new(Reason.UnknownNode, $"There is no node {Words.Quote(id)}.{Hint(id, network.Nodes.Select(node => node.Id))}");

    /// <summary>A second sentence that offers the nearest known name, if any is known.</summary>
    public static string Hint(string name, IEnumerable<string> known) =>
        Names.Nearest(name, known) is { } nearest ? $" The nearest name is '{nearest}'." : "";
}
