using System.Diagnostics;
using System.Globalization;
using Simulator.Daemon;
using Simulator.Storage;

namespace Simulator.Benchmarks;

/// <summary>
/// Both sides drain a full queue through the same MassTransit set-up, in this process.
/// Each is timed from its first command until the broker has confirmed its last event. The first round warms both up.
/// </summary>
internal sealed class CommandRate : IBenchmark
{
    private const int Rounds = 4;

    public string Name => "daemon-rate";

    public string Description =>
        "Commands a second from RabbitMQ, with first-fit and SQLite, beside a consumer that only republishes them. "
        + "Takes the weeks of traffic (44).";

    public async Task Run(string[] arguments)
    {
        using var rabbit = new PrivateRabbit();
        var broker = BrokerAddress.Parse(rabbit.Start());
        var weeks = arguments is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 44;
        var feed = DemoTraffic.Feed(new FeedOptions { Lead = null, Repeat = weeks });
        byte[][] commands = [.. feed.Select(fed => fed.Body)];
        for (var round = 0; round < Rounds; round++)
        {
            var bare = await Rate($"bare{round}", Republish);
            var daemon = await Rate($"daemon{round}", Serve);
            var name = round == 0 ? "Warm-up" : $"Round {round}";
            Console.WriteLine(
                $"{name}: {commands.Length:N0} commands, republished at {bare.Rate:N0}/s, "
                + $"booked at {daemon.Rate:N0}/s, ratio {daemon.Rate / bare.Rate:0.00}; "
                + $"{bare.Microseconds:0} and {daemon.Microseconds:0} µs of this process each");
        }

        async Task<(double Rate, double Microseconds)> Rate(
            string name, Func<BrokerAddress, BusNames, int, Task<TimeSpan>> drain)
        {
            await new Feeder(commands).To(broker, new BusNames(name), default);
            var usedBefore = Environment.CpuUsage.TotalTime;
            var took = await drain(broker, new BusNames(name), commands.Length);
            var used = Environment.CpuUsage.TotalTime - usedBefore;
            return (commands.Length / took.TotalSeconds, used.TotalMicroseconds / commands.Length);
        }
    }

    private static async Task<TimeSpan> Republish(BrokerAddress broker, BusNames names, int count)
    {
        var watch = new Stopwatch();
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await RabbitSession.Use(broker, names, async session =>
        {
            var outlet = await session.OpenEvents("bare");
            await session.StartBus(bus => bus.ReceiveEndpoint(names.Commands, endpoint =>
            {
                endpoint.PrefetchCount = CommandIntake.Prefetch;
                endpoint.ConcurrentMessageLimit = CommandIntake.Prefetch;
                RawBodies.Receive(endpoint, async message =>
                {
                    watch.Start();
                    await outlet.Send(message.ReceiveContext.Body.GetBytes(), "demand.submit", session.Ended);
                    if (Interlocked.Decrement(ref count) == 0)
                        done.SetResult();
                });
            }));
            await done.Task;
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
}
