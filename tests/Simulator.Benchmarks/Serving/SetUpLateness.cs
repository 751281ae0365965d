using System.Collections.Concurrent;
using MathNet.Numerics.Statistics;
using Simulator.Cli;
using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.Benchmarks;

/// <summary>Lateness is taken at a subscriber, so it includes the commit and the trip through RabbitMQ.</summary>
internal sealed class SetUpLateness : IBenchmark
{
    private const int SetUps = 1000;
    private const int Weeks = 20;
    private static readonly TimeSpan Spread = TimeSpan.FromSeconds(30);

    public string Name => "daemon-lateness";

    public string Description =>
        "How late set-ups reach a subscriber, on the wall clock, while the optimiser never rests. "
        + "Takes a program's path.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var rabbit = new PrivateRabbit();
        using var folder = new ScratchFolder();
        var broker = rabbit.Start();
        using var daemon =
            new DaemonProcess([DemoTraffic.NetworkPath, "--store", folder["store.db"], "--broker", broker]);
        await daemon.Serving();
        var tomorrow = Instant.From(DateTimeOffset.UtcNow.AddDays(1));
        var toSearch = DemoTraffic.Feed(new FeedOptions { Lead = null, Repeat = Weeks, ShiftTo = tomorrow });
        await daemon.Send(toSearch.Select(fed => fed.Command));
        await Wait.Until(async () => await daemon.Metric("sldsim_unpublished_events") == 0);

        using var stop = new CancellationTokenSource();
        var late = new ConcurrentBag<double>();
        var watching = new Watcher(Take, _ => { }).Follow(BrokerAddress.Parse(rabbit.Url), BusNames.Usual, stop.Token);
        var searching = KeepSearching(daemon, stop.Token);
        await daemon.Send(Bookings(first: Instant.From(DateTimeOffset.UtcNow.AddSeconds(8))));
        var began = DateTime.UtcNow;
        var usedBefore = await daemon.ProcessorSeconds();
        await Wait.Until(() => late.Count >= SetUps);
        var cores = (await daemon.ProcessorSeconds() - usedBefore) / (DateTime.UtcNow - began).TotalSeconds;
        await stop.CancelAsync();
        await Task.WhenAll(watching, searching).Quietly();

        var nearlyAll = late.QuantileCustom(0.99, QuantileDefinition.EmpiricalInvCDF);
        Console.WriteLine(
            $"{SetUps:N0} set-ups, with the daemon on {cores:0.0} cores: "
            + $"median {late.Median():0.0} ms, 99% within {nearlyAll:0.0} ms, the latest {late.Max():0.0} ms");

        void Take(string type, byte[] json)
        {
            var now = DateTimeOffset.UtcNow;
            if (type == "circuit.up")
                late.Add((now - EventJson.Read(json).Time.ToDateTimeOffset()).TotalMilliseconds);
        }
    }

    private static IEnumerable<Command> Bookings(Instant first)
    {
        var nodes = NetworkFile.Read(DemoTraffic.NetworkPath).Nodes;
        var random = new Random(1);
        for (var index = 0; index < SetUps; index++)
        {
            var source = nodes[index % nodes.Length];
            var destination = nodes[(index + 5) % nodes.Length];
            var setUp = first + Spread * random.NextDouble();
            yield return new SubmitDemand($"soon-{index}", source.Id, destination.Id)
            {
                SetUp = setUp,
                TearDown = setUp + TimeSpan.FromSeconds(1),
            };
        }
    }

    private static async Task KeepSearching(DaemonProcess daemon, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
            await daemon.Post("""{"type":"plan.optimize"}""").WaitAsync(stop);
    }
}
