using System.Runtime.CompilerServices;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The options of all demands that have the same routes, and the tracks that each option loads. What one option adds to one gauge is
/// a <b>term</b>. Options overlap a great deal, so each track is read once and each term priced once, whatever number of options use it.
/// </summary>
internal sealed class Menu
{
    /// <summary>Options are priced in blocks of this many: a bit of a mask, and a lane of a vector, for each.</summary>
    public const int Block = 8;

    /// <param name="loaded">The tracks that each option loads. An empty list after the last stands for rejection.</param>
    public Menu(ImmutableArray<RouteOption> options, Track[][] loaded)
    {
        (Options, Choices) = (options, loaded.Length);
        var users = new Dictionary<int, (Track Track, int Count)>();
        foreach (var track in loaded.SelectMany(tracks => tracks))
            users[track.Start] = (track, users.GetValueOrDefault(track.Start).Count + 1);
        Common = [.. users.Values.Where(each => each.Count == loaded.Length).Select(each => each.Track)];
        Tracks = [.. users.Values.Where(each => each.Count < loaded.Length).Select(each => each.Track).OrderBy(track => track.Start)];

        var starts = Array.ConvertAll(Tracks, track => track.Start);
        TracksOf = Array.ConvertAll(loaded, tracks =>
            tracks.Select(track => Array.BinarySearch(starts, track.Start)).Where(place => place >= 0).Order().ToArray());
        TrackMasks = Masks(TracksOf, Tracks.Length);
        Gauges = [.. Tracks.Select(track => track.Gauge).Where(gauge => gauge != Track.Unpriced).Distinct()];
        IsPlain = Gauges.Length == Tracks.Length;
        IsLimited = Tracks.Any(track => track.Capacity < int.MaxValue);
        (Terms, TermMasks) = IsPlain ? ([], TrackMasks) : FindTerms();
    }

    public ImmutableArray<RouteOption> Options { get; }

    /// <summary>The number of options, and one more if the last choice is to be rejected.</summary>
    public int Choices { get; }

    /// <summary>The tracks that every option loads. They are part of the model's base.</summary>
    public Track[] Common { get; }

    /// <summary>The tracks that some options load and others do not, in the order of their cells.</summary>
    public Track[] Tracks { get; }

    /// <summary>For each option, its places in <see cref="Tracks"/>.</summary>
    public int[][] TracksOf { get; }

    /// <summary>For each block of options in turn, a byte for each track that says which of them load it.</summary>
    public byte[] TrackMasks { get; }

    /// <summary>The gauges of <see cref="Tracks"/>, each once.</summary>
    public int[] Gauges { get; }

    /// <summary>
    /// Whether each track is alone in its gauge, and so is a term itself. That holds unless backups are shared or links pooled.
    /// </summary>
    public bool IsPlain { get; }

    public bool IsLimited { get; }

    /// <summary>Empty for a plain menu.</summary>
    public Term[] Terms { get; }

    /// <summary>As <see cref="TrackMasks"/>, for terms.</summary>
    public byte[] TermMasks { get; }

    /// <summary>The masks of the block that holds an option.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> TrackMasksAround(int option) => TrackMasks.AsSpan((int)((uint)option / Block) * Tracks.Length, Tracks.Length);

    /// <summary>An option's bit in the masks of its block.</summary>
    public static int BitOf(int option) => option & Block - 1;

    private (Term[], byte[]) FindTerms()
    {
        var terms = new OrderedDictionary<int[], Term>(EqualityComparer<int[]>.Create(
            (one, other) => one.AsSpan().SequenceEqual(other), tracks => HashCode.Combine(tracks[0], tracks[^1], tracks.Length)));
        var termsOf = Array.ConvertAll(TracksOf, tracks => tracks
            .Where(track => Tracks[track].Gauge != Track.Unpriced)
            .GroupBy(track => Tracks[track].Gauge, (gauge, alike) => Number(new Term(gauge, [.. alike])))
            .ToArray());
        return ([.. terms.Values], Masks(termsOf, terms.Count));

        int Number(Term term)
        {
            terms.TryAdd(term.Tracks, term, out var number);
            return number;
        }
    }

    private static byte[] Masks(int[][] usedByOption, int count)
    {
        var masks = new byte[(usedByOption.Length + Block - 1) / Block * count + Block]; // Kernels read a whole block of masks at a time.
        for (var option = 0; option < usedByOption.Length; option++)
        {
            foreach (var used in usedByOption[option])
                masks[option / Block * count + used] |= (byte)(1 << option % Block);
        }
        return masks;
    }
}

/// <param name="Start">The cell of its first crest.</param>
/// <param name="Link">Which of an item's runs applies to it.</param>
/// <param name="Capacity"><see cref="int.MaxValue"/> where there is no limit to keep.</param>
internal readonly record struct Track(int Start, int Link, int Gauge, int Capacity)
{
    /// <summary>The gauge of a track that is there only for its limit.</summary>
    public const int Unpriced = -1;
}

/// <param name="Tracks">Places in <see cref="Menu.Tracks"/>.</param>
internal readonly record struct Term(int Gauge, int[] Tracks);
