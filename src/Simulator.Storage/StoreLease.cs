namespace Simulator.Storage;

/// <summary>The right to write to a store, which one process has at a time. Disposing gives it up.</summary>
internal abstract class StoreLease : IDisposable
{
    /// <summary>
    /// Is cancelled if the lease ends unasked.
    /// That is only a hint to stop early: the epoch is what keeps a late writer out.
    /// </summary>
    public virtual CancellationToken Lost => CancellationToken.None;

    /// <summary>A sentence for the operator, if something had to be put right before the store could be used.</summary>
    public string? Remark { get; set; }

    public abstract void Dispose();
}
