namespace Simulator.Client;

/// <summary>
/// Knows the last events that the consumers have had. After a failover, a new stream has the old one's events up to
/// some <c>seq</c> that nobody is told, and the daemon publishes the last of them again.
/// </summary>
internal sealed class RecentEvents
{
    /// <summary>More than a failover is likely to lose.</summary>
    private const int Capacity = 4096;

    private readonly (long Seq, int Hash)[] ring = new (long, int)[Capacity];

    public void Add(ReceivedEvent received) => ring[PlaceOf(received)] = (received.Event.Seq, HashOf(received));

    /// <summary>Whether the event that is remembered under this <c>seq</c> was another.</summary>
    public bool DifferFrom(ReceivedEvent received)
    {
        var (seq, hash) = ring[PlaceOf(received)];
        return seq == received.Event.Seq && hash != HashOf(received);
    }

    private static ulong PlaceOf(ReceivedEvent received) => (ulong)received.Event.Seq % Capacity;

    private static int HashOf(ReceivedEvent received)
    {
        var hash = new HashCode();
        hash.AddBytes(received.Json);
        return hash.ToHashCode();
    }
}
