using System.Diagnostics;
using System.Text;

namespace Simulator.Cli;

/// <summary>What surrounds the program: where its words go, its environment and its age.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For progress, notes and errors.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    private const double MostSecondsToLaunch = 1;

    /// <summary>Whether a person reads <see cref="Out"/>, and not a pipe.</summary>
    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public Variables Variables { get; init; } = Variables.OfProcess;

    /// <summary>How long ago the program was started.</summary>
    public Func<TimeSpan> Age { get; init; } = AgeFromNow();

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var running = AgeFromNow();
        var launch = new Lazy<TimeSpan>(() => TimeToLaunch(running));
        return new Terminal(Console.Out, Console.Error)
        {
            OutIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
            Age = () => launch.Value + running(),
        };
    }

    private static Func<TimeSpan> AgeFromNow()
    {
        var started = Stopwatch.GetTimestamp();
        return () => Stopwatch.GetElapsedTime(started);
    }

    /// <summary>How long the process lived before our code ran.</summary>
    private static TimeSpan TimeToLaunch(Func<TimeSpan> running)
    {
        using var process = Process.GetCurrentProcess();
        var launch = DateTime.UtcNow - process.StartTime.ToUniversalTime() - running();

        // The system's record follows the wall clock, which may be set or, in a container, shifted.
        return TimeSpan.FromSeconds(Math.Clamp(launch.TotalSeconds, 0, MostSecondsToLaunch));
    }
}
