using System.Threading.Channels;
using Simulator.Daemon;

namespace Simulator.Cli;

/// <summary>
/// Sends commands to a daemon in order. Those that are ready go together, and a lone one goes at once.
/// </summary>
/// <param name="note">Gets a sentence if answers will not come.</param>
internal sealed class Feeder(IEnumerable<byte[]> commands, FeedAnswers answers, Action<string> note)
{
    private const int MostInBatch = 512;
    private const int MostBytesInBatch = 4 << 20;

    /// <summary>How many the broker has confirmed, or the daemon has stored.</summary>
    public long Sent { get; private set; }

    public Task To(DaemonClient server, CancellationToken stop)
    {
        return InBatches(Post, stop);

        async Task Post(List<byte[]> batch) => answers.Take(await server.SubmitAll(batch, stop), batch.Count);
    }

    public async Task To(BrokerAddress broker, BusNames names, CancellationToken stop)
    {
        var isAllSent = false;
        try
        {
            await RabbitSession.Use(broker, names, SendAll, stop);
        }
        catch (BrokerException outage) when (isAllSent)
        {
            note($"{outage.Message} It had confirmed every command.");
        }

        async Task SendAll(RabbitSession session)
        {
            var feed = await BrokerFeed.Open(session, answers, note);
            await InBatches(feed.Send, session.Ended);
            isAllSent = true;
            await feed.AwaitAnswers();
        }
    }

    private static List<byte[]> TakeBatch(ChannelReader<byte[]> ready)
    {
        var batch = new List<byte[]>();
        var bytes = 0;
        while (batch.Count < MostInBatch && bytes < MostBytesInBatch && ready.TryRead(out var body))
        {
            batch.Add(body);
            bytes += body.Length;
        }
        return batch;
    }

    private async Task InBatches(Func<List<byte[]>, Task> send, CancellationToken stop)
    {
        var ready = Channel.CreateBounded<byte[]>(MostInBatch);
        var reading = Tasks.OnOwnThread(() => Read(ready.Writer, stop));
        while (await ready.Reader.WaitToReadAsync(stop))
        {
            var batch = TakeBatch(ready.Reader);
            await send(batch);
            Sent += batch.Count;
        }
        await reading;
    }

    /// <summary>Standard input may block for hours.</summary>
    private void Read(ChannelWriter<byte[]> ready, CancellationToken stop)
    {
        try
        {
            foreach (var command in commands)
                ready.WriteAsync(command, stop).AsTask().GetAwaiter().GetResult();
        }
        finally
        {
            ready.Complete();
        }
    }
}
