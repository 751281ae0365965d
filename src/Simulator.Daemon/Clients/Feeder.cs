using System.Threading.Channels;

namespace Simulator.Daemon;

/// <summary>Sends commands to a daemon in order. Those that are ready go together, and a lone one goes at once.</summary>
internal sealed class Feeder(IEnumerable<byte[]> commands)
{
    private const int MostInBatch = 512;
    private const int MostBytesInBatch = 4 << 20;

    /// <summary>How many the broker has confirmed, or the daemon has stored.</summary>
    public long Sent { get; private set; }

    /// <param name="answered">Gets each event that the commands cause.</param>
    public Task To(ServerClient server, Action<byte[]> answered, CancellationToken stop)
    {
        return InBatches(Post, stop);

        async Task Post(List<byte[]> batch)
        {
            foreach (var @event in await server.Post("commands", batch, stop))
                answered(@event);
        }
    }

    public Task To(BrokerAddress broker, BusNames names, CancellationToken stop) =>
        RabbitSession.Use(broker, names, SendAll, stop);

    private static async Task Send(IOutlet outlet, List<byte[]> batch, CancellationToken stop)
    {
        var refused = await outlet.Send([.. batch.Select(body => new Outgoing(body))], stop);
        if (refused > 0)
            throw new BrokerException($"The broker refused {Words.Count(refused, "command")}: the queue is full or down.");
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

    private async Task SendAll(RabbitSession session)
    {
        var outlet = await session.OpenCommands();
        await InBatches(batch => Send(outlet, batch, session.Ended), session.Ended);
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
