using System.Diagnostics;
using System.Text;

namespace Simulator.Cli;

/// <summary>
/// Where the program's words go: results to <paramref name="Out"/>, and progress, notes and errors to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    /// <summary>Whether a person reads <see cref="Out"/>, and not a pipe.</summary>
    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>How long ago the program was started.</summary>
    public Func<TimeSpan> Age { get; init; } = AgeFromNow();

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        var running = AgeFromNow();
        var launch = new Lazy<TimeSpan>(() =>
        {
            // The system's record follows the wall clock, which may be set or, in a container, shifted.
            using var process = Process.GetCurrentProcess();
            return TimeSpan.FromSeconds(Math.Clamp((DateTime.UtcNow - process.StartTime.ToUniversalTime() - running()).TotalSeconds, 0, 1));
        });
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
}
