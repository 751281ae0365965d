using System.Runtime.InteropServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// A load over time that never changes: adding to it gives a new profile that shares nearly all of the old one.
/// <see cref="Model.Peak"/> is its plain twin.
/// </summary>
/// <remarks>
/// It is a treap of the instants at which the load steps. Each subtree knows the sum of its steps and the highest of
/// their running sums, so a change and the peak in a window both take logarithmic time, however far apart the instants.
/// </remarks>
internal readonly struct LoadProfile
{
    private readonly Step? root;

    private LoadProfile(Step? root) => this.root = root;

    public int Peak => Math.Max(0, root?.Highest ?? 0);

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
        return new LoadProfile(TreeOf(times, changes));
    }

    /// <summary>A negative size takes a load away again.</summary>
    public LoadProfile Add(Window window, int size)
    {
        var raised = Change(root, window.Start.Milliseconds, size);
        return new LoadProfile(Change(raised, window.End.Milliseconds, -size));
    }

    public int PeakIn(Window window)
    {
        var start = window.Start.Milliseconds;
        var end = window.End.Milliseconds;
        var step = root;
        var before = 0;
        while (step is not null)
        {
            if (step.Time <= start)
            {
                before += step.SumThrough;
                step = step.Later;
            }
            else if (step.Time >= end)
            {
                step = step.Earlier;
            }
            else
            {
                // This step is inside the window, and every other that is lies under it.
                var atStep = before + step.SumThrough;
                return Math.Max(PeakFrom(start, step.Earlier, before), PeakUntil(end, step.Later, atStep));
            }
        }
        return before;
    }

    /// <summary>The highest load from an instant to the end of a subtree, given the load before that subtree.</summary>
    private static int PeakFrom(long start, Step? step, int load)
    {
        var peak = int.MinValue;
        while (step is not null)
        {
            if (step.Time <= start)
            {
                load += step.SumThrough;
                step = step.Later;
            }
            else
            {
                peak = Math.Max(peak, load + step.SumThrough + Math.Max(0, step.Later?.Highest ?? 0));
                step = step.Earlier;
            }
        }
        return Math.Max(peak, load);
    }

    /// <summary>The highest load from just before a subtree up to an instant, given the load before that subtree.</summary>
    private static int PeakUntil(long end, Step? step, int load)
    {
        var peak = load;
        while (step is not null)
        {
            if (step.Time < end)
            {
                peak = Math.Max(peak, load + Math.Max(step.SumThrough, step.Earlier?.Highest ?? 0));
                load += step.SumThrough;
                step = step.Later;
            }
            else
            {
                step = step.Earlier;
            }
        }
        return peak;
    }

    private static Step? Change(Step? step, long time, int change)
    {
        if (step is null)
            return new Step(time, change, null, null);
        if (time == step.Time)
        {
            var total = step.Change + change;
            return total == 0 ? Join(step.Earlier, step.Later) : new Step(time, total, step.Earlier, step.Later);
        }

        // A child that outranks its parent is rotated above it.
        if (time < step.Time)
        {
            var earlier = Change(step.Earlier, time, change);
            return earlier?.Rank > step.Rank
                ? earlier.With(earlier.Earlier, step.With(earlier.Later, step.Later))
                : step.With(earlier, step.Later);
        }

        var later = Change(step.Later, time, change);
        return later?.Rank > step.Rank
            ? later.With(step.With(step.Earlier, later.Earlier), later.Later)
            : step.With(step.Earlier, later);
    }

    private static Step? TreeOf(ReadOnlySpan<long> times, Dictionary<long, int> changes)
    {
        if (times.IsEmpty)
            return null;

        var top = 0;
        for (var place = 1; place < times.Length; place++)
        {
            if (RankOf(times[place]) > RankOf(times[top]))
                top = place;
        }
        return new Step(times[top], changes[times[top]], TreeOf(times[..top], changes), TreeOf(times[(top + 1)..], changes));
    }

    private static ulong RankOf(long time) => Dice.Mix((ulong)time);

    private static Step? Join(Step? earlier, Step? later)
    {
        if (earlier is null || later is null)
            return earlier ?? later;
        return earlier.Rank > later.Rank
            ? earlier.With(earlier.Earlier, Join(earlier.Later, later))
            : later.With(Join(earlier, later.Earlier), later.Later);
    }

    private sealed class Step
    {
        public Step(long time, int change, Step? earlier, Step? later)
        {
            Time = time;
            Change = change;
            Earlier = earlier;
            Later = later;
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

        /// <summary>The priority. It comes from the time, so the tree does not depend on the order of changes.</summary>
        public ulong Rank => RankOf(Time);

        public Step With(Step? earlier, Step? later) => new(Time, Change, earlier, later);
    }
}
