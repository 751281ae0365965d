using System.Numerics;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// The peak load in one window under each failure, where hundreds of holds overlap it. It gives the loads of
/// <see cref="LoadSweep"/>, for every claim in that window at once.
/// </summary>
/// <remarks>
/// Every crest lies between the start before the first end, and the last start. A hold that covers all that adds the
/// same to each crest, and a chunk of such holds is added by its totals. Only the others are swept.
/// </remarks>
internal sealed class CrowdedPeaks
{
    private int[] underFailure = [];
    private int always;

    /// <summary>The holds that miss some crest.</summary>
    private List<Hold>? passing;

    private Instant firstEnd = Instant.MaxValue;
    private Instant lastStart = Instant.MinValue;

    public CrowdedPeaks(HoldList some, HoldList others, Window window)
    {
        Window = window;
        FindCrests(some);
        FindCrests(others);
        AddLasting(some);
        AddLasting(others);
        if (passing is not null)
            AddPeaksOf(passing);
        passing = null;
    }

    public Window Window { get; }

    /// <summary>In the worst of some scenarios.</summary>
    public int Under(Scenarios scenarios)
    {
        var most = scenarios.IsAll ? underFailure.Append(0).Max() : 0;
        foreach (var failure in scenarios.Failures)
        {
            if (failure < underFailure.Length)
                most = Math.Max(most, underFailure[failure]);
        }
        return always + most;
    }

    private void FindCrests(HoldList holds)
    {
        foreach (ref readonly var chunk in holds.Chunks)
        {
            if (!chunk.MayOverlap(Window))
                continue;
            var totals = chunk.Totals;
            if (totals.AllOverlap(Window))
            {
                firstEnd = Instant.Min(firstEnd, totals.FirstEnd);
                lastStart = Instant.Max(lastStart, totals.LastStart);
                continue;
            }

            foreach (ref readonly var hold in chunk.Holds.AsSpan())
            {
                if (!hold.Window.Overlaps(Window))
                    continue;
                firstEnd = Instant.Min(firstEnd, hold.Window.End);
                lastStart = Instant.Max(lastStart, hold.Window.Start);
            }
        }
    }

    private void AddLasting(HoldList holds)
    {
        foreach (ref readonly var chunk in holds.Chunks)
        {
            if (!chunk.MayOverlap(Window))
                continue;
            var totals = chunk.Totals;
            if (totals.AllOverlap(Window) && Lasts(totals.LastStart, totals.FirstEnd))
            {
                Add(totals);
                continue;
            }

            foreach (ref readonly var hold in chunk.Holds.AsSpan())
            {
                if (hold.Window.Overlaps(Window))
                    Add(hold);
            }
        }
    }

    private bool Lasts(Instant start, Instant end) => start < firstEnd && end > lastStart;

    private void Add(ChunkTotals totals)
    {
        always += totals.Always;
        var loads = totals.UnderFailure;
        Reserve(loads.Length);
        var failure = 0;
        for (; failure + Vector<int>.Count <= loads.Length; failure += Vector<int>.Count)
            (new Vector<int>(underFailure, failure) + new Vector<int>(loads, failure)).CopyTo(underFailure, failure);
        for (; failure < loads.Length; failure++)
            underFailure[failure] += loads[failure];
    }

    private void Add(in Hold hold)
    {
        foreach (var failure in hold.Scenarios.Failures)
            Reserve(failure + 1);

        if (Lasts(hold.Window.Start, hold.Window.End))
        {
            always += Shift(underFailure, hold.Scenarios, hold.Width);
            return;
        }
        passing ??= [];
        passing.Add(hold);
    }

    /// <summary>What a failure adds is counted above the peak of the sound network.</summary>
    private void AddPeaksOf(List<Hold> holds)
    {
        var timeline = Timeline.Of(holds.Select(hold => hold.Window.From(Window.Start)));
        var loads = new int[underFailure.Length];
        var peaks = new int[underFailure.Length];
        var sound = 0;
        var soundPeak = 0;
        for (var step = 0; step < timeline.Count; step++)
        {
            var hold = holds[timeline.OwnerOf(step)];
            sound += Shift(loads, hold.Scenarios, timeline.IsStart(step) ? hold.Width : -hold.Width);
            if (!timeline.IsCrest(step))
                continue;

            soundPeak = Math.Max(soundPeak, sound);
            for (var failure = 0; failure < loads.Length; failure++)
                peaks[failure] = Math.Max(peaks[failure], sound + loads[failure]);
        }

        always += soundPeak;
        for (var failure = 0; failure < peaks.Length; failure++)
            underFailure[failure] += peaks[failure] - soundPeak;
    }

    /// <summary>
    /// Changes the load under each failure that calls on a hold, and gives the change in the sound network.
    /// </summary>
    private static int Shift(int[] loads, Scenarios scenarios, int change)
    {
        foreach (var failure in scenarios.Failures)
            loads[failure] += change;
        return scenarios.IsAll ? change : 0;
    }

    private void Reserve(int failures)
    {
        if (underFailure.Length < failures)
            Array.Resize(ref underFailure, failures);
    }
}
