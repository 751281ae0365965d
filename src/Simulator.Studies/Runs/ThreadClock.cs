using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Simulator.Studies;

/// <summary>The calling thread's processor time, which other runs do not inflate. .NET has no call for it.</summary>
internal static class ThreadClock
{
    // The values of CLOCK_THREAD_CPUTIME_ID.
    private const int LinuxClock = 3;
    private const int MacOSClock = 16;

    /// <summary>Only differences have a meaning. Where the system has no such clock, they are elapsed time.</summary>
    public static TimeSpan Read()
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsMacOS())
            return Stopwatch.GetElapsedTime(0);
        var error = GetTime(OperatingSystem.IsLinux() ? LinuxClock : MacOSClock, out var time);
        return error == 0 ? TimeSpan.FromSeconds(time.Seconds + time.Nanoseconds / 1e9) : Stopwatch.GetElapsedTime(0);
    }

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int GetTime(int clock, out TimeSpec time);

    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
