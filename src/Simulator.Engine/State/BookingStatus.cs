namespace Simulator.Engine;

internal enum BookingStatus
{
    /// <summary>It holds no channels just now. Before its decision ends, it gets others or is interrupted.</summary>
    Unrouted,

    /// <summary>It holds a circuit, which is not up.</summary>
    Booked,

    Lit,

    /// <summary>
    /// Subscribers have been told that it has no route. It stays so until they are told that it is restored.
    /// </summary>
    Interrupted,
}
