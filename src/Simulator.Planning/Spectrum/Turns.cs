namespace Simulator.Planning.Spectrum;

/// <summary>
/// What coarse switches forbid: a band or a fibre that passes through a node goes, whole, from one link to one link.
/// </summary>
internal static class Turns
{
    /// <summary>
    /// Two routes share a link. If they pass through a node at either end of it by different links, they must lie in
    /// different units there: the result is the widest such unit, or else 1. Where units are dropped whole, so must a
    /// route that ends at the link's head and one that goes on.
    /// </summary>
    public static int GranularityInConflict(Network network, Link shared, Route first, Route second)
    {
        var one = Around(first, shared);
        var other = Around(second, shared);
        var granularity = 1;
        if (one.Before is { } from && other.Before is { } otherFrom && from != otherFrom)
            granularity = Math.Max(network.TurnGranularity(from, shared), network.TurnGranularity(otherFrom, shared));
        if (one.After is { } to && other.After is { } otherTo && to != otherTo)
        {
            var onward = Math.Max(network.TurnGranularity(shared, to), network.TurnGranularity(shared, otherTo));
            granularity = Math.Max(granularity, onward);
        }
        if (network.Drop == DropRule.Whole && one.After.HasValue != other.After.HasValue)
            granularity = Math.Max(granularity, network.TurnGranularity(shared, one.After ?? other.After!.Value));
        return granularity;
    }

    /// <summary>A duplex circuit's way back counts as its route reversed.</summary>
    private static (Link? Before, Link? After) Around(Route route, Link link)
    {
        var hop = route.Links.IndexOf(link);
        if (hop < 0)
        {
            var forth = Around(route, link.Reverse);
            return (forth.After?.Reverse, forth.Before?.Reverse);
        }

        Link? before = hop > 0 ? route.Links[hop - 1] : null;
        Link? after = hop + 1 < route.Hops ? route.Links[hop + 1] : null;
        return (before, after);
    }
}
