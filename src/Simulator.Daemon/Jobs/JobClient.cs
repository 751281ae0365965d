using MassTransit;

namespace Simulator.Daemon;

/// <summary>Gives jobs to workers. If a worker dies, the broker passes its job to another.</summary>
internal sealed class JobClient(RabbitSession session)
{
    private static readonly TimeSpan BetweenWorkerCounts = TimeSpan.FromMilliseconds(500);

    /// <summary>A daemon with no worker never starts it.</summary>
    private readonly Lazy<Task<IBus>> bus = new(() => session.StartBus());

    /// <summary>Null if there is no worker, and <paramref name="payload"/> is then never made.</summary>
    /// <param name="patience">Bounds the whole call, whatever the broker does.</param>
    /// <exception cref="JobException">The job failed or took too long, or the workers or the broker left.</exception>
    public async Task<byte[]?> Run(JobKind kind, Func<byte[]> payload, TimeSpan patience, CancellationToken stop)
    {
        using var deadline = new CancellationTokenSource(patience);
        using var asking = CancellationTokenSource.CreateLinkedTokenSource(stop, session.Ended, deadline.Token);
        try
        {
            return await Ask(session.Names.Jobs(kind.Name), payload, patience, asking.Token).WaitAsync(asking.Token);
        }
        catch (Exception failure) when (failure is not JobException && !stop.IsCancellationRequested)
        {
            var message = failure is RequestTimeoutException || deadline.IsCancellationRequested
                ? "No worker answered in time."
                : $"The workers cannot be reached: {session.CauseOf(failure)}.";
            throw new JobException(message, failure);
        }
        finally
        {
            await asking.CancelAsync();
        }
    }

    private async Task<byte[]?> Ask(string queue, Func<byte[]> payload, TimeSpan patience, CancellationToken stop)
    {
        if (await session.Declarations.ConsumersOf(queue) == 0)
            return null;

        // Sent to a queue's address, the job would first declare the queue, and fail on one of another type.
        var started = await bus.Value;
        var client = started.CreateRequestClient<Job>(new Uri($"exchange:{queue}"), patience);
        var reply = client.GetResponse<JobDone>(new Job(ThisRelease.Version, payload()), stop);
        while (await Task.WhenAny(reply, Task.Delay(BetweenWorkerCounts, stop)) != reply)
        {
            stop.ThrowIfCancellationRequested();
            if (await session.Declarations.ConsumersOf(queue) == 0 && !reply.IsCompleted)
                throw new JobException("The last worker has left.");
        }
        var done = (await reply).Message;
        return done.Result ?? throw new JobException(done.Failure ?? "The worker gave no result.");
    }
}
