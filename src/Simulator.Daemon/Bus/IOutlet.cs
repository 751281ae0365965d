namespace Simulator.Daemon;

/// <summary>A message on its way to the broker.</summary>
internal sealed record Outgoing(byte[] Body, string RoutingKey = "")
{
    public string ContentType { get; init; } = "application/json";

    public string? CorrelationId { get; init; }

    public string? ReplyTo { get; init; }
}

/// <summary>Where messages are sent. They arrive in order, until a call fails.</summary>
internal interface IOutlet
{
    /// <summary>Ends when the broker has answered for every message. One call runs at a time.</summary>
    /// <returns>How many of them a queue refused. Every other queue has them all the same.</returns>
    Task<int> Send(IReadOnlyList<Outgoing> messages, CancellationToken stop);
}
