namespace Simulator.Storage;

/// <summary>The writing side of a store. Each call is one transaction, on disk when it returns.</summary>
internal interface IJournal
{
    void Append(IReadOnlyList<Entry> entries);

    /// <summary>Moves the publisher's cursor.</summary>
    void MarkPublished(long seq);

    /// <summary>Replaces the one before.</summary>
    void Save(Snapshot snapshot);
}
