namespace Simulator.Storage;

/// <summary>
/// The <c>-wal</c> file beside a store. SQLite replays whatever log it finds there, even one of another database.
/// So a store leaves WAL mode when it is closed: a log beside a file in that state cannot be the file's own.
/// </summary>
internal sealed class WriteAheadLog(string storePath)
{
    /// <summary>The byte of a database's header that is 2 in WAL mode, and <see cref="NotInWalMode"/> otherwise.</summary>
    private const int ModeOffset = 18;

    private const int NotInWalMode = 1;

    public string Path { get; } = storePath + "-wal";

    public bool HoldsAnything => new FileInfo(Path) is { Exists: true, Length: > 0 };

    /// <summary>A process that has the store open in WAL mode always has this file.</summary>
    public bool HasIndex => File.Exists(IndexPath);

    private string IndexPath => storePath + "-shm";

    /// <summary>
    /// Whether the log was left by a store that this file has replaced.
    /// Ask before opening the store: closing any handle of a file drops the locks that the process has on it.
    /// </summary>
    public bool IsStale()
    {
        if (!HoldsAnything || !File.Exists(storePath))
            return false;
        using var file = new FileStream(storePath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        file.Position = ModeOffset;
        return file.ReadByte() == NotInWalMode;
    }

    /// <summary>Returns the log's new path. It is kept, since it has the replaced store's last commits.</summary>
    public string SetAside()
    {
        var aside = Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => $"{Path}.stale{number}")
            .First(candidate => !File.Exists(candidate));
        File.Delete(IndexPath);
        File.Move(Path, aside);
        return aside;
    }
}
