namespace Simulator.Daemon;

/// <summary>Where bytes are sent. On a connection that is up, they arrive in the order of the calls.</summary>
internal interface IOutlet
{
    /// <summary>Ends when the broker has confirmed the message.</summary>
    Task Send(byte[] body, string routingKey, CancellationToken stop);
}
