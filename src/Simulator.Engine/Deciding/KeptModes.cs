namespace Simulator.Engine;

/// <summary>
/// Whether a way keeps its modes and its number of carriers through a change. It may have others than a new demand would
/// get, since a span that grows shorter moves nobody.
/// </summary>
internal static class KeptModes
{
    /// <summary>False without modes.</summary>
    /// <param name="before">The demand that the way serves.</param>
    public static bool Suit(Network network, Way way, Demand before, Demand after)
    {
        if (way.Segments.IsEmpty || !way.Segments.All(segment => Carries(network, segment, after)))
            return false;

        return after.Wavelengths.IsEmpty
            ? LeastNeeded(network, after, way.Route).CompareTo(LeastNeeded(network, before, way.Route)) >= 0
            : way.Segments.All(segment => segment.Slots().SequenceEqual(after.Wavelengths));
    }

    private static bool Carries(Network network, Segment segment, Demand demand) =>
        (demand.Mode ?? segment.Mode.Id) == segment.Mode.Id
        && segment.Mode.CarriersFor(demand.Gbps!.Value) == segment.Count
        && network.Reach.Carries(segment.Mode, segment.Route.Links.AsSpan(), demand.Duplex);

    /// <summary>A change that lowers this gives up what it no longer needs.</summary>
    private static (int Segments, long Slots) LeastNeeded(Network network, Demand demand, Route route)
    {
        var segments = network.Reach.SegmentsOf(demand, route);
        return (segments.Length, segments.Sum(segment => segment.SlotHops));
    }
}
