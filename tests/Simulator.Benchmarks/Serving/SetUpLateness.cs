using System.Collections.Concurrent;
using System.Text;
using Simulator.Contracts;
using Simulator.Daemon;
using Simulator.Planning.Costs;

namespace Simulator.Benchmarks;

/// <summary>Lateness is taken at a subscriber, so it has the commit and the trip through RabbitMQ in it.</summary>
internal sealed class SetUpLateness : IBenchmark
{
    private const int SetUps = 1000, Weeks = 20;
    private static readonly TimeSpan Spread = TimeSpan.FromSeconds(30);

    public string Name => "daemon-lateness";

    public string Description =>
        "How late set-ups reach a subscriber, on the wall clock, while the optimiser never rests. Takes a program's path.";

    public async Task Run(string[] arguments)
    {
        DemoTraffic.UseProgram(arguments);
        using var rabbit = new PrivateRabbit();
        using var folder = new ScratchFolder();
        using var daemon = new DaemonProcess([DemoTraffic.NetworkPath, "--store", folder["store.db"], "--broker", rabbit.Start()]);
        await daemon.Serving();
        var tomorrow = Instant.From(DateTimeOffset.UtcNow.AddDays(1));
        await daemon.Post(
            Lines(DemoTraffic.Feed(new FeedOptions { Lead = null, Repeat = Weeks, ShiftTo = tomorrow }).Select(fed => fed.Command)));
        await Wait.Until(async () => await daemon.Metric("sldsim_unpublished_events") == 0);

        using var stop = new CancellationTokenSource();
        var late = new ConcurrentBag<double>();
        var watching = new Watcher(Take, _ => { }).Follow(BrokerAddress.Parse(rabbit.Url), BusNames.Usual, stop.Token);
        var searching = KeepSearching(daemon, stop.Token);
        await daemon.Post(Lines(Bookings(Instant.From(DateTimeOffset.UtcNow.AddSeconds(8)))));
        var (began, searched) = (DateTime.UtcNow, await daemon.Metric("process_cpu_seconds_total"));
        await Wait.Until(() => late.Count >= SetUps);
        var cores = (await daemon.Metric("process_cpu_seconds_total") - searched) / (DateTime.UtcNow - began).TotalSeconds;
        await stop.CancelAsync();
        await Task.WhenAll(watching, searching).Quietly();

        double[] sorted = [.. late.Order()];
        Console.WriteLine($"{SetUps:N0} set-ups, with the daemon on {cores:0.0} cores: median {sorted[SetUps / 2]:0.0} ms, 99% within {sorted[SetUps * 99 / 100 - 1]:0.0} ms, "
            + $"the latest {sorted[^1]:0.0} ms");

        void Take(string type, byte[] json)
        {
            if (type == "circuit.up" && DateTimeOffset.UtcNow is var now)
                late.Add((now - EventJson.Read(json).Time.ToDateTimeOffset()).TotalMilliseconds);
        }
    }

    private static IEnumerable<Command> Bookings(Instant first)
    {
        var (nodes, random) = (NetworkFile.Read(DemoTraffic.NetworkPath).Nodes, new Random(1));
        return from index in Enumerable.Range(0, SetUps)
               let setUp = first + Spread * random.NextDouble()
               select new SubmitDemand($"soon-{index}", nodes[index % nodes.Length].Id, nodes[(index + 5) % nodes.Length].Id)
               {
                   SetUp = setUp,
                   TearDown = setUp + TimeSpan.FromSeconds(1),
               };
    }

    private static async Task KeepSearching(DaemonProcess daemon, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
            await daemon.Post("""{"type":"plan.optimize"}""").WaitAsync(stop);
    }

    private static string Lines(IEnumerable<Command> commands) =>
        string.Join('\n', commands.Select(command => Encoding.UTF8.GetString(CommandJson.Write(command))));
}
