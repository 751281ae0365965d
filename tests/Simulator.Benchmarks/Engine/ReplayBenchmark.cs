using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Simulator.Benchmarks;

internal sealed class ReplayBenchmark : IBenchmark
{
    public string Name => "replay";

    public string Description =>
        "Time and memory of replaying the Abilene week, and many. "
        + "Takes a program's path, a count of weeks (10), and options.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        var weeks = arguments is [_, var count, ..] ? int.Parse(count, CultureInfo.InvariantCulture) : 10;
        string[] options = [.. arguments.Skip(2)];
        var one = await Replay(1, options);
        var many = await Replay(weeks, options);
        Console.WriteLine(
            $"{weeks} weeks take {many.Took / one.Took:0.0} times as long, "
            + $"and {(double)many.Bytes / one.Bytes:0.00} times the memory.");
    }

    private static async Task<(TimeSpan Took, long Bytes)> Replay(int weeks, string[] options)
    {
        var started = Stopwatch.GetTimestamp();
        var bytes = 0L;
        using var replay = Executable.Start(
        [
            "replay", Folders.Shared("data/networks/abilene.json"), Folders.Shared("data/traces/abilene-week.csv"),
            "--scale", "2000", "--wavelengths", "96", "--repeat", $"{weeks}", "--events", "/dev/null", "--json", .. options,
        ]);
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
        var cost = JsonNode.Parse(replay.Succeed().Out)!["cost"];
        Console.WriteLine($"{Words.Count(weeks, "week")}: {took.TotalSeconds:0.0} s, {bytes / 1e6:0} MB; cost {cost?.ToJsonString()}");
        return (took, bytes);
    }
}
