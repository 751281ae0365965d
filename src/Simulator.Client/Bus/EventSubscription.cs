using MassTransit;
using Microsoft.Extensions.Hosting;

namespace Simulator.Client;

/// <summary>Lets the consumers have events for as long as the program's bus runs.</summary>
internal sealed class EventSubscription(EventSequencer sequencer, EventConsumers consumers, BusNames names)
    : IBusObserver, IHostedService
{
    /// <summary>
    /// A bus does not start while its broker is away. After this long, the events come over HTTP meanwhile.
    /// </summary>
    private static readonly TimeSpan LongestBusStart = TimeSpan.FromSeconds(2);

    private readonly Lazy<Task> preparation = new(() => consumers.IsEmpty ? Task.CompletedTask : sequencer.Prepare());
    private bool hasQueue;
    private TaskCompletionSource? busStarted;
    private Func<Task>? stopRunning;

    /// <summary>
    /// The host does not wait for the bus to start, and the program may send its first command at once.
    /// </summary>
    public Task StartAsync(CancellationToken cancellationToken) => preparation.Value.WaitAsync(cancellationToken);

    public Task StopAsync(CancellationToken cancellationToken) => Stop();

    public async Task PreStart(IBus bus)
    {
        consumers.WarnOfStrays(bus);
        if (consumers.IsEmpty)
            return;

        busStarted = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var stopping = new CancellationTokenSource();
        var running = Run(busStarted.Task, stopping.Token);
        stopRunning = async () =>
        {
            await stopping.CancelAsync();
            await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        };
        await preparation.Value;
    }

    public Task PostStart(IBus bus, Task<BusReady> busReady)
    {
        if (consumers.IsEmpty)
            return Task.CompletedTask;

        // On another transport, such as a test harness, every event comes over HTTP.
        if (!hasQueue && bus.Topology is IRabbitMqBusTopology)
            bus.ConnectReceiveEndpoint($"{names.Name}.client.{Guid.NewGuid():N}", Subscribe);
        hasQueue = true;
        busStarted?.TrySetResult();
        return Task.CompletedTask;
    }

    public Task PreStop(IBus bus) => Stop();

    public void PostCreate(IBus bus)
    {
    }

    public void CreateFaulted(Exception exception)
    {
    }

    public Task StartFaulted(IBus bus, Exception exception) => Stop();

    public Task PostStop(IBus bus) => Task.CompletedTask;

    public Task StopFaulted(IBus bus, Exception exception) => Task.CompletedTask;

    private async Task Run(Task busStart, CancellationToken stop)
    {
        await preparation.Value.WaitAsync(stop);
        await busStart.WaitAsync(LongestBusStart, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Run(() => sequencer.Run(stop), stop);
    }

    private Task Stop() => stopRunning?.Invoke() ?? Task.CompletedTask;

    private void Subscribe(IReceiveEndpointConfigurator endpoint) =>
        EventQueue.Configure((IRabbitMqReceiveEndpointConfigurator)endpoint, names, received =>
        {
            if (received is not null)
                sequencer.Offer(received);
        });
}
