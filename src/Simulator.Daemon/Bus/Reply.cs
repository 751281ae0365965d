using System.Text;

namespace Simulator.Daemon;

/// <summary>An answer as a message, with the address that its sender gave.</summary>
/// <param name="Exchange">Empty for the queue that the routing key names, and null if the address was none.</param>
internal sealed record Reply(string? Exchange, Outgoing Message)
{
    /// <summary>The most that AMQP allows a name or a correlation id.</summary>
    private const int LongestName = 255;

    /// <summary>The exchange or the queue.</summary>
    public string? Address => Exchange is "" ? Message.RoutingKey : Exchange;

    /// <summary>Why it must not be sent at all, or null.</summary>
    public string? FaultUnder(BusNames names)
    {
        if (string.IsNullOrEmpty(Address))
            return "its address names no exchange or queue";
        if (IsTooLong(Address) || IsTooLong(Message.CorrelationId ?? ""))
            return "its address or correlation id is too long for AMQP";
        return names.IsOwn(Address) ? $"{Words.Quote(Address)} is the daemon's own" : null;
    }

    private static bool IsTooLong(string name) => Encoding.UTF8.GetByteCount(name) > LongestName;
}
