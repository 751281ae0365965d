namespace Simulator.Planning.Spectrum;

/// <summary>
/// Holds in order of their start, in a list that never changes. They lie in short arrays, so an edit copies one array
/// and the index. Each array knows its latest end, so a search for overlaps skips most of them even when one hold lasts
/// for years.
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
    public int Ceiling => IsEmpty ? 0 : All.Max(hold => hold.Ceiling);

    /// <summary>A list of holds that are in order already.</summary>
    public static HoldList Of(IEnumerable<Hold> ordered) =>
        new([.. ordered.Chunk(LongestChunk).Select(holds => new Chunk(holds))]);

    public HoldList Add(in Hold hold)
    {
        if (IsEmpty)
            return new HoldList([new Chunk([hold])]);

        var index = FirstChunkNotBefore(hold);
        var old = chunks[index].Holds.AsSpan();
        var place = FirstNotBefore(old, hold);
        Hold[] holds = [.. old[..place], hold, .. old[place..]];
        if (holds.Length <= LongestChunk)
            return Replace(index, new Chunk(holds));

        const int Half = LongestChunk / 2;
        return Replace(index, new Chunk(holds[..Half]), new Chunk(holds[Half..]));
    }

    /// <exception cref="InvalidOperationException">The list has no such hold.</exception>
    public HoldList Remove(in Hold hold)
    {
        for (var index = FirstChunkNotBefore(hold); index < chunks.Length; index++)
        {
            var old = chunks[index].Holds.AsSpan();
            for (var place = FirstNotBefore(old, hold); place < old.Length; place++)
            {
                if (old[place].Circuit != hold.Circuit)
                    continue;
                if (old.Length == 1)
                    return Replace(index);
                return Replace(index, new Chunk([.. old[..place], .. old[(place + 1)..]]));
            }
        }
        throw new InvalidOperationException($"Demand '{hold.Circuit.Demand.Id}' gives up a channel that it does not hold.");
    }

    public Overlaps Overlapping(Window window) => new(this, window);

    private static int FirstNotBefore(ReadOnlySpan<Hold> holds, in Hold hold)
    {
        var low = 0;
        var high = holds.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (holds[middle].CompareTo(hold) < 0)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>The first chunk that does not lie wholly before a hold, or else the last.</summary>
    private int FirstChunkNotBefore(in Hold hold)
    {
        var low = 0;
        var high = chunks.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (chunks[middle].Holds[^1].CompareTo(hold) < 0)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    private HoldList Replace(int index, params ReadOnlySpan<Chunk> replacement) =>
        new([.. chunks.AsSpan(0, index), .. replacement, .. chunks.AsSpan(index + 1)]);

    /// <summary>Walks the holds that overlap a window, without allocating.</summary>
    public ref struct Overlaps(HoldList list, Window window)
    {
        private ReadOnlySpan<Hold> holds;
        private int nextChunk;
        private int place;

        public readonly ref readonly Hold Current => ref holds[place];

        public readonly Overlaps GetEnumerator() => this;

        public bool MoveNext()
        {
            while (true)
            {
                for (place++; place < holds.Length; place++)
                {
                    if (holds[place].Window.Overlaps(window))
                        return true;
                }

                var chunks = list.chunks;
                while (nextChunk < chunks.Length && chunks[nextChunk].End <= window.Start)
                    nextChunk++;
                if (nextChunk == chunks.Length || chunks[nextChunk].Start >= window.End)
                    return false;

                holds = chunks[nextChunk].Holds;
                nextChunk++;
                place = -1;
            }
        }
    }

    private readonly struct Chunk
    {
        public Chunk(Hold[] holds)
        {
            Holds = holds;
            Start = holds[0].Window.Start;
            End = holds[0].Window.End;
            foreach (ref readonly var hold in holds.AsSpan())
                End = Instant.Max(End, hold.Window.End);
        }

        public Hold[] Holds { get; }

        public Instant Start { get; }

        public Instant End { get; }
    }
}
