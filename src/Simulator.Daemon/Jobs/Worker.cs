using System.Diagnostics;
using MassTransit;

namespace Simulator.Daemon;

/// <summary>
/// Takes jobs from the broker, one of each kind at a time. It keeps nothing, so it may be stopped or killed at any moment.
/// </summary>
internal sealed class Worker(BrokerAddress broker, BusNames names, IReadOnlyList<JobKind> kinds, ILogger log)
{
    private readonly RepeatedWarning trouble = new(log);
    private int done;

    public int Done => done;

    public Task Run(CancellationToken stop) =>
        RabbitSession.Keep(broker, names, Serve, cause => trouble.Say($"{cause} Trying again every second."), stop);

    private async Task Serve(RabbitSession session)
    {
        await session.StartBus(bus =>
        {
            foreach (var kind in kinds)
            {
                bus.ReceiveEndpoint(names.Jobs(kind.Name), endpoint =>
                {
                    (endpoint.PrefetchCount, endpoint.ConfigureConsumeTopology, endpoint.PublishFaults) = (1, false, false);
                    endpoint.DiscardFaultedMessages();
                    endpoint.DiscardSkippedMessages();
                    endpoint.Handler<Job>(async job => await job.RespondAsync(await Do(kind, job.Message, session.Ended)));
                });
            }
        });
        trouble.Clear();
        log.Information("Waiting for jobs from the broker at {Broker:l}", broker.ToString());
        await Task.Delay(Timeout.Infinite, session.Ended);
    }

    private async Task<JobDone> Do(JobKind kind, Job job, CancellationToken stop)
    {
        if (job.Release != Job.ThisRelease)
            return new JobDone(null, $"A worker runs release {Job.ThisRelease}, and the job is from {job.Release}.");
        var started = Stopwatch.GetTimestamp();
        try
        {
            var result = await Tasks.OnOwnThread(() => kind.Run(job.Payload, stop));
            stop.ThrowIfCancellationRequested();
            Interlocked.Increment(ref done);
            log.Information("Finished a {Kind:l} in {Seconds:0.00} s", kind.Name, Stopwatch.GetElapsedTime(started).TotalSeconds);
            return new JobDone(result);
        }
        catch (Exception failure) when (!stop.IsCancellationRequested)
        {
            log.Error("A {Kind:l} failed: {Cause:l}", kind.Name, failure.Message);
            return new JobDone(null, $"A worker failed: {failure.Message}");
        }
        catch (OperationCanceledException)
        {
            // A handler that ended now would be acknowledged. The job goes to another worker when this connection closes.
            return await new TaskCompletionSource<JobDone>().Task;
        }
    }
}
