namespace Simulator.Planning.Spectrum;

/// <summary>
/// Holds in order of their start, in a list that never changes. They lie in short arrays, so an edit copies one array and the index,
/// and each array knows its latest end, so a search for overlaps skips most of them even when one hold lasts for years.
/// </summary>
internal sealed class HoldList
{
    private const int LongestChunk = 24;

    private readonly Chunk[] chunks;

    private HoldList(Chunk[] chunks) => this.chunks = chunks;

    public static HoldList Empty { get; } = new([]);

    public bool IsEmpty => chunks.Length == 0;

    public IEnumerable<Hold> All => chunks.SelectMany(chunk => chunk.Holds);

    /// <summary>The highest wavelength held, plus one.</summary>
    public int Wavelengths => IsEmpty ? 0 : All.Max(hold => hold.Ceiling);

    /// <summary>A list of holds that are in order already.</summary>
    public static HoldList Of(IEnumerable<Hold> ordered) => new([.. ordered.Chunk(LongestChunk).Select(holds => new Chunk(holds))]);

    public HoldList Add(in Hold hold)
    {
        if (IsEmpty)
            return new([new Chunk([hold])]);
        var (index, place) = FirstNotBefore(hold);
        var old = chunks[index].Holds.AsSpan();
        Hold[] holds = [.. old[..place], hold, .. old[place..]];
        return holds.Length <= LongestChunk
            ? Replace(index, new Chunk(holds))
            : Replace(index, new Chunk(holds[..(LongestChunk / 2)]), new Chunk(holds[(LongestChunk / 2)..]));
    }

    /// <exception cref="InvalidOperationException">The list has no such hold.</exception>
    public HoldList Remove(in Hold hold)
    {
        for (var (index, place) = IsEmpty ? (0, 0) : FirstNotBefore(hold); index < chunks.Length; (index, place) = (index + 1, 0))
        {
            for (var old = chunks[index].Holds.AsSpan(); place < old.Length; place++)
            {
                if (old[place].Circuit == hold.Circuit)
                    return old.Length == 1 ? Replace(index) : Replace(index, new Chunk([.. old[..place], .. old[(place + 1)..]]));
            }
        }
        throw new InvalidOperationException($"Demand '{hold.Circuit.Demand.Id}' gives up a channel that it does not hold.");
    }

    public Overlaps Overlapping(Window window) => new(this, window);

    private HoldList Replace(int index, params ReadOnlySpan<Chunk> replacement) =>
        new([.. chunks.AsSpan(0, index), .. replacement, .. chunks.AsSpan(index + 1)]);

    private (int Index, int Place) FirstNotBefore(in Hold hold)
    {
        var (index, last) = (0, chunks.Length - 1);
        while (index < last)
        {
            var middle = (index + last) / 2;
            (index, last) = chunks[middle].Holds[^1].CompareTo(hold) < 0 ? (middle + 1, last) : (index, middle);
        }
        var holds = chunks[index].Holds;
        var (place, end) = (0, holds.Length);
        while (place < end)
        {
            var middle = (place + end) / 2;
            (place, end) = holds[middle].CompareTo(hold) < 0 ? (middle + 1, end) : (place, middle);
        }
        return (index, place);
    }

    /// <summary>Walks the holds that overlap a window, without allocating.</summary>
    public ref struct Overlaps(HoldList list, Window window)
    {
        private ReadOnlySpan<Hold> holds;
        private int index, place;

        public readonly ref readonly Hold Current => ref holds[place];

        public readonly Overlaps GetEnumerator() => this;

        public bool MoveNext()
        {
            while (true)
            {
                while (++place < holds.Length)
                {
                    if (holds[place].Window.Overlaps(window))
                        return true;
                }
                while (index < list.chunks.Length && list.chunks[index].End <= window.Start)
                    index++;
                if (index == list.chunks.Length || list.chunks[index].Start >= window.End)
                    return false;
                holds = list.chunks[index++].Holds;
                place = -1;
            }
        }
    }

    private readonly struct Chunk
    {
        public Chunk(Hold[] holds)
        {
            (Holds, Start, End) = (holds, holds[0].Window.Start, holds[0].Window.End);
            foreach (ref readonly var hold in holds.AsSpan())
                End = Instant.Max(End, hold.Window.End);
        }

        public Hold[] Holds { get; }

        public Instant Start { get; }

        public Instant End { get; }
    }
}
