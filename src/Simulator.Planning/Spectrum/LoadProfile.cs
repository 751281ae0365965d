using Simulator.Planning.Costs;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// A load over time that never changes: adding to it gives a new profile that shares nearly all of the old one.
/// It is a treap of the instants at which the load steps. Each subtree knows the sum of its steps and the highest of their running
/// sums, so a change and the peak in a window both take logarithmic time, however far apart the instants lie.
/// </summary>
internal readonly struct LoadProfile
{
    private readonly Step? root;

    private LoadProfile(Step? root) => this.root = root;

    public int Peak => Math.Max(0, root?.Highest ?? 0);

    /// <summary>A negative size takes a load away again.</summary>
    public LoadProfile Add(Window window, int size) =>
        new(Change(Change(root, window.Start.Milliseconds, size), window.End.Milliseconds, -size));

    public int PeakIn(Window window)
    {
        var (start, end) = (window.Start.Milliseconds, window.End.Milliseconds);
        var (step, before) = (root, 0);
        while (step is not null && (step.Time <= start || step.Time >= end))
        {
            before += step.Time <= start ? step.SumThrough : 0;
            step = step.Time <= start ? step.Later : step.Earlier;
        }
        if (step is null)
            return before;

        // This step is inside the window. Two walks from it, one to each edge, take in whole subtrees on their inner sides.
        var (peak, load) = (before + step.SumThrough, before);
        for (var left = step.Earlier; left is not null; left = left.Time <= start ? left.Later : left.Earlier)
        {
            if (left.Time <= start)
                load += left.SumThrough;
            else
                peak = Math.Max(peak, load + left.SumThrough + Math.Max(0, left.Later?.Highest ?? 0));
        }
        peak = Math.Max(peak, load);

        load = before + step.SumThrough;
        for (var right = step.Later; right is not null; right = right.Time < end ? right.Later : right.Earlier)
        {
            if (right.Time >= end)
                continue;
            peak = Math.Max(peak, load + Math.Max(right.SumThrough, right.Earlier?.Highest ?? 0));
            load += right.SumThrough;
        }
        return peak;
    }

    private static Step? Change(Step? step, long time, int change)
    {
        if (step is null)
            return new Step(time, change, null, null);
        if (time == step.Time)
        {
            return step.Change + change == 0
                ? Join(step.Earlier, step.Later)
                : new Step(time, step.Change + change, step.Earlier, step.Later);
        }
        if (time < step.Time)
        {
            var earlier = Change(step.Earlier, time, change);
            return earlier?.Rank > step.Rank
                ? earlier.With(earlier.Earlier, step.With(earlier.Later, step.Later))
                : step.With(earlier, step.Later);
        }
        var later = Change(step.Later, time, change);
        return later?.Rank > step.Rank ? later.With(step.With(step.Earlier, later.Earlier), later.Later) : step.With(step.Earlier, later);
    }

    private static Step? Join(Step? earlier, Step? later) =>
        earlier is null || later is null ? earlier ?? later
        : earlier.Rank > later.Rank ? earlier.With(earlier.Earlier, Join(earlier.Later, later))
        : later.With(Join(earlier, later.Earlier), later.Later);

    private sealed class Step
    {
        public Step(long time, int change, Step? earlier, Step? later)
        {
            (Time, Change, Earlier, Later) = (time, change, earlier, later);
            SumThrough = (earlier?.Sum ?? 0) + change;
            Sum = SumThrough + (later?.Sum ?? 0);
            Highest = Math.Max(earlier?.Highest ?? int.MinValue, SumThrough + Math.Max(0, later?.Highest ?? 0));
        }

        public long Time { get; }

        public int Change { get; }

        public Step? Earlier { get; }

        public Step? Later { get; }

        /// <summary>The subtree's steps up to and with this one.</summary>
        public int SumThrough { get; }

        public int Sum { get; }

        public int Highest { get; }

        /// <summary>The treap's priority. It comes from the time, so the tree's shape does not depend on the order of changes.</summary>
        public ulong Rank => Dice.Mix((ulong)Time);

        public Step With(Step? earlier, Step? later) => new(Time, Change, earlier, later);
    }
}
