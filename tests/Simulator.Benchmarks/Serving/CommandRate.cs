using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;
using Simulator.Cli;
using Simulator.Daemon;
using Simulator.Storage;

namespace Simulator.Benchmarks;

/// <summary>
/// Each side drains a full queue in this process, and is timed from its first command until the broker has confirmed
/// its last event. The daemon stands beside two consumers that only republish: one written with MassTransit, and one
/// made of the daemon's own parts, which is about the most that the broker can carry. The first round warms all up.
/// </summary>
internal sealed class CommandRate : IBenchmark
{
    private const int Rounds = 5;

    public string Name => "daemon-rate";

    public string Description =>
        "Commands a second from RabbitMQ, with first-fit and SQLite, beside consumers that only republish them. "
        + "Takes the weeks of traffic (44).";

    public async Task Run(string[] arguments)
    {
        using var rabbit = new PrivateRabbit();
        var broker = BrokerAddress.Parse(rabbit.Start());
        var weeks = arguments is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 44;
        var feed = DemoTraffic.Feed(new FeedOptions { Lead = null, Repeat = weeks });
        byte[][] commands = [.. feed.Select(fed => fed.Body)];
        var rounds = new List<Round>();
        for (var number = 0; number <= Rounds; number++)
        {
            Console.Write(number == 0 ? $"{commands.Length:N0} commands. Warm-up:" : $"Round {number}:");
            var round = new Round(
                MassTransit: await Rate("masstransit", number, RepublishWithMassTransit),
                Plain: await Rate("plain", number, RepublishPlainly),
                Daemon: await Rate("daemon", number, Serve));
            Console.WriteLine();
            if (number > 0)
                rounds.Add(round);
        }
        Console.WriteLine(
            $"Median: {rounds.Select(round => round.Daemon).Median():N0}/s, "
            + $"{rounds.Select(round => round.Daemon / round.MassTransit).Median():0.00} of MassTransit's consumer "
            + $"and {rounds.Select(round => round.Daemon / round.Plain).Median():0.00} of the plain one");

        async Task<double> Rate(string side, int round, Func<BrokerAddress, BusNames, int, Task<TimeSpan>> drain)
        {
            var names = new BusNames($"{side}{round}");
            await new Feeder(commands, new FeedAnswers(), note: _ => { }).To(broker, names, default);
            var usedBefore = Environment.CpuUsage.TotalTime;
            var took = await drain(broker, names, commands.Length);
            var used = Environment.CpuUsage.TotalTime - usedBefore;
            var rate = commands.Length / took.TotalSeconds;
            Console.Write($" {side} {rate:N0}/s ({used.TotalMicroseconds / commands.Length:0} µs of this process each)");
            return rate;
        }
    }

    private static async Task<TimeSpan> RepublishWithMassTransit(BrokerAddress broker, BusNames names, int count)
    {
        var watch = new Stopwatch();
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await RabbitSession.Use(broker, names, async session =>
        {
            var sender = await session.StartBus();
            var events = await sender.GetSendEndpoint(names.EventsAddress);
            await session.StartBus(bus => bus.ReceiveEndpoint(names.Commands, endpoint =>
            {
                endpoint.PrefetchCount = CommandIntake.Prefetch;
                endpoint.ConcurrentMessageLimit = CommandIntake.Prefetch;
                RawBodies.Receive(endpoint, async message =>
                {
                    watch.Start();
                    var copy = new Outgoing(message.ReceiveContext.Body.GetBytes(), "demand.submit");
                    await events.Send(new RawBody(), InProcessOutlet.FillIn(copy), session.Ended);
                    if (Interlocked.Decrement(ref count) == 0)
                        done.SetResult();
                });
            }));
            await done.Task;
            watch.Stop();
        }, default);
        return watch.Elapsed;
    }

    private static async Task<TimeSpan> RepublishPlainly(BrokerAddress broker, BusNames names, int count)
    {
        var watch = new Stopwatch();
        await RabbitSession.Use(broker, names, async session =>
        {
            var events = await session.OpenEvents("bare");
            var channel = await session.OpenChannel();
            var taken = await Subscription.Start(
                channel,
                names.Commands,
                CommandIntake.Prefetch,
                isExclusive: true,
                delivery => (delivery.DeliveryTag, Copy: new Outgoing(delivery.Body.ToArray(), "demand.submit")),
                session.Ended);
            while (count > 0 && await taken.WaitToReadAsync(session.Ended))
            {
                watch.Start();
                var ready = new List<(ulong Tag, Outgoing Copy)>();
                while (taken.TryRead(out var next))
                    ready.Add(next);
                await events.Send([.. ready.Select(each => each.Copy)], session.Ended);
                await channel.BasicAckAsync(ready[^1].Tag, multiple: true, session.Ended);
                count -= ready.Count;
            }
            watch.Stop();
        }, default);
        return watch.Elapsed;
    }

    private static async Task<TimeSpan> Serve(BrokerAddress broker, BusNames names, int count)
    {
        using var folder = new ScratchFolder();
        var settings = new DaemonSettings
        {
            Store = Store.At(folder["store.db"]),
            Network = NetworkFile.Read(DemoTraffic.NetworkPath),
            Options = new PlanningOptions { Algorithm = "first-fit" },
            Clock = ClockSetting.Manual,
            Start = DemoTraffic.Start,
            Broker = broker,
            Names = names,
            Urls = ["http://127.0.0.1:0"],
        };
        await using var daemon = await DaemonHost.Start(settings, Logs.To(Console.Error, detail: LogDetail.Warning));
        var active = daemon.Api.Health.Active!;
        await active.Committed.When(latest => latest.State.Seq > 0, default);
        var started = Stopwatch.GetTimestamp();

        // The first commit was over before the watch began.
        var uncounted = active.State.Seq;
        await active.Publisher.Cursor.When(seq => seq >= count, default);
        return Stopwatch.GetElapsedTime(started) * count / (count - uncounted);
    }

    /// <summary>Each side's commands a second.</summary>
    private sealed record Round(double MassTransit, double Plain, double Daemon);
}
