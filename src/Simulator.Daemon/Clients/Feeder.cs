using System.Threading.Channels;

namespace Simulator.Daemon;

/// <summary>Sends commands to a daemon in order. Those that are ready go together, and one that comes alone goes at once.</summary>
internal sealed class Feeder(IEnumerable<byte[]> commands)
{
    private const int MostInBatch = 512, MostBytesInBatch = 4 << 20;

    /// <summary>How many the broker has confirmed, or the daemon has stored.</summary>
    public long Sent { get; private set; }

    /// <param name="answered">Gets each event that the commands cause.</param>
    public Task To(ServerClient server, Action<byte[]> answered, CancellationToken stop) =>
        InBatches(async batch => Array.ForEach(await server.Post("commands", batch, stop), answered), stop);

    public Task To(BrokerAddress broker, BusNames names, CancellationToken stop) => RabbitSession.Use(broker, names, async session =>
    {
        var outlet = await session.OpenCommands();
        await InBatches(
            async batch =>
            {
                // The first goes alone, since a channel that is still opening would shuffle the rest.
                await outlet.Send(batch[0], "", session.Ended).WaitAsync(session.Ended);
                await Task.WhenAll(batch.Skip(1).Select(body => outlet.Send(body, "", session.Ended))).WaitAsync(session.Ended);
            },
            session.Ended);
    }, stop);

    private async Task InBatches(Func<List<byte[]>, Task> send, CancellationToken stop)
    {
        var ready = Channel.CreateBounded<byte[]>(MostInBatch);
        var reading = Tasks.OnOwnThread(() => Read(ready.Writer, stop));
        while (await ready.Reader.WaitToReadAsync(stop))
        {
            var (batch, bytes) = (new List<byte[]>(), 0);
            while (batch.Count < MostInBatch && bytes < MostBytesInBatch && ready.Reader.TryRead(out var body))
            {
                batch.Add(body);
                bytes += body.Length;
            }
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
