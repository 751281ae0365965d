using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>What one option adds to one peak.</summary>
/// <param name="Rows">Places in <see cref="CandidateSet.Rows"/>.</param>
internal readonly record struct Contribution(int Peak, ArraySegment<int> Rows);

/// <summary>
/// The options of all demands that have the same routes, and the rows that each option loads. Options overlap a great
/// deal, so each row is read once and each contribution priced once, whatever number of options have it.
/// </summary>
/// <remarks>
/// Options come in blocks of <see cref="IKernel.Lanes"/>. For each block in turn, an array of masks has a byte for each
/// row or contribution, whose bits say which of the block's options have it.
/// </remarks>
internal sealed class CandidateSet
{
    private const int Block = IKernel.Lanes;

    /// <param name="loaded">The rows that each option loads. An empty list after the last stands for rejection.</param>
    public CandidateSet(ImmutableArray<RouteOption> options, LoadRow[][] loaded)
    {
        Options = options;
        Choices = loaded.Length;

        (CommonRows, Rows, RowsOf) = RowSorting.Of(loaded);

        HasOwnWidths = options is [{ WorkingSegments.IsEmpty: false }, ..];
        RowMasks = Masks(RowsOf, Rows.Length);
        Peaks = PeaksOf(Rows);
        IsLimited = Array.Exists(Rows, row => row.IsLimited);
        HasRowPerPeak = Peaks.Length == Rows.Length && !HasOwnWidths;
        (Contributions, ContributionMasks) = HasRowPerPeak ? ([], RowMasks) : FindContributions();
    }

    public ImmutableArray<RouteOption> Options { get; }

    /// <summary>The number of options, and one more if a demand may be rejected.</summary>
    public int Choices { get; }

    /// <summary>The choice that stands for rejection.</summary>
    public int Rejection => Options.Length;

    /// <summary>The rows that every choice loads. They are part of the model's base.</summary>
    public LoadRow[] CommonRows { get; }

    /// <summary>
    /// The rows that some choices load and others do not, in the order of their cells. Unpriced ones are last.
    /// </summary>
    public LoadRow[] Rows { get; }

    /// <summary>For each choice, its places in <see cref="Rows"/>.</summary>
    public int[][] RowsOf { get; }

    public byte[] RowMasks { get; }

    /// <summary>The peaks of <see cref="Rows"/>, each once.</summary>
    public int[] Peaks { get; }

    public bool IsLimited { get; }

    /// <summary>
    /// Whether its rows have widths. Then the same cells stand once for each width that an option has there.
    /// </summary>
    public bool HasOwnWidths { get; }

    /// <summary>
    /// Whether each row has a peak to itself, and so is a contribution. That holds for channels without shared backups.
    /// </summary>
    public bool HasRowPerPeak { get; }

    /// <summary>Empty where the rows are the contributions.</summary>
    public Contribution[] Contributions { get; }

    public byte[] ContributionMasks { get; }

    /// <summary>An option's bit in the masks of its block.</summary>
    public static int BitOf(int option) => option & (Block - 1);

    /// <summary>Whether an option has its bit set in a mask of its block.</summary>
    public static bool IsIn(byte mask, int option) => ((mask >> BitOf(option)) & 1) == 1;

    /// <summary>The rows' masks for the block that holds an option.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> RowMasksAround(int option) =>
        RowMasks.AsSpan((int)((uint)option / Block) * Rows.Length, Rows.Length);

    /// <summary>Null is a rejection. An option that is not in the set becomes the first.</summary>
    public int ChoiceOf(RouteOption? option) => option is null ? Rejection : Math.Max(0, Options.IndexOf(option));

    /// <summary>The rows of one peak stand together.</summary>
    private static int[] PeaksOf(LoadRow[] rows)
    {
        var peaks = new List<int>();
        foreach (var row in rows)
        {
            if (row.IsPriced && (peaks.Count == 0 || peaks[^1] != row.Peak))
                peaks.Add(row.Peak);
        }

        return [.. peaks];
    }

    private static byte[] Masks(int[][] placesOfChoice, int places)
    {
        var blocks = (placesOfChoice.Length + Block - 1) / Block;

        // Kernels read eight masks at a time, and so past the last.
        var masks = new byte[blocks * places + Block];
        for (var choice = 0; choice < placesOfChoice.Length; choice++)
        {
            foreach (var place in placesOfChoice[choice])
                masks[choice / Block * places + place] |= (byte)(1 << BitOf(choice));
        }
        return masks;
    }

    private (Contribution[] Contributions, byte[] Masks) FindContributions()
    {
        var found = new List<Contribution>(2 * Peaks.Length);
        var firstRows = new List<int>(found.Capacity);
        var placesOfChoice = new int[Choices][];
        var places = new List<int>();
        for (var choice = 0; choice < Choices; choice++)
        {
            places.Clear();
            ArraySegment<int> rest = RowsOf[choice];
            while (rest.Count > 0 && Rows[rest[0]].IsPriced)
            {
                var contribution = FirstAmong(rest);
                places.Add(PlaceOf(contribution));
                rest = rest[contribution.Rows.Count..];
            }

            placesOfChoice[choice] = [.. places];
        }

        return ([.. found], Masks(placesOfChoice, found.Count));

        int PlaceOf(Contribution contribution)
        {
            var first = contribution.Rows[0];
            for (var place = firstRows.IndexOf(first); place >= 0; place = firstRows.IndexOf(first, place + 1))
            {
                if (found[place].Rows.AsSpan().SequenceEqual(contribution.Rows))
                    return place;
            }

            found.Add(contribution);
            firstRows.Add(first);
            return found.Count - 1;
        }
    }

    /// <summary>What some rows, in their order, add to the peak of the first.</summary>
    private Contribution FirstAmong(ArraySegment<int> rows)
    {
        var peak = Rows[rows[0]].Peak;
        var count = 1;
        while (count < rows.Count && Rows[rows[count]].Peak == peak)
            count++;
        return new Contribution(peak, rows[..count]);
    }
}
