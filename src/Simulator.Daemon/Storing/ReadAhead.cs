namespace Simulator.Daemon;

/// <summary>Reads a store's next events on another thread, while the caller works on those before them.</summary>
internal static class ReadAhead
{
    private const int BatchBytes = 1 << 20;

    public static IEnumerable<StoredEvent> Of(IEnumerable<StoredEvent> events)
    {
        using var source = events.GetEnumerator();
        var reading = Task.Run(() => NextBatch(source));
        try
        {
            while (reading.GetAwaiter().GetResult() is { Count: > 0 } batch)
            {
                reading = Task.Run(() => NextBatch(source));
                foreach (var stored in batch)
                    yield return stored;
            }
        }
        finally
        {
            // A caller that stops early may close the store next.
            reading.Quietly().GetAwaiter().GetResult();
        }
    }

    private static List<StoredEvent> NextBatch(IEnumerator<StoredEvent> source)
    {
        var batch = new List<StoredEvent>();
        var bytes = 0;
        while (bytes < BatchBytes && source.MoveNext())
        {
            batch.Add(source.Current);
            bytes += source.Current.Json.Length;
        }

        return batch;
    }
}
