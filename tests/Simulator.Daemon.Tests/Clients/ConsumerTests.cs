using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Serilog.Extensions.Logging;
using static Simulator.Daemon.Tests.Served;
using Event = Simulator.Contracts.Event;

namespace Simulator.Daemon.Tests;

/// <summary>A program's consumers, on a bus with no broker. So every event is a gap to fill.</summary>
public sealed class ConsumerTests : IDisposable
{
    private readonly ConcurrentQueue<string> consumed = new();
    private readonly ScratchFolder folder = new();
    private readonly string url = $"http://127.0.0.1:{Loopback.FreePort()}";
    private readonly StringWriter log = new();

    public void Dispose()
    {
        folder.Dispose();
        log.Dispose();
    }

    [Fact]
    public async Task They_take_turns_in_order_and_one_that_fails_gets_its_event_again_alone()
    {
        await using var daemon = await Start(url: url);
        await daemon.Send(Book("before"));
        await using var program = await Run(typeof(Everything), typeof(FailsOnce));

        await daemon.Send(Book("x", "06:00 07:00"), new CancelDemand("before"));

        await Gets("2 demand.accepted", "3 circuit.up", "x fails", "x is up", "4 demand.cancelled");
    }

    [Fact]
    public async Task They_go_on_from_the_stored_position_and_get_the_state_only_where_events_do_not_follow_on()
    {
        await using (var daemon = await Start(url: url))
        {
            await daemon.Send(Book("x", "06:00 07:00"));
            await using (await Run(typeof(Everything), typeof(Resynchronises)))
                await Gets("state at 2: x");
            await daemon.Send(Book("y"));
            await using (await Run(typeof(Everything), typeof(Resynchronises)))
                await Gets("state at 2: x", "3 demand.accepted");
        }
        consumed.Clear();

        await using var other = await Start(url: url);
        await other.Send(Book("z", "06:00 07:00"));
        await using var program = await Run(typeof(Everything), typeof(Resynchronises));
        await Gets("state at 2: z");
        await other.Send(Book("later"));
        await Gets("state at 2: z", "3 demand.accepted");
    }

    [Fact]
    public async Task Of_a_new_stream_they_get_only_the_events_that_the_old_one_did_not_have()
    {
        EventSequencer sequencer = null!;
        var old = await Start(folder["old.db"], url: url);
        await using var program = await Run(
            (context, _) => sequencer = context.GetRequiredService<EventSequencer>(), typeof(Everything));
        await using (old)
        {
            await old.Send(Book("kept"));
            using var store = Store.At(folder["old.db"]);
            StoreBackup.Copy(store, folder["restored.db"], newStream: true);
            await old.Send(new CancelDemand("kept"));
            await Gets("1 demand.accepted", "2 demand.cancelled");
        }

        // The new stream has gone its own way before the program can reach it.
        await using (var unseen = await Start(folder["restored.db"]))
            await unseen.Send(new CancelDemand("nobody"), Book("later"));
        await using var restored = await Start(folder["restored.db"], url: url);
        foreach (var json in await restored.Events())
            sequencer.Offer(ReceivedEvent.Read(restored.Api.Stream, Encoding.UTF8.GetBytes(json))!);

        await Gets("1 demand.accepted", "2 demand.cancelled", "2 command.refused", "3 demand.accepted");
    }

    [Fact]
    public async Task They_get_events_while_the_bus_waits_for_its_broker()
    {
        await using var daemon = await Start(url: url);
        await daemon.Send(Book("x", "06:00 07:00"));
        using var stop = new CancellationTokenSource();
        var starting = RunningBus.Start(Register, stop.Token);

        await Gets("state at 2: x");
        await daemon.Send(new CancelDemand("x"));
        await Gets("state at 2: x", "3 demand.cancelled", "4 circuit.down");

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => starting);

        void Register(IBusRegistrationConfigurator bus)
        {
            bus.AddSingleton(consumed);
            bus.AddSldsim(url);
            bus.AddConsumer<Everything>();
            bus.AddConsumer<Resynchronises>();
            bus.UsingRabbitMq((_, broker) => broker.Host(new Uri($"amqp://127.0.0.1:{Loopback.FreePort()}")));
        }
    }

    [Fact]
    public async Task The_log_names_the_events_that_are_awaited_where_they_never_come()
    {
        await using var program = await Run(
            (context, memory) => memory.ReceiveEndpoint("own", endpoint =>
            {
                endpoint.Consumer(() => new FailsOnce(consumed));
                endpoint.Handler<SpanDown>(_ => Task.CompletedTask);
                endpoint.ConfigureConsumer<Everything>(context);
            }),
            typeof(Everything));

        var warnings = Regex.Matches(log.ToString(), @"waits for ""?(\w+)""? events in vain");
        Assert.Equal(["CircuitUp", "SpanDown"], warnings.Select(warning => warning.Groups[1].Value).Order());
    }

    [Fact]
    public async Task A_position_file_that_holds_something_else_stops_the_start()
    {
        Directory.CreateDirectory(folder["state"]);
        folder.Write("state/position.json", "{}");

        var failure = await Assert.ThrowsAsync<InvalidDataException>(() => Run(typeof(Everything)));

        Assert.Contains("position.json holds no position", failure.Message);
    }

    private async Task Gets(params string[] expected)
    {
        await Wait.Until(() => consumed.Count >= expected.Length);
        Assert.Equal(expected, consumed);
    }

    private Task<RunningBus> Run(params Type[] consumers) => Run((_, _) => { }, consumers);

    private Task<RunningBus> Run(
        Action<IBusRegistrationContext, IInMemoryBusFactoryConfigurator> configure,
        params Type[] consumers) => RunningBus.Start(
        bus =>
        {
            bus.AddSingleton<ILoggerFactory>(new SerilogLoggerFactory(Logs.To(TextWriter.Synchronized(log))));
            bus.AddSingleton(consumed);
            bus.AddSldsim(url, new SldsimOptions { PositionStore = new PositionFile(folder["state/position.json"]) });
            foreach (var consumer in consumers)
                bus.AddConsumer(consumer);
            bus.UsingInMemory((context, memory) =>
            {
                configure(context, memory);
                memory.ConfigureEndpoints(context);
            });
        },
        TestContext.Current.CancellationToken);

    public sealed class Everything(ConcurrentQueue<string> consumed) : IConsumer<Event>
    {
        public async Task Consume(ConsumeContext<Event> context)
        {
            await Task.Yield();
            consumed.Enqueue($"{context.Message.Seq} {context.Message.Type}");
        }
    }

    public sealed class FailsOnce(ConcurrentQueue<string> consumed) : IConsumer<CircuitUp>
    {
        public Task Consume(ConsumeContext<CircuitUp> context)
        {
            var demand = context.Message.Demand;
            var fails = !consumed.Contains($"{demand} fails");
            consumed.Enqueue(fails ? $"{demand} fails" : $"{demand} is up");
            return fails ? throw new IOException("The device is busy.") : Task.CompletedTask;
        }
    }

    public sealed class Resynchronises(ConcurrentQueue<string> consumed) : IConsumer<DaemonState>
    {
        public Task Consume(ConsumeContext<DaemonState> context)
        {
            consumed.Enqueue($"state at {context.Message.Seq}: {context.Message.Circuits.Single().Demand}");
            return Task.CompletedTask;
        }
    }
}
