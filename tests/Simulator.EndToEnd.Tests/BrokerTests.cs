using System.Text;

namespace Simulator.EndToEnd.Tests;

public sealed class BrokerTests(PrivateRabbit rabbit) : ProcessTest
{
    private static string Producer => InRepository("examples/producer.py");

    private string[] Broker => On(rabbit.Start());

    [Fact]
    public async Task A_body_that_is_no_command_is_refused_and_the_queue_moves_on()
    {
        var daemon = await Serve(Manual(Broker));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        await daemon.Connected();
        (byte[] Body, string? ContentType)[] bodies =
        [
            ([], null),
            ([0xFF, 0xFE, 0], "application/octet-stream"),
            ([.. "{\"type\":"u8], "application/json"),
            ([.. "[1]"u8], "no/such; type=\""),
            ([.. "{}"u8], "application/json; charset=utf-8; charset=utf-8"),
            ([.. "{\"messageType\":[\"\\ud800\"],\"responseAddress\":1}"u8], "application/vnd.masstransit+json"),
            ([.. "{\"message\":{}}"u8], "application/vnd.masstransit+json"),
            (new byte[3 << 20], "text/plain"),
            (Encoding.UTF8.GetBytes(Submit("x")), "application/json; charset=utf-8; charset=utf-8"),
        ];

        foreach (var (body, contentType) in bodies)
            await subscriber.Send(body, contentType);

        var events = await subscriber.WaitFor(bodies.Length + 1);
        var refusals = Enumerable.Repeat("command.refused", bodies.Length - 1);
        Assert.Equal([.. refusals, "demand.accepted", "circuit.up"], events.Select(each => Field(each, "type")));
    }

