namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// One route of an <see cref="Assignment"/>, working or backup, and the wavelengths that it has there. With modes it is
/// one segment, which leads to the next.
/// </summary>
internal sealed class AssignedWay(Assignment owner)
{
    private AssignedWay? next;
    private Claim claim;
    private int carriers;

    public Assignment Owner => owner;

    /// <summary>Whether it stands in the table. <see cref="Claim"/> means nothing otherwise.</summary>
    public bool IsRouted { get; set; }

    public ref readonly Claim Claim => ref claim;

    /// <inheritdoc cref="Claim.CarrierWidth"/>
    public int CarrierWidth { get; private set; }

    /// <summary>The way for the segment after this one. It is made when it is first asked for.</summary>
    public AssignedWay Next => next ??= owner.AddWay();

    public Route Route => Claim.Route;

    /// <summary>Its wavelengths, or the first slot of each carrier, in the order in which they were taken.</summary>
    public List<int> FirstChannels { get; } = new(Claim.LeastWidth(owner.Demand));

    /// <summary>Whether it has all its channels, and so have the segments after it.</summary>
    public bool IsComplete =>
        IsRouted && FirstChannels.Count == carriers && next is not { IsRouted: true, IsComplete: false };

    /// <summary>
    /// The last scan for conflicts that met it, so that one reports it once however many links it shares.
    /// </summary>
    public long LastScan { get; set; }

    /// <summary>
    /// How many neighbouring wavelengths each of its own denies to the last scan's claim. It is more than one only
    /// where the two part or meet at a coarse switch.
    /// </summary>
    public int ConflictUnit { get; set; }

    /// <param name="part">One of a claim's parts.</param>
    public void Lay(in Claim part)
    {
        claim = part;
        carriers = part.Carriers;
        CarrierWidth = part.CarrierWidth;
        IsRouted = true;
    }

    /// <summary>The wavelengths that one of its own denies to the last scan's claim.</summary>
    public (int First, int End) Denies(int wavelength)
    {
        // The usual case is spared a division.
        if (ConflictUnit == 1)
            return (wavelength, wavelength + CarrierWidth);

        var first = wavelength - wavelength % ConflictUnit;
        return (first, first + ConflictUnit);
    }

    /// <summary>With the segments after it.</summary>
    public Way ToWay()
    {
        if (next is not { IsRouted: true })
            return Claim.WayOf([(claim, Rising())]);

        var parts = new List<(Claim, ImmutableArray<int>)>();
        for (var way = this; way is { IsRouted: true }; way = way.next)
            parts.Add((way.claim, way.Rising()));
        return Claim.WayOf([.. parts]);
    }

    private ImmutableArray<int> Rising()
    {
        var rising = FirstChannels.ToArray();
        Array.Sort(rising);
        return [.. rising];
    }
}
