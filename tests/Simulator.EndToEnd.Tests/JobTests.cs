using RabbitMQ.Client;
using Simulator.Daemon;

namespace Simulator.EndToEnd.Tests;

/// <summary>A worker in this process, with a kind of job that lasts as long as the test wants.</summary>
public sealed class JobTests(PrivateRabbit rabbit) : ProcessTest
{
    private readonly TaskCompletionSource mayFinish = new();
    private readonly StringWriter log = new();
    private int runs;

    private JobKind Echo => new("trial", (payload, stop) =>
    {
        Interlocked.Increment(ref runs);
        mayFinish.Task.Wait(stop);
        return payload;
    });

    [Theory]
    [InlineData("classic")]
    [InlineData("quorum")]
    public async Task A_run_that_outlasts_the_consumer_timeout_is_done_once_and_counts(string queueType)
    {
        rabbit.Start();
        SetConsumerTimeout(milliseconds: 500, checkEvery: 100);
        try
        {
            var witness = Own(await PlainClient.Connect(rabbit.Url, Name));
            await witness.Declare("jobs.trial", ("x-queue-type", queueType));
            await WithWorker(rabbit.Url, async client =>
            {
                var asked = AskForEcho(client, 7);
                await Wait.Until(() => runs > 0);
                await OutlastConsumerTimeout(witness);
                mayFinish.SetResult();

                Assert.Equal([7], await asked);
                Assert.Equal([8], await AskForEcho(client, 8));
            });
        }
        finally
        {
            SetConsumerTimeout(milliseconds: 1_800_000, checkEvery: 60_000);
        }
        Assert.Equal(2, runs);
    }

    [Fact]
    public async Task A_message_that_is_no_job_holds_up_no_worker()
    {
        var stranger = Own(await PlainClient.Connect(rabbit.Start(), Name));
        mayFinish.SetResult();

        await WithWorker(rabbit.Url, async client =>
        {
            var properties = new BasicProperties { ContentType = "application/json; charset=utf-8; charset=utf-8" };
            await stranger.Send("nonsense", properties, to: "jobs.trial");
            await stranger.Send("""{"messageType":[],"message":{"payload":1}}""", to: "jobs.trial");

            Assert.Equal([7], await AskForEcho(client, 7));
        });
    }

    [Fact]
    public async Task A_user_who_may_not_make_the_queue_for_results_is_told_so_and_does_not_wait()
    {
        var jobs = $@"^{Name}\.jobs\.";
        var broker = rabbit.NewUser(Name, configure: jobs, write: jobs, read: jobs);

        await WithWorker(broker, async client =>
        {
            var asked = AskForEcho(client, 7);

            var failure = await Assert.ThrowsAsync<JobException>(() => asked);
            Assert.Contains("ACCESS_REFUSED", failure.Message);
        });
    }

    /// <summary>
    /// Holds a message, later than the worker took its job, until the broker ends the channel for it.
    /// </summary>
    private static async Task OutlastConsumerTimeout(PlainClient witness)
    {
        var queue = await witness.Declare("held");
        await witness.Channel.BasicPublishAsync("", queue, "{}"u8.ToArray());
        await witness.Take(queue, acknowledge: false);
        await Wait.Until(() => witness.Channel.IsClosed);
    }

    /// <summary>It holds for the channels that are opened from now on.</summary>
    private void SetConsumerTimeout(int milliseconds, int checkEvery)
    {
        var settings = $"{{consumer_timeout, {milliseconds}}}, {{channel_tick_interval, {checkEvery}}}";
        rabbit.Control("eval", $"application:set_env([{{rabbit, [{settings}]}}]).");
    }

    private Task<byte[]?> AskForEcho(JobClient client, byte payload) =>
        client.Run(Echo, () => [payload], Wait.Patience, TestContext.Current.CancellationToken);

    private Task WithWorker(string url, Func<JobClient, Task> use)
    {
        var broker = BrokerAddress.Parse(url);
        var names = new BusNames(Name);
        var worker = new Worker(broker, names, [Echo], Logs.To(TextWriter.Synchronized(log)));
        return Tasks.Together(TestContext.Current.CancellationToken, worker.Run, async stop =>
        {
            await Wait.Until(() => log.ToString().Contains("Waiting for jobs"));
            await RabbitSession.Use(broker, names, session => use(new JobClient(session)), stop);
        });
    }
}
