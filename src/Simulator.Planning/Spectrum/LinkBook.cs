namespace Simulator.Planning.Spectrum;

/// <summary>The highest figures that a link has reached in the past. A channel once needed is paid for, and free to use again.</summary>
internal readonly record struct Paid(int Working, int Spare, int Busiest, int Wavelengths);

/// <summary>
/// All that is held on one link, and what was paid for on it. It never changes. Each cost covers both the past and the holds.
/// </summary>
internal sealed class LinkBook
{
    private const int Unknown = -1;

    // Worked out when first asked for, or carried over from the book that this one was made from. Racing threads store the same value.
    private int sparePeak, busiestPeak = Unknown, wavelengthsHeld;

    private LinkBook(
        HoldList working, HoldList backups, LoadProfile load, Paid paid, int sparePeak = Unknown, int wavelengthsHeld = Unknown) =>
        (Working, Backups, Load, Paid, this.sparePeak, this.wavelengthsHeld) = (working, backups, load, paid, sparePeak, wavelengthsHeld);

    public static LinkBook Empty { get; } = new(HoldList.Empty, HoldList.Empty, default, default, 0, 0);

    public HoldList Working { get; }

    public HoldList Backups { get; }

    /// <summary>The lightpaths of <see cref="Working"/> over time.</summary>
    public LoadProfile Load { get; }

    public Paid Paid { get; }

    public int WorkingChannels => Math.Max(Paid.Working, Load.Peak);

    public int SpareChannels => Math.Max(Paid.Spare, sparePeak == Unknown ? sparePeak = SpareIn(Window.Always) : sparePeak);

    public int Busiest => Math.Max(Paid.Busiest, busiestPeak == Unknown ? busiestPeak = LoadIn(Window.Always) : busiestPeak);

    /// <summary>The highest wavelength used, plus one.</summary>
    public int Wavelengths =>
        Math.Max(Paid.Wavelengths,
            wavelengthsHeld == Unknown ? wavelengthsHeld = Math.Max(Working.Wavelengths, Backups.Wavelengths) : wavelengthsHeld);

    /// <summary>The peak of the backups in a window, under the worst of these failures, or of all.</summary>
    public int SpareIn(Window window, int[]? calledOnBy = null) =>
        Backups.IsEmpty ? 0 : LoadSweep.WorstCase(Backups, HoldList.Empty, window, calledOnBy).Load;

    /// <summary>The peak of working routes and backups together in a window, under the worst of these failures, or of all.</summary>
    public int LoadIn(Window window, int[]? calledOnBy = null) =>
        Backups.IsEmpty ? Load.PeakIn(window) : LoadSweep.WorstCase(Working, Backups, window, calledOnBy).Load;

    public LinkBook Add(in Hold hold)
    {
        var wavelengths = wavelengthsHeld == Unknown ? Unknown : Math.Max(wavelengthsHeld, hold.Ceiling);
        if (!hold.IsBackup)
            return new(Working.Add(hold), Backups, Load.Add(hold.Window, hold.Lightpaths), Paid, sparePeak, wavelengths);
        var spare = sparePeak == Unknown ? Unknown : Math.Max(sparePeak, SpareIn(hold.Window, hold.CalledOnBy) + hold.Lightpaths);
        return new(Working, Backups.Add(hold), Load, Paid, spare, wavelengths);
    }

    public LinkBook Remove(in Hold hold)
    {
        var wavelengths = hold.Ceiling < wavelengthsHeld || wavelengthsHeld == 0 ? wavelengthsHeld : Unknown;
        if (!hold.IsBackup)
            return new(Working.Remove(hold), Backups, Load.Add(hold.Window, -hold.Lightpaths), Paid, sparePeak, wavelengths);
        var spare = sparePeak != Unknown && SpareIn(hold.Window, hold.CalledOnBy) < sparePeak ? sparePeak : Unknown;
        return new(Working, Backups.Remove(hold), Load, Paid, spare, wavelengths);
    }

    /// <summary>Puts a hold in the place of the same circuit's, to name its wavelengths on this link.</summary>
    public LinkBook Light(in Hold hold) => new(Working.Remove(hold).Add(hold), Backups, Load, Paid, sparePeak);

    /// <summary>Pays for what the holds need in a window that has passed.</summary>
    public LinkBook Pay(Window past, int wavelengths)
    {
        var (working, spare) = (Load.PeakIn(past), SpareIn(past));
        var busiest = working + spare > Paid.Busiest ? LoadIn(past) : 0;
        return With(new Paid(
            Math.Max(Paid.Working, working), Math.Max(Paid.Spare, spare), Math.Max(Paid.Busiest, busiest),
            Math.Max(Paid.Wavelengths, wavelengths)));
    }

    public LinkBook With(Paid paid) => paid == Paid ? this : new(Working, Backups, Load, paid, sparePeak, wavelengthsHeld);

    /// <summary>The same holds, with their failures numbered as in another version of the network.</summary>
    public LinkBook Renumber(Network network) =>
        Backups.IsEmpty ? this : new(Working, HoldList.Of(Backups.All.Select(hold => Hold.Backup(network, hold.Circuit))), Load, Paid);
}
