using System.Collections.Immutable;
using static System.FormattableString;

namespace Simulator.Model;

/// <summary>The part of the <see cref="Audit"/> for one way alone. Each fault goes on from "its route".</summary>
internal static class WayAudit
{
    /// <summary>Whether no channel stands twice. Nearly every way names its channels in rising order.</summary>
    public static bool AreDistinct(ImmutableArray<int> channels)
    {
        var rises = true;
        for (var place = 1; place < channels.Length; place++)
            rises &= channels[place - 1] < channels[place];
        return rises || channels.Distinct().Count() == channels.Length;
    }

    public static IEnumerable<string> Faults(Network network, Demand demand, Way way, PlanningOptions options)
    {
        var route = way.Route;
        var nodes = new string[route.Hops + 1];
        nodes[0] = demand.Source;
        var joinsUp = true;
        for (var hop = 0; hop < route.Hops; hop++)
        {
            joinsUp &= network.From(route.Links[hop]) == nodes[hop];
            nodes[hop + 1] = network.To(route.Links[hop]);
        }

        if (!joinsUp || nodes[^1] != demand.Destination)
            yield return $"does not lead from '{demand.Source}' to '{demand.Destination}'";
        if (!options.Split && nodes.ToHashSet().Count < nodes.Length)
            yield return "has a loop";
        var avoidedPlaces = demand.Avoid.IsEmpty ? [] : demand.Avoid.Intersect(nodes.Concat(network.SpanIds(route)));
        foreach (var avoided in avoidedPlaces)
            yield return $"does not avoid '{avoided}'";

        var limit = LengthLimit.Of(demand, options);
        if (!limit.Allows(network, route))
            yield return Invariant($"is {network.Km(route):0.###} km long, and may be {limit.Km:0.###}");

        var ofChannels = network.HasModes
            ? SegmentAudit.Faults(network, demand, way)
            : FaultsOfWavelengths(demand, way, options);
        foreach (var fault in ofChannels.Concat(FaultsOfFibres(network, demand, way)))
            yield return fault;
    }

    private static IEnumerable<string> FaultsOfWavelengths(Demand demand, Way way, PlanningOptions options)
    {
        var due = options.Conversion == Conversion.None ? demand.Lightpaths : 0;
        if (way.Wavelengths.Length != due || !AreDistinct(way.Wavelengths))
            yield return $"must name {due} distinct wavelengths";
        if (!way.Segments.IsEmpty)
            yield return "has segments, and the network has no modes";
    }

    private static IEnumerable<string> FaultsOfFibres(Network network, Demand demand, Way way)
    {
        foreach (var link in way.Route.Links)
        {
            var wavelengths = way.ChannelsOn(link);
            if (!AreAllBelow(network.Capacity(link), wavelengths))
                yield return $"uses a {network.ChannelWord} that span '{network.SpanOf(link).Id}' does not have";
            if (network.HasReserved
                && network.SpanOf(link).Reserved.Intersect([.. wavelengths, .. demand.Wavelengths]).Any())
            {
                yield return $"uses a {network.ChannelWord} that is reserved on span '{network.SpanOf(link).Id}'";
            }
        }
    }

    private static bool AreAllBelow(int capacity, ImmutableArray<int> wavelengths)
    {
        foreach (var wavelength in wavelengths)
        {
            if (wavelength < 0 || wavelength >= capacity)
                return false;
        }
        return true;
    }
}
