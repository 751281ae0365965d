namespace Simulator.Planning.Spectrum;

/// <summary>
/// The peak of some holds under the single failure that loads them most. <see cref="LinkLoad"/> is its plain twin.
/// </summary>
internal sealed class LoadSweep
{
    [ThreadStatic]
    private static LoadSweep? scratch;

    private readonly Timeline timeline = new();
    private readonly List<(int Width, Scenarios Scenarios)> loads = [];

    /// <summary>The load of the shared backups that each failure calls on. Every sweep leaves it at zero.</summary>
    private int[] underFailure = [];

    /// <summary>One more than the highest failure that calls on any of the holds.</summary>
    private int failures;

    /// <summary>The highest crest inside a window, in the worst of some scenarios. Of equal ones, the first.</summary>
    public static Crest WorstCase(HoldList some, HoldList others, Window window, Scenarios scenarios)
    {
        scratch ??= new LoadSweep();
        var sweep = scratch;
        sweep.Clear();
        sweep.Take(some, window, scenarios);
        sweep.Take(others, window, scenarios);
        return sweep.Run(window, scenarios);
    }

    private void Clear()
    {
        timeline.Clear();
        loads.Clear();
        failures = 0;
    }

    private void Take(HoldList holds, Window window, Scenarios scenarios)
    {
        var bits = scenarios.Bits;
        foreach (ref readonly var hold in holds.Overlapping(window))
        {
            if (!hold.IsInUse(scenarios, bits))
                continue;
            foreach (var failure in hold.Scenarios.Failures)
                failures = Math.Max(failures, failure + 1);
            timeline.Add(hold.Window.From(window.Start));
            loads.Add((hold.Width, hold.Scenarios));
        }
    }

    private Crest Run(Window window, Scenarios counted)
    {
        if (underFailure.Length < failures)
            underFailure = new int[2 * failures];
        timeline.Sort();

        var always = 0;
        var worst = new Crest(window.Start, Load: 0);
        for (var step = 0; step < timeline.Count; step++)
        {
            var (width, scenarios) = loads[timeline.OwnerOf(step)];
            var change = timeline.IsStart(step) ? width : -width;
            if (scenarios.IsAll)
                always += change;
            foreach (var failure in scenarios.Failures)
                underFailure[failure] += change;
            if (!timeline.IsCrest(step))
                continue;

            var load = always + MostCalledOn(counted);
            if (load > worst.Load)
                worst = new Crest(timeline.TimeOf(step), load);
        }
        return worst;
    }

    private int MostCalledOn(Scenarios counted)
    {
        var most = 0;
        if (counted.IsAll)
        {
            foreach (var load in underFailure.AsSpan(0, failures))
                most = Math.Max(most, load);
        }
        foreach (var failure in counted.Failures)
        {
            if (failure < failures)
                most = Math.Max(most, underFailure[failure]);
        }
        return most;
    }
}
