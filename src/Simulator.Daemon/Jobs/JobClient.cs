using MassTransit;

namespace Simulator.Daemon;

/// <summary>Gives jobs to workers. If a worker dies, the broker passes its job to another.</summary>
internal sealed class JobClient(RabbitSession session)
{
    private static readonly TimeSpan RollCall = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// A connection of its own, so that a large job delays no event. A daemon with no worker never opens it.
    /// </summary>
    private readonly Lazy<Task<IBus>> bus = new(() => session.StartBus());

    /// <summary>Null if there is no worker, and <paramref name="payload"/> is then never made.</summary>
    /// <exception cref="JobException">The job failed or took too long, or the workers or the broker left.</exception>
    public async Task<byte[]?> Run(JobKind kind, Func<byte[]> payload, TimeSpan patience, CancellationToken stop)
    {
        var queue = session.Names.Jobs(kind.Name);
        using var asking = CancellationTokenSource.CreateLinkedTokenSource(stop, session.Ended);
        try
        {
            if (await session.ConsumersOf(queue) == 0)
                return null;
            var started = await bus.Value;
            var client = started.CreateRequestClient<Job>(new Uri($"queue:{queue}"), patience);
            var reply = client.GetResponse<JobDone>(new Job(Job.ThisRelease, payload()), asking.Token);
            while (await Task.WhenAny(reply, Task.Delay(RollCall, asking.Token)) != reply)
            {
                if (await session.ConsumersOf(queue) == 0)
                    throw new JobException("The last worker has left.");
            }
            var done = (await reply).Message;
            return done.Result ?? throw new JobException(done.Failure ?? "The worker gave no result.");
        }
        catch (Exception failure) when (failure is not JobException && !stop.IsCancellationRequested)
        {
            var message = failure is RequestTimeoutException
                ? "No worker answered in time."
                : $"The workers cannot be reached: {failure.Message}";
            throw new JobException(message, failure);
        }
        finally
        {
            await asking.CancelAsync();
        }
    }
}
