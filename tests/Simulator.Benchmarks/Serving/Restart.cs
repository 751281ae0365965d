using System.Diagnostics;

namespace Simulator.Benchmarks;

internal sealed class Restart : IBenchmark
{
    private const int Starts = 5;
    private const int CommandsPerRequest = 500;

    /// <summary>Left to itself, a daemon saves a snapshot within this long of when one is due.</summary>
    private static readonly TimeSpan Housekeeping = TimeSpan.FromSeconds(5);

    public string Name => "restart";

    public string Description =>
        "Time from launch to ready with 20,000 bookings held, after a crash and after a clean stop. "
        + "Takes a program's path, and then options for 'serve'.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var folder = new ScratchFolder();
        var week = Backbone.Week();
        var start = week.Min(demand => demand.SetUp)!.Value - TimeSpan.FromDays(1);
        string[] network = [Folders.Shared("data/networks/germany50.json"), "--start", $"{start}"];
        using var daemon = new DaemonProcess(
            [.. network, "--store", folder["store.db"], "--clock", "manual", .. arguments.Skip(1)]);
        await daemon.Serving();
        foreach (var some in week.Chunk(CommandsPerRequest))
            await daemon.Send(some);
        await Task.Delay(Housekeeping);

        await Measure("a crash", daemon, stop: () => daemon.Process.Kill());
        await Measure("a clean stop", daemon, stop: () =>
        {
            daemon.Process.Signal("TERM");
            daemon.Process.Succeed();
        });
    }

    private static async Task Measure(string after, DaemonProcess daemon, Action stop)
    {
        var starts = new List<(double Seconds, double Processor)>();
        while (starts.Count < Starts)
        {
            stop();
            var started = Stopwatch.GetTimestamp();
            daemon.Restart();
            await daemon.Serving();
            starts.Add((Stopwatch.GetElapsedTime(started).TotalSeconds, await daemon.ProcessorSeconds()));
        }

        var (seconds, processor) = starts.Order().ElementAt(Starts / 2);
        Console.WriteLine(
            $"After {after}: ready in {seconds:0.00} s, with {processor:0.00} s of processor time "
            + $"and {daemon.Process.PeakBytes / 1e6:0} MB (the median of {Starts})");
    }
}
