using System.Buffers.Binary;

namespace Simulator.Storage;

/// <summary>
/// The <c>-wal</c> file beside a store. SQLite replays whatever log it finds there, even one of another database.
/// So a store leaves WAL mode when it is closed: a log beside a file in that state cannot be the file's own.
/// The first release left its backups in WAL mode. They are told by the <see cref="Mark"/> that they lack.
/// </summary>
internal sealed class WriteAheadLog(string storePath)
{
    /// <summary>
    /// A store's <c>application_id</c>, "SLDS". It is only ever set outside WAL mode,
    /// so a file has it before any log of its own does.
    /// </summary>
    public const int Mark = 0x534C4453;

    // The header of an SQLite file.
    private const int HeaderBytes = 100;
    private const int ModeOffset = 18;
    private const int MarkOffset = 68;
    private const byte NotInWalMode = 1;
    private const byte InWalMode = 2;

    public string Path { get; } = storePath + "-wal";

    public bool HoldsAnything => new FileInfo(Path) is { Exists: true, Length: > 0 };

    /// <summary>A process that has the store open in WAL mode always has this file.</summary>
    public bool HasIndex => File.Exists(IndexPath);

    private string IndexPath => storePath + "-shm";

    /// <summary>
    /// Whether the log was left by a store that this file has replaced.
    /// Ask before opening the store: closing any handle of a file drops the locks that the process has on it.
    /// </summary>
    /// <param name="readMarkThroughLog">
    /// Gives the <c>application_id</c> as SQLite sees it, with the log replayed.
    /// </param>
    public bool IsStale(Func<int> readMarkThroughLog)
    {
        if (!HoldsAnything || !File.Exists(storePath))
            return false;
        var header = ReadFileHeader();
        var isMarked = BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(MarkOffset)) == Mark;
        return header[ModeOffset] switch
        {
            NotInWalMode => true,
            InWalMode => !isMarked && readMarkThroughLog() == Mark,
            _ => false,
        };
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

    /// <summary>What a short file lacks is left 0.</summary>
    private byte[] ReadFileHeader()
    {
        var header = new byte[HeaderBytes];
        using var file = new FileStream(storePath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        file.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        return header;
    }
}
