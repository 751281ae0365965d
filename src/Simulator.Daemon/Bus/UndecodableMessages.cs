using RabbitMQ.Client;

namespace Simulator.Daemon;

/// <summary>
/// The broker carries a few headers that the AMQP client cannot decode, such as a decimal with 30 places.
/// The client then drops its connection, and the message would come again for ever. So the commands are taken one at a
/// time until that message is at the head of the queue. There it is taken unseen, and refused.
/// </summary>
internal sealed class UndecodableMessages(Inbox inbox)
{
    private Step step = Step.None;

    private enum Step
    {
        None,

        /// <summary>Take and acknowledge the commands ahead of it, until it ends the connection again.</summary>
        Approach,

        /// <summary>Take the head of the queue with no acknowledgement, so that the broker lets go of it.</summary>
        Drop,
    }

    /// <summary>Moves on a step if the session has ended over such a message.</summary>
    public void NoteEnd(RabbitSession session)
    {
        if (!session.MetUndecodable)
            return;
        if (step == Step.Drop)
        {
            var refused = new InvalidCommand("A message was dropped unread, since its AMQP headers cannot be decoded.");
            _ = inbox.Put(new Submission([refused])).Quietly();
        }
        step = step switch
        {
            Step.None => Step.Approach,
            Step.Approach => Step.Drop,
            _ => Step.None,
        };
    }

    /// <summary>
    /// Does nothing unless such a message is known. Then it takes the next step, which ends the session.
    /// </summary>
    public async Task Remove(
        RabbitSession session, Func<ReadOnlyMemory<byte>, IReadOnlyBasicProperties, TakenCommand> take)
    {
        if (step == Step.None)
            return;
        var channel = await session.OpenChannel();
        while (await Next() is { } message)
        {
            var needsAcknowledgement = step == Step.Approach;
            step = Step.Approach;
            var command = take(message.Body, message.BasicProperties);
            await command.Stored.Quietly();
            if (!command.Stored.IsCompletedSuccessfully)
                await Task.Delay(Timeout.Infinite, session.Ended);
            command.SendReplies();
            if (needsAcknowledgement)
                await channel.BasicAckAsync(message.DeliveryTag, multiple: false, session.Ended);
        }
        step = Step.None;

        // A call whose answer cannot be decoded never ends, even if it is cancelled.
        Task<BasicGetResult?> Next() =>
            channel.BasicGetAsync(session.Names.Commands, autoAck: step == Step.Drop).WaitAsync(session.Ended);
    }
}
