using MassTransit;

namespace Simulator.Client;

/// <summary>
/// Watches the bus's temporary queue, in which requests are answered. After a restart of the broker, MassTransit sends
/// at once, but makes that queue again only after a pause. A demand would be booked meanwhile, and its answer lost.
/// </summary>
internal sealed class ResponseQueue(Uri address) : IReceiveEndpointObserver
{
    /// <summary>Null unless the queue is away.</summary>
    private TaskCompletionSource? absence;

    public Uri Address => address;

    /// <summary>Ends once the queue is there.</summary>
    public Task IsThere => Volatile.Read(ref absence)?.Task ?? Task.CompletedTask;

    public Task Ready(ReceiveEndpointReady ready)
    {
        if (ready.InputAddress != address)
            return Task.CompletedTask;
        var ended = Interlocked.Exchange(ref absence, null);
        ended?.SetResult();
        return Task.CompletedTask;
    }

    public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

    public Task Completed(ReceiveEndpointCompleted completed) => Lost(completed.InputAddress);

    public Task Faulted(ReceiveEndpointFaulted faulted) => Lost(faulted.InputAddress);

    private Task Lost(Uri queue)
    {
        if (queue == address)
            Interlocked.CompareExchange(ref absence, new(TaskCreationOptions.RunContinuationsAsynchronously), null);
        return Task.CompletedTask;
    }
}
