using MassTransit;
using Microsoft.Extensions.Hosting;

namespace Simulator.Client;

/// <summary>Lets the consumers have events for as long as the program's bus runs.</summary>
internal sealed class EventSubscription(EventSequencer sequencer, EventConsumers consumers, BusNames names)
    : IBusObserver, IHostedService
{
    private readonly Lazy<Task> preparation = new(() => consumers.IsEmpty ? Task.CompletedTask : sequencer.Prepare());
    private bool hasQueue;
    private Func<Task>? stopRunning;

    /// <summary>The host does not wait for the bus to start, and the program may send its first command at once.</summary>
    public Task StartAsync(CancellationToken cancellationToken) => preparation.Value.WaitAsync(cancellationToken);

    public Task StopAsync(CancellationToken cancellationToken) => Stop();

    public Task PreStart(IBus bus)
    {
        consumers.WarnOfStrays(bus);
        return preparation.Value;
    }

    public Task PostStart(IBus bus, Task<BusReady> busReady)
    {
        if (consumers.IsEmpty)
            return Task.CompletedTask;

        // On another transport, such as a test harness, every event comes over HTTP.
        if (!hasQueue && bus.Topology is IRabbitMqBusTopology)
            bus.ConnectReceiveEndpoint($"{names.Name}.client.{Guid.NewGuid():N}", Subscribe);
        hasQueue = true;

        var stopping = new CancellationTokenSource();
        var running = Task.Run(() => sequencer.Run(stopping.Token));
        stopRunning = async () =>
        {
            await stopping.CancelAsync();
            await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        };
        return Task.CompletedTask;
    }

    public Task PreStop(IBus bus) => Stop();

    public void PostCreate(IBus bus)
    {
    }

    public void CreateFaulted(Exception exception)
    {
    }

    public Task StartFaulted(IBus bus, Exception exception) => Task.CompletedTask;

    public Task PostStop(IBus bus) => Task.CompletedTask;

    public Task StopFaulted(IBus bus, Exception exception) => Task.CompletedTask;

    private Task Stop() => stopRunning?.Invoke() ?? Task.CompletedTask;

    private void Subscribe(IReceiveEndpointConfigurator endpoint) =>
        EventQueue.Configure((IRabbitMqReceiveEndpointConfigurator)endpoint, names, received =>
        {
            if (received is not null)
                sequencer.Offer(received);
        });
}
