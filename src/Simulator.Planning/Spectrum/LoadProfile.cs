using System.Runtime.InteropServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// A load over time that never changes: adding to it gives a new profile that shares nearly all of the old one.
/// <see cref="Model.Peak"/> is its plain twin.
/// </summary>
/// <remarks>
/// It is a B-tree of the instants at which the load steps. Each subtree knows the sum of its steps and the highest of
/// their running sums, so a change and the peak in a window both take logarithmic time, however far apart the instants.
/// A node is an array, which a change copies. One that grows too long is halved, and one that is emptied is dropped.
/// </remarks>
internal readonly struct LoadProfile
{
    private const int LongestNode = 12;

    private readonly Subtree[]? root;

    private LoadProfile(Subtree[] root)
    {
        this.root = root;
        Peak = root.Length == 0 ? 0 : Math.Max(0, Subtree.Of(root).Highest);
    }

    public int Peak { get; }

    /// <summary>The profile that adding each of some holds would give.</summary>
    public static LoadProfile Of(ReadOnlySpan<Hold> holds)
    {
        var changes = new Dictionary<long, int>();
        foreach (ref readonly var hold in holds)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(changes, hold.Window.Start.Milliseconds, out _) += hold.Width;
            CollectionsMarshal.GetValueRefOrAddDefault(changes, hold.Window.End.Milliseconds, out _) -= hold.Width;
        }

        long[] times = [.. changes.Where(change => change.Value != 0).Select(change => change.Key)];
        Array.Sort(times);

        var level = Array.ConvertAll(times, time => Subtree.Step(time, changes[time]));
        while (level.Length > LongestNode)
            level = [.. level.Chunk(LongestNode).Select(Subtree.Of)];
        return new LoadProfile(level);
    }

    /// <summary>A negative size takes a load away again.</summary>
    public LoadProfile Add(Window window, int size)
    {
        var start = window.Start.Milliseconds;
        var end = window.End.Milliseconds;
        var changed = Changed(root ?? [], [Subtree.Step(start, size), Subtree.Step(end, -size)]);
        while (changed is [{ Parts: { } only }])
            changed = only;
        return new LoadProfile(changed.Length > LongestNode ? Halves(changed) : changed);
    }

    public int PeakIn(Window window) => PeakIn(root ?? [], window.Start.Milliseconds, window.End.Milliseconds, load: 0);

    /// <summary>The highest load in as much of a window as a node covers, given the load before that node.</summary>
    private static int PeakIn(Subtree[] node, long start, long end, int load)
    {
        var place = 0;
        for (; place + 1 < node.Length && node[place + 1].Start <= start; place++)
            load += node[place].Sum;

        var peak = node.Length == 0 || node[place].Start > start ? load : int.MinValue;
        for (; place < node.Length && node[place].Start < end; place++)
        {
            ref readonly var subtree = ref node[place];
            var isInside = subtree.Start >= start && place + 1 < node.Length && node[place + 1].Start <= end;
            var highest = isInside || subtree.Parts is null
                ? load + subtree.Highest
                : PeakIn(subtree.Parts, start, end, load);
            peak = Math.Max(peak, highest);
            load += subtree.Sum;
        }

        return peak;
    }

    /// <summary>A node with one or two steps added, in rising order. It may come out empty, or too long.</summary>
    private static Subtree[] Changed(Subtree[] node, ReadOnlySpan<Subtree> steps)
    {
        if (node is [] or [{ Parts: null }, ..])
        {
            foreach (ref readonly var step in steps)
                node = WithStep(node, step);
            return node;
        }

        var first = PlaceOf(node, steps[0].Start);
        var last = PlaceOf(node, steps[^1].Start);
        if (first == last)
            return WithParts(node, first, Changed(node[first].Parts!, steps));

        var later = WithParts(node, last, Changed(node[last].Parts!, steps[1..]));
        return WithParts(later, first, Changed(node[first].Parts!, steps[..1]));
    }

    /// <summary>The last subtree that starts by an instant, or else the first.</summary>
    private static int PlaceOf(Subtree[] node, long time)
    {
        var place = 0;
        while (place + 1 < node.Length && node[place + 1].Start <= time)
            place++;
        return place;
    }

    private static Subtree[] WithStep(Subtree[] leaf, in Subtree step)
    {
        var place = 0;
        while (place < leaf.Length && leaf[place].Start < step.Start)
            place++;

        if (place == leaf.Length || leaf[place].Start != step.Start)
            return Spliced(leaf, place, dropped: 0, [step]);

        var change = leaf[place].Sum + step.Sum;
        return Spliced(leaf, place, dropped: 1, change == 0 ? [] : [Subtree.Step(step.Start, change)]);
    }

    private static Subtree[] WithParts(Subtree[] node, int place, Subtree[] parts) => parts.Length switch
    {
        0 => Spliced(node, place, dropped: 1, []),
        <= LongestNode => Spliced(node, place, dropped: 1, [Subtree.Of(parts)]),
        _ => Spliced(node, place, dropped: 1, Halves(parts)),
    };

    private static Subtree[] Halves(Subtree[] node) =>
        [Subtree.Of(node[..(node.Length / 2)]), Subtree.Of(node[(node.Length / 2)..])];

    private static Subtree[] Spliced(Subtree[] node, int place, int dropped, ReadOnlySpan<Subtree> added)
    {
        var spliced = new Subtree[node.Length - dropped + added.Length];
        node.AsSpan(0, place).CopyTo(spliced);
        for (var index = 0; index < added.Length; index++)
            spliced[place + index] = added[index];
        node.AsSpan(place + dropped).CopyTo(spliced.AsSpan(place + added.Length));
        return spliced;
    }

    /// <summary>One step, or some subtrees that follow one another.</summary>
    /// <param name="Start">The time of its first step.</param>
    /// <param name="Highest">The highest running sum of its steps.</param>
    /// <param name="Parts">Null for one step.</param>
    private readonly record struct Subtree(long Start, int Sum, int Highest, Subtree[]? Parts)
    {
        public static Subtree Step(long time, int change) => new(time, change, change, Parts: null);

        public static Subtree Of(Subtree[] parts)
        {
            var sum = 0;
            var highest = int.MinValue;
            foreach (ref readonly var part in parts.AsSpan())
            {
                highest = Math.Max(highest, sum + part.Highest);
                sum += part.Sum;
            }

            return new Subtree(parts[0].Start, sum, highest, parts);
        }
    }
}
