namespace Simulator.Planning.Spectrum;

/// <summary>
/// One circuit's claim on one link. It repeats, in brief, what a scan needs, since following a reference would miss the cache.
/// </summary>
internal readonly struct Hold
{
    /// <summary>A bit for each failure of <see cref="CalledOnBy"/>, modulo 64. All are set for a hold that is always in force.</summary>
    private readonly ulong failureBits;

    private Hold(Circuit circuit, bool isBackup, int[]? calledOnBy)
    {
        (Window, Circuit, Lightpaths, IsBackup, CalledOnBy) =
            (circuit.Demand.Window, circuit, circuit.Demand.Lightpaths, isBackup, calledOnBy);
        (Wavelengths, failureBits) = (Way.Wavelengths, BitsOf(calledOnBy));
        foreach (var letter in circuit.Demand.Id)
            Key = unchecked((Key ^ letter) * 16777619 + 1);
    }

    public Window Window { get; }

    public Circuit Circuit { get; }

    /// <summary>For a shared backup, the failures that would put it to use. Null for a hold that is always in force.</summary>
    public int[]? CalledOnBy { get; }

    public ImmutableArray<int> Wavelengths
    {
        get;
        init => (field, Lowest, WavelengthBits) = value is [var lowest and >= 0 and <= short.MaxValue, ..] && value[^1] - lowest < 64
            ? (value, (short)lowest, value.Aggregate(0UL, (bits, wavelength) => bits | 1UL << (wavelength - value[0])))
            : (value, (short)0, 0UL);
    }

    /// <summary>The wavelengths as bits, counted from <see cref="Lowest"/>. Zero if there are none, or they lie too far apart.</summary>
    public ulong WavelengthBits { get; private init; }

    public int Lightpaths { get; }

    /// <summary>A hash of the demand's id that is the same in every process.</summary>
    public int Key { get; }

    public short Lowest { get; private init; }

    public bool IsBackup { get; }

    public Way Way => IsBackup ? Circuit.Backup! : Circuit.Working;

    /// <summary>The highest wavelength held, plus one.</summary>
    public int Ceiling => Wavelengths is [.., var highest] ? highest + 1 : 0;

    public static Hold Working(Circuit circuit) => new(circuit, isBackup: false, null);

    public static Hold Backup(Network network, Circuit circuit) =>
        new(circuit, isBackup: true, SharedAgainst(network, circuit.Demand, circuit.Working.Route));

    /// <summary>What <see cref="CalledOnBy"/> is for the backup of a demand on this working route.</summary>
    public static int[]? SharedAgainst(Network network, Demand demand, Route working) =>
        demand.Protection == Protection.Shared ? network.Failures.Hitting(working) : null;

    /// <summary>Some failures in the brief form that <see cref="Excludes"/> takes beside the full one.</summary>
    public static ulong BitsOf(int[]? calledOnBy)
    {
        var bits = calledOnBy is null ? ulong.MaxValue : 0;
        foreach (var failure in calledOnBy ?? [])
            bits |= 1UL << failure;
        return bits;
    }

    /// <summary>Whether this hold and another can be in force at once, if they overlap in time.</summary>
    public bool Excludes(int[]? otherCalledOnBy, ulong otherBits = ulong.MaxValue) =>
        CalledOnBy is null || otherCalledOnBy is null
        || ((failureBits & otherBits) != 0 && CalledOnBy.AsSpan().ContainsAny(otherCalledOnBy));

    /// <summary>By start, then by demand: an order that does not depend on how the holds came to be.</summary>
    public int CompareTo(in Hold other) =>
        Window.Start != other.Window.Start ? Window.Start.CompareTo(other.Window.Start)
        : Key != other.Key ? Key.CompareTo(other.Key)
        : string.CompareOrdinal(Circuit.Demand.Id, other.Circuit.Demand.Id);
}
