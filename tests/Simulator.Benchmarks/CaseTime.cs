namespace Simulator.Benchmarks;

/// <summary>Times a small piece of work over many cases.</summary>
internal static class CaseTime
{
    /// <summary>Of processor time. The work runs for this long once to be compiled, and once to be measured.</summary>
    private static readonly TimeSpan RunTime = TimeSpan.FromSeconds(0.5);

    /// <summary>The mean processor time of one case.</summary>
    public static double Microseconds<TCase>(Action<TCase> work, TCase[] cases)
    {
        Repeat(work, cases);
        return Repeat(work, cases);
    }

    private static double Repeat<TCase>(Action<TCase> work, TCase[] cases)
    {
        var started = Environment.CpuUsage.TotalTime;
        var used = TimeSpan.Zero;
        var done = 0L;

        // Batches grow, so that reading the clock counts for nothing beside even the quickest work.
        for (var batch = 1; used < RunTime; batch += 1 + batch / 4)
        {
            for (var repeat = 0; repeat < batch; repeat++)
                Array.ForEach(cases, work);
            done += (long)batch * cases.Length;
            used = Environment.CpuUsage.TotalTime - started;
        }

        return used.TotalMicroseconds / done;
    }
}
