namespace Simulator.Planning.Spectrum;

/// <summary>What coarse switches forbid: a band or a fibre that passes through a node goes, whole, from one link to one link.</summary>
internal static class Turns
{
    /// <summary>
    /// Two routes share a link. If they pass through a node at either end of it by different links, they must lie in different units
    /// there: the result is the widest such unit, or else 1. A duplex circuit's way back counts as its route reversed.
    /// </summary>
    public static int WidthInConflict(Network network, Link shared, Route first, Route second)
    {
        var (one, other) = (Around(first, shared), Around(second, shared));
        var width = 1;
        if (one.Before is { } from && other.Before is { } otherFrom && from != otherFrom)
            width = Math.Max(network.TurnWidth(from, shared), network.TurnWidth(otherFrom, shared));
        if (one.After is { } to && other.After is { } otherTo && to != otherTo)
            width = Math.Max(width, Math.Max(network.TurnWidth(shared, to), network.TurnWidth(shared, otherTo)));
        return width;
    }

    private static (Link? Before, Link? After) Around(Route route, Link link)
    {
        var place = route.Links.IndexOf(link);
        if (place >= 0)
            return (place > 0 ? route.Links[place - 1] : null, place + 1 < route.Hops ? route.Links[place + 1] : null);
        var (before, after) = Around(route, link.Reverse);
        return (after?.Reverse, before?.Reverse);
    }
}
