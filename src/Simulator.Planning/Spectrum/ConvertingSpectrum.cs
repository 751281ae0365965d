namespace Simulator.Planning.Spectrum;

/// <summary>With full conversion a booking holds only a load. Its wavelengths are chosen hop by hop as it comes up.</summary>
internal sealed class ConvertingSpectrum : SpectrumModel
{
    /// <summary>Spares the search for duplex holds where there cannot be any.</summary>
    private readonly bool hasHadDuplex;

    private ConvertingSpectrum(bool hasHadDuplex) => this.hasHadDuplex = hasHadDuplex;

    public static ConvertingSpectrum Empty { get; } = new(hasHadDuplex: false);

    /// <summary>The model for circuits that are held already.</summary>
    public static ConvertingSpectrum Of(IEnumerable<Circuit> held) => new(held.Any(circuit => circuit.Demand.Duplex));

    public override Way? Fit(Occupancy occupancy, in Claim claim, Way? like) =>
        HasCapacity(occupancy, claim) ? new Way(claim.Route) : null;

    public override bool HasCapacity(Occupancy occupancy, in Claim claim, Link link)
    {
        if (!base.HasCapacity(occupancy, claim, link))
            return false;

        var mayPartDuplex = (hasHadDuplex || claim.IsDuplex)
            && claim.Role != ClaimRole.Switchover
            && occupancy.Network.Capacity(link) < int.MaxValue;
        return !mayPartDuplex || DuplexRoom.Remains(occupancy, claim, link);
    }

    public override IEnumerable<Circuit> DisplacedBy(Occupancy occupancy, Circuit switched)
    {
        // A duplex backup needs wavelengths that are free both ways, which a load within capacity does not promise.
        var claim = Claim.Working(switched);
        return
            from link in claim.Route.Fibres(duplex: hasHadDuplex)
            where hasHadDuplex || occupancy[link].LoadIn(claim.Window) > occupancy.Network.Capacity(link)
            from hold in SharedBackupsOn(occupancy, link, claim.Window)
            select hold.Circuit;
    }

    public override ImmutableArray<ImmutableArray<int>>? WavelengthsToLight(Occupancy occupancy, Circuit circuit, Instant now)
    {
        var claim = Claim.Working(circuit);
        var hops = ImmutableArray.CreateBuilder<ImmutableArray<int>>(claim.Route.Hops);
        foreach (var link in claim.Route.Links)
        {
            if (TakenAt(occupancy, circuit, link, now).Free(claim.Width) is not { } free)
                return null;
            hops.Add(free);
        }
        return hops.MoveToImmutable();
    }

    public override SpectrumModel Add(Circuit circuit) =>
        circuit.Demand.Duplex && !hasHadDuplex ? new ConvertingSpectrum(hasHadDuplex: true) : this;
}
