namespace Simulator.Daemon;

/// <summary>
/// Keeps the garbage collector's pauses short during a long decision. The young generation is large, because most
/// states die at once. But much of a long decision survives, and copying all that in one go would hold every thread for
/// 50 ms.
/// </summary>
internal sealed class ShortPauses
{
    private const long BytesBetweenCollections = 12 << 20;

    private long allocatedAtLast;

    public void CollectIfDue()
    {
        var allocated = GC.GetTotalAllocatedBytes();
        if (allocated - allocatedAtLast < BytesBetweenCollections)
            return;

        // The collector may choose to go through all generations in the background, and that must not be waited for.
        GC.Collect(generation: 0, GCCollectionMode.Forced, blocking: false);
        allocatedAtLast = allocated;
    }
}
