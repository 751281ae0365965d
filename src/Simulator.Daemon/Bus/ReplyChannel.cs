using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>The broker did not take some replies.</summary>
/// <param name="Code">AMQP's, if the broker closed the channel over them.</param>
internal sealed record ReplyFailure(int Count, string Cause, int? Code = null)
{
    public bool IsAddressGone => Code == Constants.NotFound;

    public bool IsTooLarge => Code == Constants.PreconditionFailed;
}

/// <summary>
/// Sends replies, and declares nothing for them. The broker closes a channel that publishes to an exchange that is not
/// there, and drops all that follows. So a call has one exchange, and is answered before the next.
/// </summary>
/// <param name="patience">After this long, a reply that the broker has not confirmed counts as sent.</param>
internal sealed class ReplyChannel(RabbitSession session, string? stream, TimeSpan patience)
{
    private ConfirmedChannel? channel;

    /// <summary>Null if they were sent.</summary>
    public async Task<ReplyFailure?> Send(string exchange, IReadOnlyList<Outgoing> replies)
    {
        if (channel is not { IsOpen: true })
            channel = await ConfirmedChannel.Open(session, stream);
        try
        {
            var refused = await channel.Publish(exchange, replies, patience, session.Ended);
            return refused == 0 ? null : new ReplyFailure(refused, "its queue is full");
        }
        catch (TimeoutException)
        {
            return null;
        }
        catch (OperationInterruptedException closed) when (closed.ShutdownReason is { } reason && IsRefusal(reason))
        {
            return new ReplyFailure(replies.Count, reason.ReplyText, reason.ReplyCode);
        }
    }

    private static bool IsRefusal(ShutdownEventArgs reason) =>
        reason.ReplyCode is Constants.NotFound or Constants.AccessRefused or Constants.PreconditionFailed;
}
