namespace Simulator.Planning.Spectrum;

/// <summary>
/// Without conversion, a lightpath has one wavelength from end to end, and takes the lowest that is free. A way that
/// names none yet counts by its load alone.
/// </summary>
internal sealed class ContinuousSpectrum : SpectrumModel
{
    private ContinuousSpectrum()
    {
    }

    public static ContinuousSpectrum Instance { get; } = new();

    public override bool IsContinuous => true;

    public override Way? Fit(Occupancy occupancy, in Claim claim, Way? like)
    {
        var taken = occupancy.Taken(claim);
        var preferred = like?.Wavelengths ?? [];
        if (!claim.Stated.IsEmpty)
        {
            if (claim.Stated.Any(taken.Contains))
                return null;
            preferred = [.. claim.Stated.Union(preferred)];
        }

        return taken.Free(claim.Width, preferred.AsSpan()) is { } free ? new Way(claim.Route, free) : null;
    }

    public override IEnumerable<Circuit> DisplacedBy(Occupancy occupancy, Circuit switched)
    {
        var claim = Claim.Working(switched);
        return
            from link in claim.Fibres
            from hold in SharedBackupsOn(occupancy, link, claim.Window)
            where occupancy.Network.HasCoarseSwitches || hold.Wavelengths.Any(switched.Working.Wavelengths.Contains)
            select hold.Circuit;
    }

    public override ImmutableArray<ImmutableArray<int>>? WavelengthsToLight(
        Occupancy occupancy,
        Circuit circuit,
        Instant now,
        ImmutableArray<ImmutableArray<int>>? preferred) =>
        ImmutableArray.CreateRange(circuit.Working.Route.Links, _ => circuit.Working.Wavelengths);
}
