using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>
/// The transceivers and regenerators of an occupancy. They are counted beside the cost, and no search lowers them.
/// </summary>
internal static class SiteCosts
{
    /// <summary>At each node, what the circuits need within a scope, or else what has been paid for.</summary>
    public static SiteLoad Total(Occupancy occupancy, Floors floors, Window scope)
    {
        var circuits =
            from circuit in occupancy.Circuits
            where circuit.Role == CircuitRole.Service && circuit.Demand.Window.Overlaps(scope)
            select circuit;

        foreach (var (node, needed) in SiteLoad.OfAll(occupancy.Network, circuits))
            floors = floors.Raise(node, needed);

        var sites = floors.Sites.Values;
        return new SiteLoad(sites.Sum(site => site.Transceivers), sites.Sum(site => site.Regenerators));
    }

    /// <summary>Pays for what the nodes at which a held circuit's segments start and end need at an instant.</summary>
    public static Floors Paid(Occupancy occupancy, Floors floors, Circuit circuit, Instant now)
    {
        var network = occupancy.Network;
        var starts = circuit.Ways.SelectMany(way => way.Segments).Select(segment => network.StartOf(segment.Route));
        foreach (var node in starts.Append(circuit.Demand.Destination).Distinct())
        {
            var lit =
                from link in network.Exits(network.IndexOf(node))
                from other in occupancy.Crossing(link.SpanNumber, Window.At(now))
                where other.Role == CircuitRole.Service
                select other;

            var eachOnce = lit.Distinct<Circuit>(ReferenceEqualityComparer.Instance);
            floors = floors.Raise(node, SiteLoad.At(node, network, eachOnce));
        }

        return floors;
    }
}
