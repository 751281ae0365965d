using System.Runtime.InteropServices;

namespace Simulator.Planning.Spectrum;

/// <summary>All that is held on one link. It never changes.</summary>
internal sealed class LinkOccupancy
{
    private const int Unknown = -1;

    // Worked out when first asked for, or carried over from the version before. Racing threads store the same value.
    private int sparePeak;
    private int ceiling;
    private int peak = Unknown;
    private WindowPeaks? lastAsked;
    private CrowdedPeaks? lastSpare;
    private CrowdedPeaks? lastLoad;

    private LinkOccupancy(HoldList working, HoldList backups, LoadProfile workingLoad, int sparePeak, int ceiling)
    {
        Working = working;
        Backups = backups;
        WorkingLoad = workingLoad;
        this.sparePeak = sparePeak;
        this.ceiling = ceiling;
    }

    public static LinkOccupancy Empty { get; } = new(HoldList.Empty, HoldList.Empty, default, sparePeak: 0, ceiling: 0);

    public HoldList Working { get; }

    public HoldList Backups { get; }

    /// <summary>The widths of <see cref="Working"/> over time.</summary>
    public LoadProfile WorkingLoad { get; }

    /// <summary>The peak of the backups, under the failure that loads them most.</summary>
    public int SparePeak
    {
        get
        {
            if (sparePeak == Unknown)
                sparePeak = SpareIn(Window.Always);
            return sparePeak;
        }
    }

    /// <summary>The peak of working routes and backups together.</summary>
    public int Peak
    {
        get
        {
            if (peak == Unknown)
                peak = LoadIn(Window.Always);
            return peak;
        }
    }

    /// <summary>The highest wavelength held, plus one.</summary>
    public int Ceiling
    {
        get
        {
            if (ceiling == Unknown)
                ceiling = Math.Max(Working.Ceiling, Backups.Ceiling);
            return ceiling;
        }
    }

    /// <summary>It remembers those of the window that it was last asked about.</summary>
    public WindowPeaks PeaksIn(Window window)
    {
        if (lastAsked is { } known && known.Window == window)
            return known;

        var peaks = new WindowPeaks(this, window);
        lastAsked = peaks;
        return peaks;
    }

    /// <summary>The peak of the backups in a window, in the worst of some scenarios: by default, of all.</summary>
    public int SpareIn(Window window, Scenarios scenarios = default) =>
        Backups.IsEmpty ? 0 : WorstCase(HoldList.Empty, window, scenarios, ref lastSpare);

    /// <summary>The same for working routes and backups together.</summary>
    public int LoadIn(Window window, Scenarios scenarios = default) =>
        Backups.IsEmpty ? WorkingLoad.PeakIn(window) : WorstCase(Working, window, scenarios, ref lastLoad);

    /// <summary>The load that a claim would be added to.</summary>
    public int LoadUnder(in Claim claim) => LoadIn(claim.Window, claim.Scenarios);

    /// <summary>The first instant at which <see cref="LoadUnder"/> is reached.</summary>
    public Instant BusiestUnder(in Claim claim) =>
        LoadSweep.WorstCase(Working, Backups, claim.Window, claim.Scenarios).At;

    /// <summary>The holds that overlap a window: working routes first, and then backups.</summary>
    public List<Hold> During(Window window)
    {
        var holds = new List<Hold>();
        foreach (ref readonly var hold in Working.Overlapping(window))
            holds.Add(hold);
        foreach (ref readonly var hold in Backups.Overlapping(window))
            holds.Add(hold);
        return holds;
    }

    /// <summary>How many holds overlap a window.</summary>
    public int CountDuring(Window window)
    {
        var count = 0;
        foreach (ref readonly var _ in Working.Overlapping(window))
            count++;
        foreach (ref readonly var _ in Backups.Overlapping(window))
            count++;
        return count;
    }

    public LinkOccupancy Add(in Hold hold)
    {
        var newCeiling = ceiling == Unknown ? Unknown : Math.Max(ceiling, hold.Ceiling);
        if (!hold.IsBackup)
            return new(Working.Add(hold), Backups, WorkingLoad.Add(hold.Window, hold.Width), sparePeak, newCeiling);

        var newSpare = sparePeak == Unknown ? Unknown : Math.Max(sparePeak, SpareBeside(hold) + hold.Width);
        return new(Working, Backups.Add(hold), WorkingLoad, newSpare, newCeiling);
    }

    /// <summary>The same for many. An empty link is built in one go.</summary>
    public LinkOccupancy Add(List<Hold> holds)
    {
        if (!Working.IsEmpty || !Backups.IsEmpty)
            return holds.Aggregate(this, (link, hold) => link.Add(hold));

        var working = InOrder(holds, areBackups: false);
        var backups = InOrder(holds, areBackups: true);
        return new(HoldList.Of(working), HoldList.Of(backups), LoadProfile.Of(working), Unknown, Unknown);
    }

    public LinkOccupancy Remove(in Hold hold)
    {
        var newCeiling = hold.Ceiling < ceiling || ceiling == 0 ? ceiling : Unknown;
        if (!hold.IsBackup)
            return new(Working.Remove(hold), Backups, WorkingLoad.Add(hold.Window, -hold.Width), sparePeak, newCeiling);

        var newSpare = sparePeak != Unknown && SpareBeside(hold) < sparePeak ? sparePeak : Unknown;
        return new(Working, Backups.Remove(hold), WorkingLoad, newSpare, newCeiling);
    }

    /// <summary>Puts a hold in the place of the same circuit's, to name its wavelengths on this link.</summary>
    public LinkOccupancy Light(in Hold hold) =>
        new(Working.Remove(hold).Add(hold), Backups, WorkingLoad, sparePeak, Unknown);

    /// <summary>The same holds, with their failures numbered as in another version of the network.</summary>
    public LinkOccupancy Renumber(Network network)
    {
        if (Backups.IsEmpty)
            return this;

        var backups = HoldList.Of(Backups.All.Select(hold => hold.Renumbered(network)));
        return new(Working, backups, WorkingLoad, Unknown, Unknown);
    }

    private static Hold[] InOrder(List<Hold> holds, bool areBackups)
    {
        // Holds are large, so their places are sorted. Of equal ones the later comes first, as
        // when they are added singly.
        int[] places = [.. Enumerable.Range(0, holds.Count).Where(place => At(place).IsBackup == areBackups)];
        places.AsSpan().Sort((one, other) =>
        {
            var order = At(one).CompareTo(At(other));
            return order == 0 ? other - one : order;
        });
        return Array.ConvertAll(places, place => At(place));

        ref readonly Hold At(int place) => ref CollectionsMarshal.AsSpan(holds)[place];
    }

    /// <summary>The peak of the backups, with some other holds.</summary>
    /// <param name="last">
    /// Kept from the last crowded window, since a demand asks about the same one for each option.
    /// </param>
    private int WorstCase(HoldList beside, Window window, Scenarios scenarios, ref CrowdedPeaks? last)
    {
        if (last is { } known && known.Window == window)
            return known.Under(scenarios);
        if (!Backups.IsCrowdedIn(window) && !beside.IsCrowdedIn(window))
            return LoadSweep.WorstCase(beside, Backups, window, scenarios).Load;

        var peaks = new CrowdedPeaks(beside, Backups, window);
        last = peaks;
        return peaks.Under(scenarios);
    }

    private int SpareBeside(in Hold hold) => SpareIn(hold.Window, hold.Scenarios);
}
