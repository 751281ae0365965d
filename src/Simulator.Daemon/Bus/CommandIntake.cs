using System.Runtime.CompilerServices;
using MassTransit;
using MassTransit.RabbitMqTransport;

namespace Simulator.Daemon;

/// <summary>Passes the bus's commands to the writer in order, and lets each be acknowledged once it is stored.</summary>
/// <param name="closing">Sends back whatever is not stored yet.</param>
internal sealed class CommandIntake(Inbox inbox, CancellationToken closing)
{
    /// <summary>How many may be unacknowledged. The rest wait in the broker, so a busy writer pushes back.</summary>
    public const int Prefetch = 512;

    private readonly ConditionalWeakTable<object, DeliveryOrder<Submission>> channels = [];

    public async Task Take(ConsumeContext message)
    {
        var submission = new Submission([CommandJson.Read(message.ReceiveContext.Body.GetBytes())]);
        if (!closing.IsCancellationRequested)
            Queue(message, submission);
        await submission.Stored.WaitAsync(closing).Quietly();
        if (submission.Stored.IsCompletedSuccessfully)
            return;

        // One that went back at once would come again at once, over and over until the bus had stopped.
        await Task.Delay(Timeout.Infinite, closing).Quietly();
        throw new NotServingException("The command was not stored.");
    }

    private void Queue(ConsumeContext message, Submission submission)
    {
        if (!message.TryGetPayload<RabbitMqBasicConsumeContext>(out var delivery))
        {
            Put(submission);
            return;
        }
        var channel = message.GetPayload<ChannelContext>().Channel;
        var order = channels.GetValue(channel, _ => new DeliveryOrder<Submission>(Put));
        order.Add(delivery.DeliveryTag, submission);
    }

    private void Put(Submission submission) => inbox.Put(submission);
}
