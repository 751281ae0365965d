namespace Simulator.Planning.Spectrum;

/// <summary>
/// A claim that was granted, as each of its links lists it. It repeats in brief what a scan needs, since following a
/// reference would miss the cache.
/// </summary>
internal readonly struct Hold
{
    private readonly ulong scenarioBits;

    private Hold(Circuit circuit, in Claim claim, ImmutableArray<int> wavelengths)
    {
        Circuit = circuit;
        Window = claim.Window;
        Width = claim.Width;
        IsBackup = claim.IsBackup;
        Scenarios = claim.Scenarios;
        scenarioBits = claim.Scenarios.Bits;
        Key = KeyOf(circuit.Demand);
        Wavelengths = wavelengths;
        if (wavelengths is not [var lowest and >= 0 and <= short.MaxValue, ..])
            return;
        if (wavelengths[^1] - lowest < SlotBits.WordBits)
        {
            Lowest = (short)lowest;
            foreach (var wavelength in wavelengths)
                WavelengthBits |= 1UL << (wavelength - lowest);
        }
    }

    public Window Window { get; }

    public Circuit Circuit { get; }

    public Scenarios Scenarios { get; }

    /// <summary>In rising order. None while they are not chosen, and then it counts by its width alone.</summary>
    public ImmutableArray<int> Wavelengths { get; }

    /// <summary>
    /// The wavelengths as bits from <see cref="Lowest"/> on. Zero if there are none, or they lie far apart.
    /// </summary>
    public ulong WavelengthBits { get; }

    public int Width { get; }

    /// <inheritdoc cref="KeyOf"/>
    public int Key { get; }

    public short Lowest { get; }

    public bool IsBackup { get; }

    public bool IsSharedBackup => !Scenarios.IsAll;

    public Route Route => IsBackup ? Circuit.Backup!.Route : Circuit.Working.Route;

    public ImmutableArray<Link> Fibres => Route.Fibres(Circuit.Demand.Duplex);

    /// <inheritdoc cref="Way.Ceiling"/>
    public int Ceiling => Wavelengths is [.., var highest] ? highest + 1 : 0;

    /// <summary>
    /// With conversion a way names no wavelengths, and the circuit holds those that its demand states.
    /// </summary>
    public static Hold Working(Circuit circuit) =>
        Lit(circuit, circuit.Working.Wavelengths.IsEmpty ? circuit.Demand.Wavelengths : circuit.Working.Wavelengths);

    /// <summary>A circuit's working route, on a link where it is lit on these wavelengths.</summary>
    public static Hold Lit(Circuit circuit, ImmutableArray<int> wavelengths) =>
        new(circuit, Claim.Working(circuit), wavelengths);

    /// <summary>One segment of a circuit's working way or backup, whose claim is given.</summary>
    public static Hold OfSegment(Circuit circuit, in Claim claim, Segment segment) =>
        new(circuit, claim with { Width = segment.Width }, segment.Slots());

    public static Hold Backup(Network network, Circuit circuit) =>
        new(circuit, Claim.Backup(network, circuit), circuit.Backup!.Wavelengths);

    /// <summary>The same backup, with its failures numbered as in another version of the network.</summary>
    public Hold Renumbered(Network network) =>
        new(Circuit, Claim.Backup(network, Circuit) with { Width = Width }, Wavelengths);

    /// <summary>A hash of the demand's id that is the same in every process.</summary>
    public static int KeyOf(Demand demand)
    {
        const int FnvPrime = 16777619;
        var key = 0;
        foreach (var letter in demand.Id)
            key = unchecked((key ^ letter) * FnvPrime + 1);
        return key;
    }

    /// <summary>Whether it is in use in any of some scenarios.</summary>
    /// <param name="bits">Their <see cref="Scenarios.Bits"/>, which a scan works out once.</param>
    public bool IsInUse(Scenarios scenarios, ulong bits) =>
        Scenarios.IsAll || ((scenarioBits & bits) != 0 && Scenarios.Meets(scenarios));

    /// <summary>By start, then by demand: an order that does not depend on how the holds came to be.</summary>
    public int CompareTo(in Hold other)
    {
        if (Window.Start != other.Window.Start)
            return Window.Start.CompareTo(other.Window.Start);
        if (Key != other.Key)
            return Key.CompareTo(other.Key);

        var byId = string.CompareOrdinal(Circuit.Demand.Id, other.Circuit.Demand.Id);
        return byId != 0 ? byId : Circuit.Role - other.Circuit.Role;
    }
}
