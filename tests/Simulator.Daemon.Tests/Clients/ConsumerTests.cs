using System.Collections.Concurrent;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using static Simulator.Daemon.Tests.Served;
using Event = Simulator.Contracts.Event;

namespace Simulator.Daemon.Tests;

/// <summary>A program's consumers, on a bus with no broker. So every event is a gap to fill.</summary>
public sealed class ConsumerTests : IDisposable
{
    private readonly ConcurrentQueue<string> consumed = new();
    private readonly ScratchFolder folder = new();
    private readonly string url = $"http://127.0.0.1:{Loopback.FreePort()}";

    public void Dispose() => folder.Dispose();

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
    public async Task A_position_file_that_holds_something_else_stops_the_start()
    {
        folder.Write("position.json", "{}");

        var failure = await Assert.ThrowsAsync<InvalidDataException>(() => Run(typeof(Everything)));

        Assert.Contains("position.json holds no position", failure.Message);
    }

    private async Task Gets(params string[] expected)
    {
        await Wait.Until(() => consumed.Count >= expected.Length);
        Assert.Equal(expected, consumed);
    }

    private Task<RunningBus> Run(params Type[] consumers) => RunningBus.Start(
        bus =>
        {
            bus.AddSingleton(consumed);
            bus.AddSldsim(url, new SldsimOptions { Position = new PositionFile(folder["position.json"]) });
            foreach (var consumer in consumers)
                bus.AddConsumer(consumer);
            bus.UsingInMemory((context, memory) => memory.ConfigureEndpoints(context));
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
