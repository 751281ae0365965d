namespace Simulator.Engine;

/// <summary>
/// When a way keeps its modes through a change. It may have others than a new demand would get, since neither a span
/// that grows shorter nor a lower rate on stated slots moves anybody.
/// </summary>
internal static class KeptModes
{
    /// <summary>Whether it keeps its very carriers. False without modes.</summary>
    /// <param name="before">The demand that the way serves.</param>
    public static bool Suit(Network network, Way way, Demand before, Demand after)
    {
        if (!Carries(network, way, after) || way.Segments.Any(segment => segment.Count != CarriersFor(after, segment)))
            return false;
        if (!after.Wavelengths.IsEmpty)
            return way.Segments.All(segment => segment.Slots().SequenceEqual(after.Wavelengths));

        var neededAfter = LeastNeeded(network, after, way.Route);
        var neededBefore = LeastNeeded(network, before, way.Route);
        var needsNoLess = neededAfter.CompareTo(neededBefore) >= 0;
        return needsNoLess || HasOlderModes(network, way, before);
    }

    /// <summary>
    /// The way with as many carriers as a change needs, none of them placed. Null unless it is to keep modes that a new
    /// demand would not get.
    /// </summary>
    /// <param name="before">The demand that the way serves.</param>
    public static Way? Resized(Network network, Way way, Demand before, Demand after)
    {
        if (!after.Wavelengths.IsEmpty)
            return ForStatedSlots(network, way, after);
        return Carries(network, way, after) && HasOlderModes(network, way, before) ? SizedFor(after, way) : null;
    }

    /// <summary>
    /// The same, for a demand whose stated slots make up carriers of the way's modes, and not of the best ones.
    /// </summary>
    public static Way? ForStatedSlots(Network network, Way? way, Demand demand)
    {
        if (way is null || demand.Wavelengths.IsEmpty || network.Follow(demand.Source, demand.Route) != way.Route)
            return null;
        if (!Carries(network, way, demand))
            return null;

        var sized = SizedFor(demand, way);
        var fitsItsOwn = sized.Segments.All(segment => segment.On(demand.Wavelengths) is not null);
        return fitsItsOwn && ModeRules.FaultOfStated(network, demand, way.Route) is not null ? sized : null;
    }

    /// <summary>A demand's options, in the modes of the way that it has if only those suit its stated slots.</summary>
    public static ImmutableArray<RouteOption> Among(
        ImmutableArray<RouteOption> options,
        Network network,
        Way? way,
        Demand demand) =>
        ForStatedSlots(network, way, demand) is { } kept ? [RouteOption.Of(new Circuit(demand, kept))] : options;

    /// <summary>
    /// As <see cref="Planner.Refuse"/>, but stated slots may also make up carriers of the way that it has.
    /// </summary>
    public static Refusal? Refuse(Network network, Way? way, Demand demand, PlanningOptions options)
    {
        if (ForStatedSlots(network, way, demand) is not { } kept)
            return Planner.Refuse(network, demand, options);
        if (Planner.Refuse(network, demand with { Wavelengths = [] }, options) is { } refusal)
            return refusal;
        return SteeringRules.FaultOfChannels(network, kept.Route, demand.Wavelengths) is { } fault
            ? Refusal.Invalid(fault)
            : null;
    }

    private static bool Carries(Network network, Way way, Demand demand) =>
        !way.Segments.IsEmpty && way.Segments.All(segment => Carries(network, segment, demand));

    private static bool Carries(Network network, Segment segment, Demand demand) =>
        (demand.Mode is null || demand.Mode == segment.Mode.Id)
        && network.Reach.Carries(segment.Mode, segment.Route.Links.AsSpan(), demand.Duplex);

    private static int CarriersFor(Demand demand, Segment segment) => segment.Mode.CarriersFor(demand.Gbps!.Value);

    private static Way SizedFor(Demand demand, Way way) =>
        way with { Segments = [.. way.Segments.Select(segment => SizedFor(demand, segment))] };

    private static Segment SizedFor(Demand demand, Segment segment) =>
        new(segment.Route, segment.Mode, CarriersFor(demand, segment));

    /// <summary>
    /// Whether the demand that it serves would now get other modes or other regenerators on its route.
    /// </summary>
    private static bool HasOlderModes(Network network, Way way, Demand served) =>
        !network.Reach.SegmentsOf(served, way.Route).SequenceEqual(way.Segments.Select(segment => segment.Unplaced()));

    /// <summary>A change that lowers this gives up what it no longer needs.</summary>
    private static (int Segments, long Slots) LeastNeeded(Network network, Demand demand, Route route)
    {
        var segments = network.Reach.SegmentsOf(demand, route);
        return (segments.Length, segments.Sum(segment => segment.SlotHops));
    }
}
