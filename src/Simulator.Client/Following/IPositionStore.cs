namespace Simulator.Client;

/// <summary>Remembers how far a program's consumers have got, so that they go on from there after a restart.</summary>
public interface IPositionStore
{
    /// <summary>Null if nothing was saved yet.</summary>
    Task<EventPosition?> Load(CancellationToken stop);

    /// <summary>Is called once every consumer has had an event.</summary>
    Task Save(EventPosition position, CancellationToken stop);
}
