using System.Diagnostics;

namespace Simulator.Benchmarks;

internal sealed class ReplayBenchmark : IBenchmark
{
    public string Name => "replay";

    public string Description => "Time and memory of replaying the Abilene week, and ten such weeks. Takes a program's path.";

    public async Task Run(string[] arguments)
    {
        Executable.Path = arguments is [var program] ? program : throw new ArgumentException("Give the path of a published sldsim.");
        var one = await Replay(1);
        var ten = await Replay(10);
        Console.WriteLine(
            $"Ten weeks take {ten.Took / one.Took:0.0} times as long, and {(double)ten.Bytes / one.Bytes:0.00} times the memory.");
    }

    private static async Task<(TimeSpan Took, long Bytes)> Replay(int weeks)
    {
        var started = Stopwatch.GetTimestamp();
        var bytes = 0L;
        using var replay = Executable.Start(
            "replay", Folders.Shared("data/networks/abilene.json"), Folders.Shared("data/traces/abilene-week.csv"),
            "--scale", "2000", "--wavelengths", "96", "--repeat", $"{weeks}", "--events", "/dev/null", "--json");
        try
        {
            // A process's peak can be read only while it lives.
            while (!replay.HasExited)
            {
                bytes = Math.Max(bytes, replay.PeakBytes);
                await Task.Delay(20);
            }
        }
        catch (InvalidOperationException) when (replay.HasExited)
        {
            // It ended just as it was asked.
        }
        var took = Stopwatch.GetElapsedTime(started);
        Console.WriteLine($"{Words.Count(weeks, "week")}: {took.TotalSeconds:0.0} s, {bytes / 1e6:0} MB; {replay.Succeed().Out}");
        return (took, bytes);
    }
}
