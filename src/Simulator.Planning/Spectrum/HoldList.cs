using System.Runtime.CompilerServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// Holds in order of their start, in a list that never changes. They lie in short arrays, so an edit copies one array
/// and the index. Each array knows its latest end, so a search for overlaps skips most of them even when one hold lasts
/// for years.
/// </summary>
internal sealed class HoldList
{
    private const int LongestChunk = 16;

    /// <summary>
    /// Holds that all overlap are mostly taken by their chunk's totals, so there a longer chunk saves work.
    /// </summary>
    private const int LongestChunkInCrowd = 96;

    /// <summary>With fewer holds at one instant, the totals of chunks cost more than they save.</summary>
    private const int SmallestCrowd = 128;

    private readonly HoldChunk[] chunks;

    private HoldList(HoldChunk[] chunks) => this.chunks = chunks;

    public static HoldList Empty { get; } = new([]);

    public bool IsEmpty => chunks.Length == 0;

    public ReadOnlySpan<HoldChunk> Chunks => chunks;

    public IEnumerable<Hold> All => chunks.SelectMany(chunk => chunk.Holds);

    /// <summary>The highest wavelength held, plus one.</summary>
    public int Ceiling => IsEmpty ? 0 : chunks.Max(chunk => chunk.Totals.Ceiling);

    /// <summary>A list of holds that are in order already.</summary>
    public static HoldList Of(IEnumerable<Hold> ordered) =>
        new([.. ordered.Chunk(LongestChunk).Select(holds => new HoldChunk(holds))]);

    public static HoldList Of(HoldChunk chunk) => new([chunk]);

    public HoldList Add(in Hold hold)
    {
        if (IsEmpty)
            return new HoldList([new HoldChunk([hold])]);

        var index = FirstChunkNotBefore(hold);
        var old = chunks[index].Holds.AsSpan();
        var place = FirstNotBefore(old, hold);
        Hold[] holds = [.. old[..place], hold, .. old[place..]];
        var mayBeLonger = holds.Length is > LongestChunk and <= LongestChunkInCrowd;
        if (holds.Length <= LongestChunk || (mayBeLonger && IsCrowdedIn(Window.At(hold.Window.Start))))
            return Replace(index, new HoldChunk(holds));

        var half = holds.Length / 2;
        return Replace(index, new HoldChunk(holds[..half]), new HoldChunk(holds[half..]));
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
                return Replace(index, new HoldChunk([.. old[..place], .. old[(place + 1)..]]));
            }
        }
        throw new InvalidOperationException(
            $"Demand '{hold.Circuit.Demand.Id}' gives up a channel that it does not hold.");
    }

    public Overlaps Overlapping(Window window) => new(this, window);

    /// <summary>
    /// A quick guess at whether many holds are there at one instant of a window. It looks at the first hold of the last
    /// few chunks that begin before the window ends. A chunk whose first hold has ended counts against a crowd, so a
    /// short hold here and there hides none.
    /// </summary>
    public bool IsCrowdedIn(Window window)
    {
        if (chunks.Length < SmallestCrowd / LongestChunk)
            return false;

        var begun = chunks.AsSpan(0, ChunksStartingBefore(window.End));
        var count = 0;
        for (var index = begun.Length - 1; index >= 0 && count is >= 0 and < SmallestCrowd; index--)
        {
            var holds = begun[index].Holds;
            var hasEnded = holds[0].Window.End <= Instant.Max(window.Start, begun[^1].Start);
            count += hasEnded ? -holds.Length : holds.Length;
        }
        return count >= SmallestCrowd;
    }

    private int ChunksStartingBefore(Instant instant)
    {
        var low = 0;
        var high = chunks.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (chunks[middle].Start < instant)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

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

    private HoldList Replace(int index, params ReadOnlySpan<HoldChunk> replacement) =>
        new([.. chunks.AsSpan(0, index), .. replacement, .. chunks.AsSpan(index + 1)]);

    /// <summary>Walks the holds that overlap a window, without allocating.</summary>
    public ref struct Overlaps(HoldList list, Window window)
    {
        private ReadOnlySpan<Hold> holds;
        private int nextChunk;
        private int place;

        public readonly ref readonly Hold Current => ref holds[place];

        public readonly Overlaps GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            do
            {
                for (place++; place < holds.Length; place++)
                {
                    if (holds[place].Window.Overlaps(window))
                        return true;
                }
            }
            while (EnterNextChunk());

            return false;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool EnterNextChunk()
        {
            var chunks = list.chunks;
            while (nextChunk < chunks.Length && chunks[nextChunk].End <= window.Start)
                nextChunk++;
            if (nextChunk == chunks.Length || chunks[nextChunk].Start >= window.End)
                return false;

            holds = chunks[nextChunk].Holds;
            nextChunk++;
            place = -1;
            return true;
        }
    }
}
