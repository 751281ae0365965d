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
                return queue.TryPeek(out var request) ? request : null;
        }
    }

    public bool IsClosed { get; private set; }

    /// <summary>Whether the writer is idle, waiting here for work.</summary>
    public bool IsAwaited { get; private set; }

    /// <summary>For a sender that can be told to come back later.</summary>
    /// <exception cref="BusyException">The queue is full.</exception>
    public Task Offer(InboxItem request)
    {
        lock (queue)
        {
            if (queue.Count >= Capacity)
                throw new BusyException();
            return Put(request);
        }
    }

    /// <summary>
    /// For a sender that bounds itself, by waiting for <see cref="InboxItem.Stored"/>:
    /// the broker with its prefetch, or the optimiser.
    /// </summary>
    public Task Put(InboxItem request)
    {
        lock (queue)
        {
            if (IsClosed)
                request.Abandon();
            else
                queue.Enqueue(request);
            Monitor.PulseAll(queue);
        }
        return request.Stored;
    }

    public InboxItem? TryTake()
    {
        lock (queue)
            return queue.TryDequeue(out var request) ? request : null;
    }

    /// <summary>Blocks until there is something to take. Returns false once the queue is closed.</summary>
    public bool WaitForWork()
    {
        lock (queue)
        {
            IsAwaited = true;
            while (queue.Count == 0 && !IsClosed)
                Monitor.Wait(queue);
            IsAwaited = false;
            return !IsClosed;
        }
    }

    /// <summary>Blocks while the writer has nothing to do, and the queue is open.</summary>
    public void WaitWhileIdle()
    {
        lock (queue)
        {
            while (IsAwaited && queue.Count == 0 && !IsClosed)
                Monitor.Wait(queue);
        }
    }

    /// <summary>Abandons what is queued, and all that comes later.</summary>
    public void Close()
    {
        lock (queue)
        {
            IsClosed = true;
            while (queue.TryDequeue(out var request))
                request.Abandon();
            Monitor.PulseAll(queue);
        }
    }
}
