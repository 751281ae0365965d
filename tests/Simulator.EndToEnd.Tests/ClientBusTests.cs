using System.Collections.Concurrent;
using System.Text;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using Serilog.Extensions.Logging;
using Simulator.Contracts;
using Simulator.Daemon;
using Event = Simulator.Contracts.Event;

namespace Simulator.EndToEnd.Tests;

public sealed class ClientBusTests(PrivateRabbit rabbit) : ProcessTest
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(null)]
    [InlineData("quorum")]
    public async Task A_command_waits_for_the_first_daemon_and_its_events_come_once_by_the_broker_alone(
        string? queueType)
    {
        var plain = Own(await PlainClient.Connect(rabbit.Start(), Name));
        if (queueType is not null)
            await plain.Declare("commands", ("x-queue-type", queueType));
        var consumed = new ConcurrentQueue<Event>();
        var noDaemon = $"http://127.0.0.1:{Loopback.FreePort()}";
        await using var bus = await RunningBus.Start(Register, Stop);

        var tearDown = Instant.Parse("2030-01-08T00:00:00Z");
        await bus.Control.Publish(new SubmitDemand("x", "Paris", "Lyon") { TearDown = tearDown }, Stop);
        var daemon = await Serve(Manual(On(rabbit.Url)));
        await Wait.Until(() => consumed.Count >= 2);
        await Republish(daemon);
        await bus.Control.Publish<Command>(new CancelDemand("x"), Stop);

        await Wait.Until(() => consumed.Count >= 4);
        Assert.Equal(await daemon.Events(), consumed.Select(each => Encoding.UTF8.GetString(EventJson.Write(each))));

        void Register(IBusRegistrationConfigurator registration)
        {
            registration.AddSingleton(consumed);
            registration.AddConsumer<Recorder>();
            registration.AddSldsim(noDaemon, new SldsimOptions { Name = Name });
            registration.UsingRabbitMq((context, broker) =>
            {
                broker.Host(new Uri(rabbit.Url));
                broker.ConfigureEndpoints(context);
            });
        }
    }

    [Fact]
    public async Task A_queue_of_commands_that_is_deleted_while_no_daemon_runs_is_made_again()
    {
        var plain = Own(await PlainClient.Connect(rabbit.Start(), Name));
        await using var bus = await StartProducer(rabbit.Url);
        var cancels = Enumerable.Range(0, 50).Select(index => new CancelDemand($"d{index}"));
        await Task.WhenAll(cancels.Select(cancel => bus.Control.Publish(cancel, Stop)));
        Assert.Equal(50u, await plain.Channel.MessageCountAsync($"{Name}.commands", Stop));

        // Made anew by hand, it has lost its binding.
        await plain.Delete("commands");
        var queue = await plain.Declare("commands");

        await Wait.Until(async () =>
        {
            await bus.Control.Publish(new CancelDemand("x"), Stop);
            return await plain.Channel.MessageCountAsync(queue, Stop) > 0;
        });
    }

    [Fact]
    public async Task A_user_who_may_not_bind_the_queue_still_sends_to_it()
    {
        var producer = rabbit.NewUser(Name, configure: ".*", write: ".*", read: "_bus_");
        var broker = BrokerAddress.Parse(rabbit.Url);
        await RabbitSession.Use(broker, new BusNames(Name), session => session.OpenCommands(), Stop);
        var plain = Own(await PlainClient.Connect(rabbit.Url, Name));
        await using var bus = await StartProducer(producer);

        await bus.Control.Publish(new CancelDemand("x"), Stop);

        Assert.Equal("x", (string?)(await plain.Take($"{Name}.commands")).Body["message"]!["id"]);
    }

    [Fact]
    public async Task A_request_is_answered_on_a_bus_that_sends_raw_json()
    {
        await Serve(Manual(On(rabbit.Start())));
        await using var bus = await StartProducer(rabbit.Url, broker => broker.UseRawJsonSerializer());
        var client = bus.Control.CreateRequestClient<CancelDemand>(Wait.Patience);

        var answer = await client.GetResponse<CommandRefused>(new CancelDemand("nobody"), Stop);

        Assert.Equal("nobody", answer.Message.Id);
    }

    [Fact]
    public async Task The_log_names_a_queue_that_no_daemon_takes_from()
    {
        var log = new StringWriter();
        await using var bus = await StartProducer(rabbit.Start(), log: log);

        await bus.Control.Publish(new CancelDemand("x"), Stop);

        Assert.Contains($"No daemon takes from the queue \"{Name}.commands\"", log.ToString());
    }

    private Task<RunningBus> StartProducer(
        string url, Action<IRabbitMqBusFactoryConfigurator>? configure = null, TextWriter? log = null)
    {
        return RunningBus.Start(Register, Stop);

        void Register(IBusRegistrationConfigurator registration)
        {
            var logger = Logs.To(TextWriter.Synchronized(log ?? TextWriter.Null));
            registration.AddSingleton<ILoggerFactory>(new SerilogLoggerFactory(logger));
            registration.AddSldsim($"http://127.0.0.1:{Loopback.FreePort()}", new SldsimOptions { Name = Name });
            registration.UsingRabbitMq((_, broker) =>
            {
                broker.Host(new Uri(url));
                configure?.Invoke(broker);
            });
        }
    }

    /// <summary>As a daemon does that died before it had stored how far it had got, with some noise besides.</summary>
    private async Task Republish(DaemonProcess daemon)
    {
        using var client = await PlainClient.Connect(rabbit.Url, Name);
        var stream = (string?)(await daemon.Status())["stream"];
        var headers = new Dictionary<string, object?> { ["sldsim-stream"] = stream };
        foreach (var json in (await daemon.Events()).Append("noise"))
            await client.Send(json, new BasicProperties { Headers = headers }, to: "events", routingKey: "again");
    }

    public sealed class Recorder(ConcurrentQueue<Event> consumed) : IConsumer<Event>
    {
        public Task Consume(ConsumeContext<Event> context)
        {
            consumed.Enqueue(context.Message);
            return Task.CompletedTask;
        }
    }
}
