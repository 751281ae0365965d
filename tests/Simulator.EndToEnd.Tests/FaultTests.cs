using System.Net;

namespace Simulator.EndToEnd.Tests;

[Collection<OwnServers>]
public sealed class FaultTests(PrivateRabbit rabbit, PrivatePostgres postgres) : ProcessTestBase
{
    [Theory]
    [MemberData(nameof(Week.Names), MemberType = typeof(Week))]
    public async Task A_week_survives_twenty_kills_with_takeovers_a_broker_restart_and_a_killed_worker(string name)
    {
        var week = Week.Named(name);
        var broker = On(rabbit.Start());
        week.Queue(broker, Folder, runFor: TimeSpan.FromHours(1));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        var worker = Own(Executable.Start(["worker", .. broker]));
        string[] arguments = [.. week.Running, .. broker, "--store", postgres.NewStore()];
        var active = await Serve(arguments);
        var standby = Own(new DaemonProcess(arguments));
        var random = new Random(1);

        for (var kill = 1; kill <= 20; kill++)
        {
            await standby.Becomes("standby");
            if (kill == 8)
                rabbit.Stop();
            if (kill == 10)
                rabbit.Start();
            if (kill == 14)
                worker.Kill();
            await (kill <= 2 ? TakingCommands(active) : Busy(active, TimeSpan.FromHours(random.Next(4, 10))));
            active.Restart();
            (active, standby) = (standby, active);
            await active.Serving();
        }
        Assert.NotEqual(0, (int)(await active.Status())["bookings"]!);
        await active.Post($$"""{"type":"clock.advance","to":"{{week.End}}"}""");

        var stored = await active.Events();
        Assert.Equal(stored, (await subscriber.WaitFor(stored.Length))[..stored.Length]);
        week.Check(stored, Folder);
    }

    [Fact]
    public async Task A_daemon_that_was_frozen_and_replaced_stores_nothing_when_it_wakes()
    {
        var arguments = Manual("--store", postgres.NewStore());
        var frozen = await Serve(arguments);
        var standby = Own(new DaemonProcess(arguments));
        await frozen.Post(Submit("before"));
        await standby.Becomes("standby");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await standby.Post(Submit("early"))).Status);

        frozen.Process.Signal("STOP");
        var late = frozen.Post(Submit("late"));
        await standby.Serving();
        await standby.Post(Submit("after"));
        frozen.Process.Signal("CONT");

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await late).Status);
        await frozen.Becomes("standby");
        Assert.Equal(["before", "after"], Accepted(await standby.Events()));
    }

    [Fact]
    public async Task While_the_database_is_lost_nothing_is_acknowledged_and_afterwards_nothing_is_missing()
    {
        var broker = On(rabbit.Start());
        var daemon = await Serve(Manual(["--store", postgres.NewStore(), .. broker]));
        await daemon.Post(Submit("before"));

        postgres.Stop();
        Executable.Run(["feed", Folder.Write("during.jsonl", Submit("queued")), .. broker]).Succeed();
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await daemon.Post(Submit("refused"))).Status);
        await daemon.Becomes("unavailable");
        postgres.Start();

        await daemon.Serving();
        await Wait.Until(async () => Accepted(await daemon.Events()).Length == 2);
        Assert.Equal(["before", "queued"], Accepted(await daemon.Events()));
        Assert.DoesNotContain(PrivatePostgres.Password, daemon.Process.Error);
    }

    [Fact]
    public async Task A_full_disk_stops_acknowledgements_and_turns_readiness_red_until_there_is_room()
    {
        var prlimit = Programs.Named("prlimit");
        // A limit on the size of files stands in for the disk. The shell makes a write past it fail, where it would end
        // the process.
        var daemon = await Serve(Manual(), start =>
        {
            foreach (var word in new[] { start.FileName, "trap '' XFSZ; exec \"$0\" \"$@\"", "-c" })
                start.ArgumentList.Insert(0, word);
            start.FileName = "sh";
        });
        Child.Run(prlimit, $"--pid={daemon.Process.Id}", "--fsize=300000:").Succeed();

        var acknowledged = new List<string>();
        foreach (var id in Enumerable.Range(0, 1000).Select(number => $"d{number}"))
        {
            var answer = await daemon.Post(Submit(id));
            if (answer.Status != HttpStatusCode.OK)
                break;
            acknowledged.Add(id);
        }

        await daemon.Becomes("unavailable");
        // It tries again meanwhile, and must not seem well.
        await Task.Delay(TimeSpan.FromSeconds(2), TestContext.Current.CancellationToken);
        var readiness = await daemon.Http.GetAsync("/health/ready", TestContext.Current.CancellationToken);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, readiness.StatusCode);

        Child.Run(prlimit, $"--pid={daemon.Process.Id}", "--fsize=unlimited:").Succeed();
        await daemon.Serving();
        Assert.NotEmpty(acknowledged);
        Assert.Equal(acknowledged, Accepted(await daemon.Events()));
    }

    private static string[] Accepted(string[] events) =>
        [.. events.Where(each => Field(each, "type") == "demand.accepted").Select(each => Field(each, "demand"))];

    private static Task TakingCommands(DaemonProcess daemon) => Wait.Until(async () =>
        await daemon.Metric("sldsim_commands_total") > 0 || (long)(await daemon.Status())["seq"]! > 0);

    /// <summary>
    /// Runs the clock for some hours and no more, so that the week outlasts the kills. Returns about half way.
    /// </summary>
    private static async Task Busy(DaemonProcess daemon, TimeSpan hours)
    {
        await Wait.Until(async () => (long)(await daemon.Status())["seq"]! > 0);
        var from = Instant.Parse((string)(await daemon.Status())["time"]!);
        await daemon.Post($$"""
            {"type":"clock.set","speed":0,"at":"{{from + hours}}"}
            {"type":"clock.set","speed":{{Week.Speed}}}
            """);
        await Task.Delay(hours / Week.Speed / 2);
    }
}
