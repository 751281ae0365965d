using System.Diagnostics;
using MassTransit;

namespace Simulator.Daemon;

/// <summary>
/// Takes jobs from the broker, one of each kind at a time.
/// It keeps nothing, so it may be stopped or killed at any moment.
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
                bus.ReceiveEndpoint(names.Jobs(kind.Name), endpoint => TakeJobs(endpoint, kind, session.Ended));
        });
        trouble.Clear();
        log.Information("Waiting for jobs from the broker at {Broker:l}", broker.ToString());
        await Task.Delay(Timeout.Infinite, session.Ended);
    }

    private void TakeJobs(IRabbitMqReceiveEndpointConfigurator endpoint, JobKind kind, CancellationToken stop)
    {
        endpoint.PrefetchCount = 1;
        endpoint.ConfigureConsumeTopology = false;
        endpoint.PublishFaults = false;
        endpoint.DiscardFaultedMessages();
        endpoint.DiscardSkippedMessages();
        endpoint.Handler<Job>(async request =>
        {
            var outcome = await Do(kind, request.Message, stop);
            await request.RespondAsync(outcome);
        });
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
            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            log.Information("Finished a {Kind:l} in {Seconds:0.00} s", kind.Name, seconds);
            return new JobDone(result);
        }
        catch (Exception failure) when (!stop.IsCancellationRequested)
        {
            log.Error("A {Kind:l} failed: {Cause:l}", kind.Name, failure.Message);
            return new JobDone(null, $"A worker failed: {failure.Message}");
        }
        catch (OperationCanceledException)
        {
            // A handler that ended now would be acknowledged.
            // The job goes to another worker when this connection closes.
            return await new TaskCompletionSource<JobDone>().Task;
        }
    }
}
