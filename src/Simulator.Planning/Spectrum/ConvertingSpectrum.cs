namespace Simulator.Planning.Spectrum;

/// <summary>
/// With full conversion a booking holds only a load. Its wavelengths are chosen hop by hop as it comes up, unless it
/// states them.
/// </summary>
internal sealed class ConvertingSpectrum : SpectrumModel
{
    /// <summary>Spares the search for duplex holds where there cannot be any.</summary>
    private readonly bool hasHadDuplex;

    /// <summary>The same for stated wavelengths.</summary>
    private readonly bool hasHadStated;

    private ConvertingSpectrum(bool hasHadDuplex, bool hasHadStated)
    {
        this.hasHadDuplex = hasHadDuplex;
        this.hasHadStated = hasHadStated;
    }

    public static ConvertingSpectrum Empty { get; } = new(hasHadDuplex: false, hasHadStated: false);

    /// <summary>The model for circuits that are held already.</summary>
    public static ConvertingSpectrum Of(IEnumerable<Circuit> held) =>
        held.Aggregate(Empty, (model, circuit) => model.Add(circuit));

    public override Way? Fit(Occupancy occupancy, in Claim claim, Way? like) =>
        HasCapacity(occupancy, claim) ? claim.Unplaced : null;

    public override bool HasCapacity(Occupancy occupancy, in Claim claim, Link link)
    {
        if (!base.HasCapacity(occupancy, claim, link))
            return false;

        if (!claim.Stated.IsEmpty && claim.Stated.Any(occupancy.Taken(claim.On(link)).Contains))
            return false;
        // With modes this model only stands in for loads, in a search whose circuits never come up under it.
        return claim.Role == ClaimRole.Switchover || !claim.Segments.IsEmpty || KeepsMargins(occupancy, claim, link);
    }

    public override bool AdmitsLit(
        Occupancy occupancy,
        Circuit circuit,
        ImmutableArray<ImmutableArray<int>> wavelengths)
    {
        var claim = Claim.Working(circuit);
        foreach (var (link, lit) in claim.Route.Links.Zip(wavelengths))
        {
            var hop = claim.On(link);
            if (lit.Any(occupancy.Taken(hop).Contains))
                return false;
            if (!hop.Fibres.All(fibre => base.HasCapacity(occupancy, claim, fibre)))
                return false;
        }

        if (!claim.Stated.IsEmpty && !wavelengths.All(lit => lit.SequenceEqual(claim.Stated)))
            return false;
        if (!HasMargins(circuit.Demand))
            return true;

        // Its wavelengths may lie above those that an unlit circuit would take, so the margins are tested with it lit.
        var withIt = occupancy.Add(circuit).Light(circuit, wavelengths);
        return claim.Fibres.All(link => KeepsMargins(withIt, claim with { Width = 0 }, link));
    }

    /// <summary>
    /// The margins depend on both fibres, and on which circuits come up before which. So room may also open on the
    /// set-up of another, and just after it.
    /// </summary>
    public override Instant NextOpening(Occupancy occupancy, IEnumerable<Link> fibres, Demand demand)
    {
        if (!HasMargins(demand))
            return base.NextOpening(occupancy, fibres, demand);

        var window = demand.Window;
        var openings =
            from link in fibres.SelectMany(link => new[] { link, link.Reverse }).Distinct()
            from hold in occupancy[link].During(window)
            from opening in new[] { hold.Window.Start, Window.At(hold.Window.Start).End, hold.Window.End }
            where opening > window.Start
            select opening;
        return openings.Append(Instant.MaxValue).Min();
    }

    public override IEnumerable<Circuit> DisplacedBy(Occupancy occupancy, Circuit switched)
    {
        // A duplex backup needs wavelengths that are free both ways, which a load within capacity does not promise.
        var claim = Claim.Working(switched);
        return
            from link in claim.Route.Fibres(duplex: hasHadDuplex)
            where HasMargins(switched.Demand) || occupancy[link].LoadIn(claim.Window) > occupancy.Network.Usable(link)
            from hold in SharedBackupsOn(occupancy, link, claim.Window)
            select hold.Circuit;
    }

    public override ImmutableArray<ImmutableArray<int>>? WavelengthsToLight(
        Occupancy occupancy,
        Circuit circuit,
        Instant now,
        ImmutableArray<ImmutableArray<int>>? preferred)
    {
        var claim = Claim.Working(circuit);
        if (!claim.Stated.IsEmpty)
            return HasFailedOn(claim) ? null : ImmutableArray.CreateRange(claim.Route.Links, _ => claim.Stated);

        // It keeps clear of the wavelengths that are stated for any time before it goes down.
        var window = hasHadStated ? claim.Window.From(now) : Window.At(now);
        var hops = ImmutableArray.CreateBuilder<ImmutableArray<int>>(claim.Route.Hops);
        foreach (var link in claim.Route.Links)
        {
            var first = preferred?[hops.Count] ?? [];
            var taken = occupancy.Taken(claim.On(link) with { Window = window });
            if (taken.Free(claim.Width, first.AsSpan()) is not { } free)
                return null;
            hops.Add(free);
        }
        return hops.MoveToImmutable();
    }

    public override ConvertingSpectrum Add(Circuit circuit)
    {
        var duplex = hasHadDuplex || circuit.Demand.Duplex;
        var stated = hasHadStated || !circuit.Demand.Wavelengths.IsEmpty;
        return duplex == hasHadDuplex && stated == hasHadStated ? this : new ConvertingSpectrum(duplex, stated);
    }

    private static bool HasFailedOn(Claim claim) =>
        claim.Demand.FailedChannels.Any(failed =>
            claim.Route.Links.Contains(failed.Link) && claim.Stated.Contains(failed.Wavelength));

    /// <summary>
    /// Whether a load within capacity may not be enough, so that room must be kept for circuits to come up.
    /// </summary>
    private bool HasMargins(Demand demand) =>
        hasHadDuplex || hasHadStated || demand.Duplex || !demand.Wavelengths.IsEmpty;

    private bool KeepsMargins(Occupancy occupancy, in Claim claim, Link link)
    {
        if (!HasMargins(claim.Demand) || occupancy.Network.Capacity(link) == int.MaxValue)
            return true;

        var besideStated = hasHadStated || !claim.Stated.IsEmpty ? StatedRoom.Remains(occupancy, claim, link) : null;
        return besideStated ?? DuplexRoom.Remains(occupancy, claim, link, stated: []);
    }
}
