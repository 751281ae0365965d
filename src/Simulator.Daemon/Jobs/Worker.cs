using System.Diagnostics;
using System.Text.Json;
using System.Threading.Channels;
using MassTransit;
using RabbitMQ.Client;

namespace Simulator.Daemon;

/// <summary>
/// Takes jobs from the broker, one of each kind at a time.
/// It keeps nothing, so it may be stopped or killed at any moment.
/// </summary>
internal sealed class Worker(BrokerAddress broker, BusNames names, IReadOnlyList<JobKind> kinds, ILogger log)
{
    private static readonly string[] DoneUrns = [MessageUrn.ForTypeString<JobDone>()];

    private readonly RepeatedWarning trouble = new(log);
    private int done;

    public int Done => done;

    public Task Run(CancellationToken stop) =>
        RabbitSession.Keep(broker, names, Serve, cause => trouble.Say($"{cause} Trying again every second."), stop);

    private static Job? JobIn(Envelope envelope)
    {
        try
        {
            var job = envelope.Message.Deserialize<Job>(MessageJson.Options);
            return job is { Release: not null, Payload: not null } ? job : null;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private async Task Serve(RabbitSession session)
    {
        var parts = new List<Func<CancellationToken, Task>>();
        foreach (var kind in kinds)
        {
            var queue = names.Jobs(kind.Name);
            await session.Declarations.DeclareQueue(queue);
            var channel = await session.OpenChannel();
            await channel.TxSelectAsync(session.Ended);
            var jobs = await Subscription.Start(
                channel,
                queue,
                prefetch: 1,
                isExclusive: false,
                delivery => new Delivery(delivery.DeliveryTag, Envelope.Read(delivery.Body.Span)),
                session.Ended);
            parts.Add(stop => TakeJobs(session, kind, channel, jobs, stop));
        }
        trouble.Clear();
        log.Information("Waiting for jobs from the broker at {Broker:l}", session.Host.ToString());
        await Tasks.Together(session.Ended, [.. parts]);
    }

    /// <summary>
    /// The broker takes back a message that stays unacknowledged for its <c>consumer_timeout</c>, and a run may take
    /// days. So a job is acknowledged at once, in a transaction that is committed when it is answered. That stops the
    /// broker's timer, and yet the job goes to another worker if this one dies.
    /// </summary>
    private async Task TakeJobs(
        RabbitSession session, JobKind kind, IChannel channel, ChannelReader<Delivery> jobs, CancellationToken stop)
    {
        var replies = new ReplyChannel(session, stream: null, Timeout.InfiniteTimeSpan);
        await foreach (var (tag, envelope) in jobs.ReadAllAsync(stop))
        {
            await channel.BasicAckAsync(tag, multiple: false, stop);
            if (envelope is not null && JobIn(envelope) is { } job)
                await Answer(envelope, await Do(kind, job, stop), replies);
            else
                log.Warning("A message that is no {Kind:l} was dropped", kind.Name);
            await channel.TxCommitAsync(stop);
        }
    }

    private async Task<JobDone> Do(JobKind kind, Job job, CancellationToken stop)
    {
        if (job.Release != ThisRelease.Version)
        {
            var mismatch = $"A worker runs release {ThisRelease.Version}, and the job is from {job.Release}.";
            return new JobDone(Result: null, mismatch);
        }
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
    }

    /// <exception cref="BrokerException">This worker cannot answer. The job goes back, for one that can.</exception>
    private async Task Answer(Envelope request, JobDone outcome, ReplyChannel replies)
    {
        var message = JsonSerializer.SerializeToNode(outcome, MessageJson.Options);
        var reply = request.Answer(message, DoneUrns, replyTo: null);
        if (reply.FaultUnder(names) is { } fault)
        {
            log.Warning("A result was dropped: {Fault:l}", fault);
            return;
        }

        var failure = await replies.Send(reply.Exchange!, [reply.Message]);
        if (failure is null)
            return;
        if (failure.IsAddressGone)
            log.Warning("A result was dropped: whoever asked for it has gone");
        else if (failure.IsTooLarge && outcome.Result is not null)
            await Answer(request, new JobDone(null, $"The broker cannot carry the result: {failure.Cause}."), replies);
        else
            throw new BrokerException($"The broker does not take this worker's results: {failure.Cause}.");
    }

    private sealed record Delivery(ulong Tag, Envelope? Envelope);
}
