namespace Simulator.Storage;

/// <summary>The right to write to a store, which one process has at a time. Disposing gives it up.</summary>
internal abstract class StoreLease : IDisposable
{
    /// <summary>
    /// Is cancelled if the lease ends unasked.
    /// That is only a hint to stop early: the epoch is what keeps a late writer out.
    /// </summary>
    public virtual CancellationToken Lost => CancellationToken.None;

    public abstract void Dispose();
}
