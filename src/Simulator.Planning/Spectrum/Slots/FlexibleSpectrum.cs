namespace Simulator.Planning.Spectrum;

/// <summary>
/// With modes, a carrier takes a run of neighbouring slots on every link of its segment: the lowest run that is free.
/// Each segment chooses its own. A way whose carriers are not placed yet counts by its load alone.
/// </summary>
internal sealed class FlexibleSpectrum : SpectrumModel
{
    private FlexibleSpectrum()
    {
    }

    public static FlexibleSpectrum Instance { get; } = new();

    public override bool IsContinuous => true;

    public override Way? Fit(Occupancy occupancy, in Claim claim, Way? like)
    {
        var segments = ImmutableArray.CreateBuilder<Segment>(claim.Segments.Length);
        foreach (var segment in claim.Segments)
        {
            var taken = occupancy.Taken(claim.On(segment));
            var placed = claim.Stated.IsEmpty ? Placed(segment, taken, like) : AsStated(segment, taken, claim.Stated);
            if (placed is null)
                return null;

            segments.Add(placed);
        }

        return new Way(claim.Route) { Segments = segments.MoveToImmutable() };
    }

    public override bool Admits(Occupancy occupancy, in Claim claim, Way way)
    {
        if (!way.NamesChannels)
            return HasCapacity(occupancy, claim);

        foreach (var segment in way.Segments)
        {
            if (segment.Slots().Any(occupancy.Taken(claim.On(segment)).Contains))
                return false;
        }

        return true;
    }

    /// <summary>A span may also have grown too long for a segment's mode.</summary>
    public override bool StillHas(Network network, Demand demand, Way way) => way.Segments.All(segment =>
        network.Reach.Carries(segment.Mode, segment.Route.Links.AsSpan(), demand.Duplex)
        && segment.Slots().All(slot => segment.Route.Links.All(link => network.Offers(link, slot))));

    public override IEnumerable<Circuit> DisplacedBy(Occupancy occupancy, Circuit switched) =>
        from segment in switched.Working.Segments
        let slots = segment.Slots()
        from link in segment.Route.Fibres(switched.Demand.Duplex)
        from hold in SharedBackupsOn(occupancy, link, switched.Demand.Window)
        where hold.Wavelengths.Any(slots.Contains)
        select hold.Circuit;

    public override ImmutableArray<ImmutableArray<int>>? WavelengthsToLight(
        Occupancy occupancy,
        Circuit circuit,
        Instant now,
        ImmutableArray<ImmutableArray<int>>? preferred) =>
        circuit.Working.ChannelsByHop;

    private static Segment? AsStated(Segment segment, WavelengthSet taken, ImmutableArray<int> stated) =>
        stated.Any(taken.Contains) ? null : segment.On(stated);

    /// <summary>
    /// The carriers that it keeps may cut the free slots up, so without them there may be room after all.
    /// </summary>
    private static Segment? Placed(Segment segment, WavelengthSet taken, Way? like)
    {
        var slots = segment.Mode.Slots;
        var had = (like?.SegmentOn(segment.Route.Links[0]) ?? like?.Segments.FirstOrDefault())?.Carriers ?? [];
        var carriers = had.IsEmpty ? null : taken.FreeRuns(segment.Count, slots, had.AsSpan());
        carriers ??= taken.FreeRuns(segment.Count, slots);
        return carriers is { } found ? segment with { Carriers = found } : null;
    }
}
