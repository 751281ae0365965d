using RabbitMQ.Client;
using Simulator.Daemon;

namespace Simulator.EndToEnd.Tests;

/// <summary>The subscriber in each of these fails the test if an event comes out of order.</summary>
[Collection<OwnServers>]
public sealed class BrokerFaultTests(PrivateRabbit rabbit) : ProcessTestBase
{
    private const string NotTaken = "commands-not-taken";

    private string[] Broker => On(rabbit.Start());

    [Fact]
    public async Task Events_keep_their_order_through_a_freeze_and_a_memory_alarm_and_both_are_reported()
    {
        var daemon = await Serve(Manual(Broker));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        await daemon.Post(Cancels(1));
        await subscriber.WaitFor(1);

        await During(() => rabbit.Signal("STOP"), () => rabbit.Signal("CONT"), "broker-stalled");
        await During(() => SetMemoryLimit("0"), () => SetMemoryLimit("0.4"), "broker-blocked");

        Assert.Equal(await daemon.Events(), await subscriber.WaitFor(1 + 2 * 600));

        async Task During(Action begin, Action end, string trouble)
        {
            begin();
            try
            {
                await daemon.Post(Cancels(600));
                await daemon.Reports(trouble);
                Assert.Equal("unreachable", (string?)(await daemon.Health())!["broker"]);

                // With the two seconds before the report, this outlasts the three after which MassTransit sends again.
                await Task.Delay(TimeSpan.FromSeconds(1.5), TestContext.Current.CancellationToken);
            }
            finally
            {
                end();
            }
            await daemon.IsOver(trouble);
        }
    }

    [Fact]
    public async Task During_an_alarm_the_queue_of_commands_drains_and_the_daemon_can_be_stopped()
    {
        var client = Own(await PlainClient.Connect(rabbit.Start(), Name));
        var answers = await client.Declare("answers");
        Executable.Run(["feed", Folder.Write("cancels.jsonl", Cancels(2000)), .. Broker]).Succeed();
        await client.Send(Submit("x"), new BasicProperties { ReplyTo = answers });

        SetMemoryLimit("0");
        try
        {
            var daemon = await Serve(Manual(Broker));
            await Wait.Until(async () => await daemon.Metric("sldsim_commands_total") == 2001);
            await daemon.Reports("replies-waiting");
            daemon.Process.Signal("TERM");
            daemon.Process.Succeed();
        }
        finally
        {
            SetMemoryLimit("0.4");
        }
        var left = await client.Channel.MessageCountAsync($"{Name}.commands", TestContext.Current.CancellationToken);
        Assert.Equal(0u, left);
    }

    [Fact]
    public async Task A_subscriber_whose_queue_is_full_stops_no_other()
    {
        var subscriber = Own(await Subscriber.Start(rabbit.Start(), Name));
        var client = Own(await PlainClient.Connect(rabbit.Url, Name));
        await client.BindToEvents(await client.Declare("full", ("x-max-length", 2), ("x-overflow", "reject-publish")));
        var daemon = await Serve(Manual(Broker));

        await daemon.Post(Cancels(1000));

        Assert.Equal(await daemon.Events(), await subscriber.WaitFor(1000));
        await daemon.Reports("subscriber-full");
        await Wait.Until(async () => await daemon.Metric("sldsim_nacked_events_total") == 998);
    }

    [Fact]
    public async Task A_header_that_the_client_cannot_decode_does_not_hold_up_the_queue()
    {
        const string Script = """
            import decimal, pika, sys
            channel = pika.BlockingConnection(pika.URLParameters(sys.argv[1])).channel()
            channel.confirm_delivery()
            for body, places in zip(sys.argv[3:], ['1e-2', '1e-30', '1e-2']):
                properties = pika.BasicProperties(headers={'x': decimal.Decimal(places)})
                channel.basic_publish(sys.argv[2], '', body, properties)
            """;
        var python = Programs.PythonWithPika;
        var daemon = await Serve(Manual(Broker));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        await daemon.Connected();

        string[] bodies = [Submit("before"), Submit("x"), Submit("after")];
        Child.Run(python, ["-c", Script, rabbit.Url, $"{Name}.commands", .. bodies]).Succeed();

        var events = await subscriber.WaitFor(5);
        Assert.Equal(["before", "before", "", "after", "after"], events.Select(each => Field(each, "demand")));
        Assert.Contains("headers cannot be decoded", Field(events[2], "message"));
    }

    [Fact]
    public async Task A_queue_of_commands_that_is_deleted_is_made_again()
    {
        var daemon = await Serve(Manual(Broker));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        var client = Own(await PlainClient.Connect(rabbit.Url, Name));
        await daemon.Connected();
        await client.Send(Submit("before"));
        await subscriber.WaitFor(2);

        await client.Delete("commands");
        await Wait.Until(() => daemon.Process.Error.Contains("was deleted"));
        await daemon.IsOver(NotTaken);
        await client.Send(Submit("after"));

        Assert.Equal("after", Field((await subscriber.WaitFor(4))[2], "demand"));
    }

    [Fact]
    public async Task Queues_that_were_declared_as_quorum_serve_as_they_are()
    {
        var client = Own(await PlainClient.Connect(rabbit.Start(), Name));
        await client.Declare("commands", ("x-queue-type", "quorum"), ("x-max-length", 100_000));
        await client.Declare("jobs.search", ("x-queue-type", "quorum"));

        await AssertAllPartsWork(Broker);
    }

