namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>One route of an <see cref="Assignment"/>, working or backup, and the wavelengths that it has there.</summary>
internal sealed class AssignedWay(Assignment owner)
{
    public Assignment Owner => owner;

    /// <summary>Whether it stands in the table. <see cref="Claim"/> means nothing otherwise.</summary>
    public bool IsRouted { get; set; }

    public Claim Claim { get; set; }

    public Route Route => Claim.Route;

    /// <summary>In the order in which they were taken.</summary>
    public List<int> Wavelengths { get; } = new(Claim.LeastWidth(owner.Demand));

    public bool IsComplete => IsRouted && Wavelengths.Count == Claim.Width;

    /// <summary>
    /// The last scan for conflicts that met it, so that one reports it once however many links it shares.
    /// </summary>
    public long LastScan { get; set; }

    /// <summary>
    /// How many neighbouring wavelengths each of its own denies to the last scan's claim. It is more than one only
    /// where the two part or meet at a coarse switch.
    /// </summary>
    public int ConflictUnit { get; set; }

    /// <summary>The wavelengths that one of its own denies to the last scan's claim.</summary>
    public (int First, int End) Denies(int wavelength)
    {
        // The usual case is spared a division.
        var first = ConflictUnit == 1 ? wavelength : wavelength - wavelength % ConflictUnit;
        return (first, first + ConflictUnit);
    }

    public Way ToWay()
    {
        var rising = Wavelengths.ToArray();
        Array.Sort(rising);
        return new Way(Route, [.. rising]);
    }
}
