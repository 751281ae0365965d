using System.Runtime.CompilerServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// Which slots of each link are free, and until when the others are held, for a rule that looks at them many times. It
/// is either what an <see cref="Occupancy"/> leaves for one claim, or the present of a network that starts empty.
/// </summary>
/// <remarks>
/// Every fibre must have a count. Each link has a row of <see cref="SlotBits"/>, filled when first asked for.
/// </remarks>
internal sealed class SlotMap
{
    private readonly Network network;
    private readonly Action<Link>? takeHeld;
    private readonly ulong[] free;
    private readonly bool[] isFilled;
    private readonly ulong[] starts;

    /// <summary>By link and slot, in milliseconds. Only the outer slots of each run that is held have theirs.</summary>
    private readonly long[]?[] heldUntil;

    private readonly int slots;

    public SlotMap(Network network)
    {
        this.network = network;
        slots = network.WidestCapacity;
        Words = SlotBits.WordsFor(slots);
        free = new ulong[network.LinkCount * Words];
        isFilled = new bool[network.LinkCount];
        starts = new ulong[Words];
        heldUntil = new long[]?[network.LinkCount];
    }

    /// <summary>What is free for all of a claim's window, on any link.</summary>
    public SlotMap(Occupancy occupancy, Claim claim)
        : this(occupancy.Network)
    {
        takeHeld = link =>
        {
            Take(link, occupancy[link].Working, claim);
            Take(link, occupancy[link].Backups, claim);
        };
    }

    /// <summary>The length of a row.</summary>
    public int Words { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> FreeOn(Link link)
    {
        if (!isFilled[link.Index])
            Fill(link);

        return RowOf(link);
    }

    /// <summary>Writes the slots that are free on all of some links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FreeOnAll(ImmutableArray<Link> links, Span<ulong> common)
    {
        for (var word = 0; word < common.Length; word++)
            common[word] = ulong.MaxValue;

        foreach (var link in links)
        {
            var row = FreeOn(link);
            for (var word = 0; word < common.Length; word++)
                common[word] &= row[word];
        }
    }

    /// <summary>Whether a segment has room. If so, the list then has the lowest first slots for its carriers.</summary>
    public bool FitLowest(Segment segment, bool duplex, List<int> firstSlots)
    {
        FreeOnAll(segment.Route.Fibres(duplex), starts);
        SlotBits.KeepStartsOfRuns(starts, segment.Mode.Slots);
        firstSlots.Clear();
        var next = 0;
        while (firstSlots.Count < segment.Count)
        {
            var first = SlotBits.NextSet(starts, next);
            if (first == SlotBits.None)
                return false;

            firstSlots.Add(first);
            next = first + segment.Mode.Slots;
        }

        return true;
    }

    /// <summary>The share of a link's slots that are not free.</summary>
    public double ShareInUse(Link link) => 1 - (double)SlotBits.Count(FreeOn(link)) / Math.Max(1, network.Usable(link));

    /// <summary>
    /// For a slot that lies beside a free one. It is 0 if nothing has held it, as for one that is reserved.
    /// </summary>
    public long HeldUntil(Link link, int slot) => (uint)slot < (uint)slots ? heldUntil[link.Index]?[slot] ?? 0 : 0;

    /// <summary>Takes the slots from one up to another, which must be free.</summary>
    public void Take(Link link, int first, int end, Instant until)
    {
        if (!isFilled[link.Index])
            Fill(link);

        SlotBits.Clear(RowOf(link), first, end);
        var ends = EndsOn(link);
        ends[first] = until.Milliseconds;
        ends[end - 1] = until.Milliseconds;
    }

    public void Release(Link link, int first, int end) => SlotBits.Set(RowOf(link), first, end);

    private Span<ulong> RowOf(Link link) => free.AsSpan(link.Index * Words, Words);

    /// <summary>A link's row of <see cref="heldUntil"/>, which is made when first needed.</summary>
    private long[] EndsOn(Link link) => heldUntil[link.Index] ??= new long[slots];

    private void Fill(Link link)
    {
        isFilled[link.Index] = true;
        SlotBits.Set(RowOf(link), 0, network.Capacity(link));
        foreach (var slot in network.SpanOf(link).Reserved)
            SlotBits.Clear(RowOf(link), slot, slot + 1);

        takeHeld?.Invoke(link);
    }

    private void Take(Link link, HoldList holds, in Claim claim)
    {
        var bits = claim.Scenarios.Bits;
        foreach (ref readonly var hold in holds.Overlapping(claim.Window))
        {
            if (!hold.IsInUse(claim.Scenarios, bits))
                continue;

            foreach (var (first, end) in new Runs(hold.Wavelengths))
                TakeAlso(link, first, Math.Min(end, slots), hold.Window.End);
        }
    }

    /// <summary>Within a window a slot may have several holders, of which the last to leave counts.</summary>
    private void TakeAlso(Link link, int first, int end, Instant until)
    {
        if (first >= end)
            return;

        SlotBits.Clear(RowOf(link), first, end);
        var ends = EndsOn(link);
        ends[first] = Math.Max(ends[first], until.Milliseconds);
        ends[end - 1] = Math.Max(ends[end - 1], until.Milliseconds);
    }
}
