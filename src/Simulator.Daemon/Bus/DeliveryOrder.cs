namespace Simulator.Daemon;

/// <summary>
/// Puts one channel's deliveries back in the queue's order. Many are handled at once so that they can share a commit,
/// and their handlers then start in any order. The broker's delivery tags, which count from 1, tell the true one.
/// </summary>
internal sealed class DeliveryOrder<T>(Action<T> pass)
{
    private readonly Dictionary<ulong, T> early = [];
    private ulong next = 1;

    public void Add(ulong tag, T delivery)
    {
        lock (early)
        {
            early.Add(tag, delivery);
            while (early.Remove(next, out var due))
            {
                pass(due);
                next++;
            }
        }
    }
}
