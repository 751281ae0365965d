using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Simulator.Studies;

/// <summary>The processor time of the calling thread, which other runs on the machine do not inflate. .NET has no call for it.</summary>
internal static class ThreadClock
{
    private const int OnLinux = 3, OnMacOS = 16;

    /// <summary>Only differences have a meaning. Where the system has no such clock, they are elapsed time.</summary>
    public static TimeSpan Now =>
        (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS())
        && GetTime(OperatingSystem.IsLinux() ? OnLinux : OnMacOS, out var time) == 0
            ? TimeSpan.FromSeconds(time.Seconds + time.Nanoseconds / 1e9)
            : Stopwatch.GetElapsedTime(0);

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int GetTime(int clock, out TimeSpec time);

    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
