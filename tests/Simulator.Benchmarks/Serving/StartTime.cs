using System.Diagnostics;
using Simulator.Daemon;
using Simulator.Engine;
using Simulator.Storage;

namespace Simulator.Benchmarks;

internal sealed class StartTime : IBenchmark
{
    private const int Events = 1_000_000;

    public string Name => "daemon-start";

    public string Description =>
        "Time from launch to ready with a million events stored, after the worst crash and after a clean stop. "
        + "Takes a program's path.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var folder = new ScratchFolder();
        Fill(folder["store.db"]);
        Console.WriteLine($"The store has {new FileInfo(folder["store.db"]).Length / 1e6:N0} MB.");

        foreach (var before in new[] { "a crash just before a snapshot", "a clean stop" })
        {
            var started = Stopwatch.GetTimestamp();
            using var daemon = new DaemonProcess(
                ["--store", folder["store.db"], "--clock", "manual", "--algorithm", "first-fit"]);
            await daemon.Serving();
            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            var status = await daemon.Status();
            var used = await daemon.ProcessorSeconds();
            Console.WriteLine(
                $"After {before}: ready in {seconds:0.00} s with {(long)status["seq"]!:N0} events, "
                + $"{used:0.00} s of processor time, {daemon.Process.PeakBytes / 1e6:0} MB");
            daemon.Process.Signal("TERM");
            daemon.Process.Succeed();
        }
    }

    /// <summary>Books the demo's week over and over, and ends as far from a snapshot as a daemon gets.</summary>
    private static void Fill(string path)
    {
        using var store = Store.At(path);
        var settings = new DaemonSettings
        {
            Store = store,
            Network = NetworkFile.Read(DemoTraffic.NetworkPath),
            Options = new PlanningOptions { Algorithm = "first-fit" },
            Clock = ClockSetting.Manual,
            Start = DemoTraffic.Start,
        };
        Replica.SeedStore(settings);
        var replica = new Replica(settings, store.ReadHeader()!, Serilog.Core.Logger.None);
        using var journal = Journal.Open(store, store.ReadHeader()!.Settings);
        var committed = new Latest<Committed>(replica.Committed);
        var batch = new Batch(journal, committed, TimeProvider.System, new DaemonMetrics());

        var commands = DemoTraffic.Feed(new FeedOptions { Repeat = 1000 }).Select(fed => fed.Command);
        using var decisions = Replay.Run(replica.Engine, batch.State, commands, inOrder: true).GetEnumerator();
        RunUntil(() => batch.State.Seq >= Events);
        var saved = committed.Value;
        journal.Save(Replica.SnapshotOf(saved));
        RunUntil(() => committed.Value.Position >= saved.Position + settings.FactsPerSnapshot);
        journal.MarkPublished(batch.State.Seq);

        void RunUntil(Func<bool> done)
        {
            while (!done() && decisions.MoveNext())
                batch.Add(decisions.Current);
            batch.Commit();
        }
    }
}
