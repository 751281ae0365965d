namespace Simulator.Daemon;

/// <summary>The one queue through which everything reaches the state.</summary>
internal sealed class Inbox
{
    public const int Capacity = 1024;

    private readonly Queue<InboxItem> queue = new();

    public int Count => queue.Count;

    public InboxItem? Oldest
    {
        get
        {
            lock (queue)
                return queue.TryPeek(out var item) ? item : null;
        }
    }

    public bool IsClosed { get; private set; }

    /// <summary>Whether the writer is waiting here for work.</summary>
    public bool IsWriterIdle { get; private set; }

    /// <summary>For a sender that can be told to come back later.</summary>
    /// <exception cref="BusyException">The queue is full.</exception>
    public Task Offer(InboxItem item)
    {
        lock (queue)
        {
            if (queue.Count >= Capacity)
                throw new BusyException();
            return Put(item);
        }
    }

    /// <summary>
    /// For a sender that bounds itself, by waiting for <see cref="InboxItem.Stored"/>:
    /// the broker with its prefetch, or the optimiser.
    /// </summary>
    public Task Put(InboxItem item)
    {
        lock (queue)
        {
            if (IsClosed)
                item.Abandon();
            else
                queue.Enqueue(item);
            Monitor.PulseAll(queue);
        }
        return item.Stored;
    }

    public InboxItem? TryTake()
    {
        lock (queue)
            return queue.TryDequeue(out var item) ? item : null;
    }

    /// <summary>Blocks until there is something to take. Returns false once the queue is closed.</summary>
    public bool WaitForWork()
    {
        lock (queue)
        {
            IsWriterIdle = true;
            while (queue.Count == 0 && !IsClosed)
                Monitor.Wait(queue);
            IsWriterIdle = false;
            return !IsClosed;
        }
    }

    /// <summary>Blocks while the writer has nothing to do, and the queue is open.</summary>
    public void WaitWhileIdle()
    {
        lock (queue)
        {
            while (IsWriterIdle && queue.Count == 0 && !IsClosed)
                Monitor.Wait(queue);
        }
    }

    /// <summary>Abandons what is queued, and all that comes later.</summary>
    public void Close()
    {
        lock (queue)
        {
            IsClosed = true;
            while (queue.TryDequeue(out var item))
                item.Abandon();
            Monitor.PulseAll(queue);
        }
    }
}
