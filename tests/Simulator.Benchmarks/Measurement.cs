using System.Diagnostics;

namespace Simulator.Benchmarks;

/// <summary>What one piece of work took.</summary>
/// <param name="PeakMegabytes">The most memory that the process has held, up to the end of the work.</param>
internal readonly record struct Measurement(TimeSpan Wall, TimeSpan Processor, double PeakMegabytes)
{
    public static (T Result, Measurement Took) Of<T>(Func<T> work)
    {
        GC.Collect();
        var started = Stopwatch.GetTimestamp();
        var used = Environment.CpuUsage.TotalTime;
        var result = work();
        var wall = Stopwatch.GetElapsedTime(started);
        var processor = Environment.CpuUsage.TotalTime - used;
        using var process = Process.GetCurrentProcess();
        return (result, new Measurement(wall, processor, process.PeakWorkingSet64 / 1e6));
    }

    public override string ToString() =>
        $"{Wall.TotalSeconds:0.00} s, {Processor.TotalSeconds:0.00} s of processor time, at most {PeakMegabytes:0} MB";
}