    [Fact]
    public async Task The_queue_that_is_made_for_a_cluster_keeps_a_command_however_often_it_is_delivered()
    {
        const int MoreThanUsualLimit = 25;
        var stop = TestContext.Current.CancellationToken;
        var cluster = BrokerAddress.Parse(rabbit.Start().Replace(rabbit.Host, $"{rabbit.Host},{rabbit.Host}"));
        await RabbitSession.Use(cluster, new BusNames(Name), session => session.OpenCommands(), stop);
        var client = Own(await PlainClient.Connect(rabbit.Url, Name));

        // The broker refuses a declaration that differs from the queue's.
        var queue = await client.Declare("commands", ("x-queue-type", "quorum"), ("x-delivery-limit", int.MaxValue));
        await client.Send(Submit("x"));
        for (var delivery = 0; delivery < MoreThanUsualLimit; delivery++)
        {
            await client.Take(queue, acknowledge: false);
            await client.Channel.BasicNackAsync(deliveryTag: 0, multiple: true, requeue: true, stop);
        }

        Assert.Equal("x", (string?)(await client.Take(queue)).Body["id"]);
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("quorum")]
    public async Task A_second_daemon_of_the_same_name_takes_no_commands_until_the_first_has_gone(string queueType)
    {
        var client = Own(await PlainClient.Connect(rabbit.Start(), Name));
        var queue = await client.Declare("commands", ("x-queue-type", queueType));
        var first = await Serve(Manual(Broker));
        await Wait.Until(async () => await client.Channel.ConsumerCountAsync(queue) == 1);
        var second = await Serve(Manual(["--store", Folder["second.db"], .. Broker]));

        await second.Reports(NotTaken);
        Assert.Contains("Another program takes from the queue", second.Process.Error);
        first.Process.Kill();
        await second.IsOver(NotTaken);
        await client.Send(Submit("x"));

        await Wait.Until(async () => await second.Metric("sldsim_accepted_total") == 1);
    }

    [Fact]
    public async Task A_user_who_may_touch_only_the_daemons_names_can_run_all_its_parts()
    {
        var own = $@"^{Name}\.";

        await AssertAllPartsWork(On(rabbit.NewUser(Name, configure: own, write: own, read: own)));
    }

    [Fact]
    public async Task A_user_who_may_touch_only_the_names_of_the_first_release_can_still_serve_and_feed()
    {
        var released = $@"^{Name}\.(commands|events|jobs\..*)$";
        var broker = On(rabbit.NewUser(Name, configure: released, write: released, read: released));
        var daemon = await Serve(Manual(broker));
        const string Submission = """
            {"type":"demand.submit","id":"x","source":"Paris","destination":"Lyon","tearDown":"2030-01-08T00:00:00Z"}
            """;

        Executable.Run(["feed", Folder.Write("x.jsonl", Submission), .. broker]).Succeed();

        await Wait.Until(async () => await daemon.Metric("sldsim_accepted_total") == 1);
        await Wait.Until(() => daemon.Process.Error.Contains("nothing keeps a second daemon off it"));
    }

    [Fact]
    public async Task When_one_node_of_three_is_lost_commands_and_events_go_on()
    {
        var first = Own(new PrivateRabbit());
        first.Start();
        PrivateRabbit[] nodes = [first, Own(first.NewPeer()), Own(first.NewPeer())];
        await Task.WhenAll(nodes.Select(node => Task.Run(node.Start)));
        var cluster = first.Url.Replace(first.Host, string.Join(',', nodes.Select(node => node.Host)));
        var subscriber = Own(await Subscriber.Start(nodes[1].Url, Name));
        var daemon = await Serve(Manual(On(cluster)));

        // A daemon from before the cluster has a classic queue, which is lost with its node. So is a subscriber's.
        var oldName = $"{Name}-old";
        var oldSubscriber = Own(await Subscriber.Start(nodes[2].Url, oldName));
        var client = Own(await PlainClient.Connect(first.Url, oldName));
        await client.Declare("commands");
        await client.BindToEvents(await client.Declare("doomed"));
        var old = await Serve(Manual("--store", Folder["old.db"], "--broker", cluster, "--name", oldName));
        await daemon.Connected();
        await subscriber.Send(System.Text.Encoding.UTF8.GetBytes(Submit("before")));
        await subscriber.WaitFor(2);

        first.Kill();
        Executable.Run(["feed", Folder.Write("after.jsonl", Submit("after")), .. On(cluster)]).Succeed();
        await old.Post(Submit("x"));

        var events = await subscriber.WaitFor(4);
        Assert.Equal(["before", "before", "after", "after"], events.Select(each => Field(each, "demand")));
        Assert.Equal(await old.Events(), await oldSubscriber.WaitFor(2));
        await old.Reports(NotTaken);
    }

    /// <summary>Each is refused, with one event.</summary>
    private static string Cancels(int count)
    {
        var cancels = Enumerable.Range(0, count).Select(index => $$"""{"type":"demand.cancel","id":"d{{index}}"}""");
        return string.Join('\n', cancels);
    }

    private void SetMemoryLimit(string share) => rabbit.Control("set_vm_memory_high_watermark", share);

    private async Task AssertAllPartsWork(string[] broker)
    {
        var worker = Own(Executable.Start(["worker", .. broker]));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        var daemon = await Serve(Manual(["--clock", "1x", .. broker]));
        await Wait.Until(() => worker.Error.Contains("Waiting for jobs") || worker.HasExited);

        var command = Submit("x", ""","setUp":"2030-01-07T12:00:00Z" """);
        Executable.Run(["feed", Folder.Write("one.jsonl", command), .. broker]).Succeed();
        Assert.Equal("demand.accepted", Field((await subscriber.WaitFor(1))[0], "type"));
        await daemon.Post("""{"type":"plan.optimize"}""");

        Assert.NotEqual(0, await daemon.Metric("""sldsim_search_seconds_count{by="worker"}"""));
        Assert.Empty((await daemon.Health())!["troubles"]?.AsArray() ?? []);
    }
}
