namespace Simulator.Model;

/// <summary>What any demand must be, offline or live, before a route is looked for.</summary>
internal static class DemandRules
{
    public static Refusal? Refuse(Network network, Demand demand)
    {
        if (ModeRules.Fault(network, demand) is { } fault)
            return Refusal.Invalid(fault);

        if (demand.Lightpaths is < 1 or > Limits.Wavelengths)
        {
            return Refusal.Invalid(
                $"lightpaths must be between 1 and {Limits.Wavelengths}, and is {demand.Lightpaths}.");
        }

        if (demand.MaxKm is not (null or > 0))
            return Refusal.Invalid("maxKm must be above 0.");
        if (demand.Source == demand.Destination)
            return Refusal.Invalid($"source and destination are both {Words.Quote(demand.Source)}.");
        return UnknownNode(network, demand.Source)
            ?? UnknownNode(network, demand.Destination)
            ?? UnknownPlaceToAvoid(network, demand)
            ?? SteeringRules.Refuse(network, demand);
    }

    public static Refusal? UnknownNode(Network network, string id)
    {
        if (network.HasNode(id))
            return null;
        var hint = Hint(id, network.Nodes.Select(node => node.Id));
        return new(Reason.UnknownNode, $"There is no node {Words.Quote(id)}.{hint}");
    }

    /// <summary>The demand, without the places to avoid that the network no longer has.</summary>
    public static Demand AvoidingOnlyKnown(Network network, Demand demand) =>
        demand with { Avoid = demand.Avoid.RemoveAll(id => !IsPlace(network, id)) };

    /// <summary>A second sentence that offers the nearest known name, if any is known.</summary>
    public static string Hint(string name, IEnumerable<string> known) =>
        Names.Nearest(name, known) is { } nearest ? $" The nearest name is '{nearest}'." : "";

    private static Refusal? UnknownPlaceToAvoid(Network network, Demand demand)
    {
        var unknown = demand.Avoid.FirstOrDefault(id => !IsPlace(network, id));
        if (unknown is null)
            return null;
        var places = network.Nodes.Select(node => node.Id).Concat(network.Spans.Select(span => span.Id));
        return Refusal.Invalid(
            $"avoid names {Words.Quote(unknown)}, which is no span or node.{Hint(unknown, places)}");
    }

    private static bool IsPlace(Network network, string id) =>
        network.HasNode(id) || network.SpanNumberOf(id) is not null;
}
