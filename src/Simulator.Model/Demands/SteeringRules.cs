using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>What the terms that steer a demand must be, and which of them contradict each other.</summary>
internal static class SteeringRules
{
    /// <summary>For a demand whose ends are known nodes.</summary>
    public static Refusal? Refuse(Network network, Demand demand)
    {
        if (demand.Via.FirstOrDefault(node => !network.HasNode(node)) is { } unknown)
        {
            var hint = DemandRules.Hint(unknown, network.Nodes.Select(node => node.Id));
            return new Refusal(Reason.UnknownNode, $"via names {Words.Quote(unknown)}, which is no node.{hint}");
        }

        var fault = FaultOfLimits(demand) ?? FaultOfVia(demand) ?? FaultOfStated(network, demand);
        return fault is null ? null : Refusal.Invalid(fault);
    }

    /// <summary>
    /// What is wrong with stated wavelengths on a route, however many a demand needs. Null if nothing is.
    /// </summary>
    public static string? FaultOfChannels(Network network, Route route, ImmutableArray<int> stated) =>
        FaultOfRepeated(stated) ?? FaultOfUnoffered(network, route, stated);

    private static string? FaultOfLimits(Demand demand)
    {
        if (demand.MaxStretch is not (null or >= 1))
            return "maxStretch must be at least 1.";
        return demand.DiverseFrom.Contains(demand.Id) ? $"diverseFrom names '{demand.Id}' itself." : null;
    }

    private static string? FaultOfVia(Demand demand)
    {
        foreach (var (place, node) in demand.Via.Index())
        {
            if (node == demand.Source || node == demand.Destination)
                return $"via names '{node}', which is an end of the demand. Name only nodes between the ends.";
            if (demand.Via.IndexOf(node) < place)
                return $"via names '{node}' twice, and a route passes a node once.";
            if (demand.Avoid.Contains(node))
                return $"via and avoid both name '{node}'.";
        }
        return null;
    }

    private static string? FaultOfStated(Network network, Demand demand)
    {
        if (demand.Route.IsEmpty)
            return demand.Wavelengths.IsEmpty ? null : "wavelengths needs a route: name the spans on which they lie.";
        if (FaultOfSpans(network, demand) is { } fault)
            return fault;

        var route = network.Follow(demand.Source, demand.Route)!;
        return ConflictWithTerms(network, demand, route) ?? FaultOfWavelengths(network, demand, route);
    }

    private static string? FaultOfSpans(Network network, Demand demand)
    {
        List<string> passed = [demand.Source];
        foreach (var span in demand.Route)
        {
            if (network.SpanNumberOf(span) is null)
            {
                var hint = DemandRules.Hint(span, network.Spans.Select(known => known.Id));
                return $"route names {Words.Quote(span)}, which is no span.{hint}";
            }

            if (network.Follow(passed[^1], [span]) is not { Links: [var link] })
                return $"route does not join up: it has come to '{passed[^1]}', and span '{span}' does not end there.";
            if (passed.Contains(network.To(link)))
                return $"route has a loop: span '{span}' leads back to '{network.To(link)}'.";
            passed.Add(network.To(link));
        }

        var end = passed[^1];
        return end == demand.Destination
            ? null
            : $"route ends at '{end}', and the destination is '{demand.Destination}'.";
    }

    private static string? ConflictWithTerms(Network network, Demand demand, Route route)
    {
        if (demand.IsProtected)
        {
            return "route and protection contradict each other: "
                + "a demand never leaves a stated route, so it has no use for a backup.";
        }

        string[] places = [demand.Source, .. route.Links.Select(network.To), .. demand.Route];
        if (demand.Avoid.Intersect(places).FirstOrDefault() is { } avoided)
            return $"route and avoid contradict each other: the route takes '{avoided}'.";
        if (!network.Passes(route, demand.Via))
            return "route and via contradict each other: the route does not pass those nodes in that order.";
        return null;
    }

    private static string? FaultOfWavelengths(Network network, Demand demand, Route route)
    {
        var stated = demand.Wavelengths;
        if (stated.IsEmpty)
            return null;
        if (FaultOfRepeated(stated) is { } repeated)
            return repeated;
        if (demand.Gbps is not null && ModeRules.FaultOfStated(network, demand, route) is { } unmet)
            return unmet;

        if (demand.Gbps is null && stated.Length != demand.Lightpaths)
            return $"wavelengths names {stated.Length}, and lightpaths is {demand.Lightpaths}. Name one for each.";

        return FaultOfUnoffered(network, route, stated);
    }

    private static string? FaultOfRepeated(ImmutableArray<int> stated) =>
        stated.CountBy(wavelength => wavelength).FirstOrDefault(each => each.Value > 1) is { Value: > 1 } repeated
            ? $"wavelengths names {repeated.Key} twice."
            : null;

    private static string? FaultOfUnoffered(Network network, Route route, ImmutableArray<int> stated)
    {
        var faults =
            from link in route.Links
            from wavelength in stated
            where wavelength >= Limits.Wavelengths || !network.Offers(link, wavelength)
            select $"wavelengths names {wavelength}, {WhyNotOffered(network, link, wavelength)}.";
        return faults.FirstOrDefault();
    }

    private static string WhyNotOffered(Network network, Link link, int wavelength)
    {
        var span = network.SpanOf(link);
        return span.Reserved.Contains(wavelength)
            ? $"which is reserved on span '{span.Id}'"
            : $"and span '{span.Id}' has 0 to {Math.Min(network.Capacity(link), Limits.Wavelengths) - 1}";
    }
}