    [Fact]
    public async Task Commands_that_were_queued_before_the_daemon_ever_ran_are_taken_in_order()
    {
        string[] ids = [.. Enumerable.Range(0, 3000).Select(index => $"d{index}")];
        var cancels = ids.Select(id => $$"""{"type":"demand.cancel","id":"{{id}}"}""");
        var commands = Folder.Write("cancels.jsonl", string.Join('\n', cancels));
        Assert.Equal("3000", Field(Executable.Run(["feed", commands, "--json", .. Broker]).Succeed().Out, "sent"));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));

        await Serve(Manual(Broker));

        Assert.Equal(ids, (await subscriber.WaitFor(ids.Length)).Select(each => Field(each, "id")));
    }

    [Fact]
    public async Task The_daemon_starts_before_its_broker_and_goes_on_lighting_circuits_until_it_comes()
    {
        var subscriber = Own(await Subscriber.Start(rabbit.Start(), Name));
        rabbit.Stop();
        var daemon = await Serve([Cities, "--store", Folder["store.db"], .. On(rabbit.Url)]);
        var soon = Instant.From(DateTimeOffset.UtcNow.AddSeconds(1));

        await daemon.Post($$"""
            {"type":"demand.submit","id":"x","source":"Paris","destination":"Lyon",
             "setUp":"{{soon}}","tearDown":"{{soon + TimeSpan.FromHours(1)}}"}
            """);
        await Wait.Until(async () => (int)(await daemon.Status())["lit"]! == 1);
        await Wait.Until(() => daemon.Process.Error.Contains("cannot be reached"));
        Assert.Equal("unreachable", (string?)(await daemon.Health())!["broker"]);
        Assert.True(await daemon.Metric("sldsim_unpublished_events") >= 2);
        rabbit.Start();

        Assert.Equal((await daemon.Events())[..2], (await subscriber.WaitFor(2))[..2]);
        Assert.DoesNotContain(PrivateRabbit.Password, daemon.Process.Error + await daemon.Get("/state"));
        Assert.DoesNotContain("   at ", daemon.Process.Error);
    }

    [Fact]
    public async Task The_python_examples_book_a_demand_and_see_every_event_even_those_from_before()
    {
        var python = Programs.PythonWithPika;
        var daemon = await Serve([Cities, "--store", Folder["store.db"], .. Broker]);
        await daemon.Post("no command");
        await Wait.Until(async () => await daemon.Metric("sldsim_unpublished_events") == 0);
        string[] subscribing = [InRepository("examples/subscriber.py"), rabbit.Url, daemon.Url, Name];
        var subscriber = Own(new Child(new(python, subscribing)));
        await Wait.Until(() => subscriber.Error != "");

        var id = Child.Run(python, Producer, rabbit.Url, "Paris", "Vienna", Name).Succeed().Out;

        await Wait.Until(() => subscriber.Lines.Count >= 3 || subscriber.HasExited);
        Assert.Equal((await daemon.Events())[..3], subscriber.Lines.Take(3));
        Assert.Contains(subscriber.Lines, e => (Field(e, "type"), Field(e, "demand")) == ("circuit.up", id));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("quorum")]
    public async Task The_Python_producer_makes_the_queue_or_takes_it_as_it_is(string? queueType)
    {
        var client = Own(await PlainClient.Connect(rabbit.Start(), Name));
        if (queueType is not null)
            await client.Declare("commands", ("x-queue-type", queueType));

        Child.Run(Programs.PythonWithPika, Producer, rabbit.Url, "Paris", "Lyon", Name).Succeed();

        Assert.Equal("Lyon", (string?)(await client.Take($"{Name}.commands")).Body["destination"]);
    }

    [Fact]
    public async Task Feed_sends_each_line_as_it_arrives_and_watch_prints_the_types_asked_for()
    {
        await Serve(Manual(Broker));
        var watch = Own(Executable.Start(["watch", "--types", "circuit.*", .. Broker]));
        await Wait.Until(() => watch.Error.Contains("Watching") || watch.HasExited);
        var feed = Own(Executable.Start(["feed", "-", .. Broker]));

        await feed.Input.WriteLineAsync(Submit("x"));
        await Wait.Until(() => watch.Lines.Count == 1 || watch.HasExited);
        await feed.Input.WriteLineAsync("""{"type":"demand.cancel","id":"x"}""");
        feed.Succeed();
        await Wait.Until(() => watch.Lines.Count == 2 || watch.HasExited);
        watch.Signal("TERM");

        Assert.Equal(["circuit.up", "circuit.down"], watch.Succeed().Lines.Select(each => Field(each, "type")));
    }

    [Fact]
    public void Over_tls_the_broker_needs_a_trusted_certificate_for_its_own_name()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux does SSL_CERT_FILE name the authorities to trust.");
        rabbit.Start();
        var commands = Folder.Write("one.jsonl", Submit("x"));

        Feed(rabbit.TlsUrl, rabbit.Authority).Succeed();
        Assert.Contains("TLS failed", Feed(rabbit.TlsUrl, authority: null).Error);
        Assert.Contains("TLS failed", Feed(rabbit.TlsUrl.Replace("localhost", "127.0.0.1"), rabbit.Authority).Error);

        Child Feed(string broker, string? authority)
        {
            var start = Executable.With(["feed", commands, .. On(broker)]);
            start.Environment["SSL_CERT_FILE"] = authority;
            return new Child(start).Finish();
        }
    }

    [Fact]
    public void A_wrong_password_gets_one_sentence_that_does_not_hold_it()
    {
        var broker = rabbit.Start().Replace(PrivateRabbit.Password, "hunter2");

        using var watch = Executable.Run("watch", "--broker", broker);

        Assert.Equal(1, watch.ExitCode);
        Assert.Matches(
            @"^The broker at amqp://127\.0\.0\.1:\d+ cannot be reached: it refuses the user or the password\.$",
            watch.Error);
    }

    [Fact]
    public async Task A_worker_searches_for_the_daemon_and_without_one_the_daemon_searches_by_itself()
    {
        string[] running = ["--clock", "1x", "--start", "2030-01-01T00:00:00Z"];
        var daemon = await Serve([Cities, "--store", Folder["store.db"], .. running, .. Broker]);
        var worker = Own(Executable.Start(["worker", .. Broker]));
        await Wait.Until(() => worker.Error.Contains("Waiting for jobs") || worker.HasExited);
        await daemon.Connected();

        Executable.Run("feed", InRepository("config/demo/week.csv"), "--lead", "all", "--server", daemon.Url).Succeed();
        await daemon.Post("""{"type":"plan.optimize"}""");
        Assert.Contains(await daemon.Events(), each => Field(each, "type") == "plan.improved");
        Assert.Equal(0, await daemon.Metric("""sldsim_search_seconds_count{by="daemon"}"""));

        // A frozen worker takes the job and never answers, and then it dies.
        worker.Signal("STOP");
        var asked = daemon.Post("""{"type":"plan.optimize"}""");
        await Task.Delay(500, TestContext.Current.CancellationToken);
        worker.Kill();
        await asked;
        Assert.True(await daemon.Metric("""sldsim_search_seconds_count{by="daemon"}""") > 0);
    }
}
