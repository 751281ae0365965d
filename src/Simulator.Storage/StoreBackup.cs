namespace Simulator.Storage;

/// <summary>Copies a store, which may be in use, to an empty one of either kind. Every fact is checked.</summary>
/// <remarks>The copy has this release's format, and the source is left in its own.</remarks>
internal static class StoreBackup
{
    /// <summary>A copy that fails leaves no file behind.</summary>
    /// <inheritdoc cref="Copy(Store, Store, bool)"/>
    public static BackupResult Copy(Store source, string location, bool newStream)
    {
        var wasThere = File.Exists(location);
        try
        {
            using var target = Store.At(location);
            return Copy(source, target, newStream);
        }
        catch (StoreException) when (!wasThere && File.Exists(location))
        {
            foreach (var suffix in new[] { "", "-wal", "-shm" })
                File.Delete(location + suffix);
            throw;
        }
    }

    /// <param name="newStream">
    /// Gives the copy a stream id of its own, which tells subscribers that its events may part from those they saw.
    /// </param>
    public static BackupResult Copy(Store source, Store target, bool newStream = false)
    {
        var header = source.ReadHeader() ?? throw new StoreRefusedException($"There is no store at {source.Name}.");
        using var lease = target.TryLease();
        if (lease is null || target.ReadHeader() is not null)
            throw new StoreRefusedException($"{target.Name} holds a store already, and a backup never replaces one.");

        // Facts never change, so those up to the head of one moment are that moment's store.
        // The snapshot is read first, so that it is not newer.
        var snapshot = source.ReadSnapshot();
        var progress = source.ReadProgress();
        if (newStream)
            header = header with { Stream = Header.NewStream() };
        Journal.Seed(target, header, source.ReadFacts(0, progress.Head), progress.Published);
        using var journal = Journal.Open(target, header.Settings, target.ReadIncarnation());
        if (snapshot is not null)
            journal.Save(snapshot);
        return new BackupResult(header.Stream, progress.Head, target.ReadLastSeq());
    }
}
