using System.Collections.Concurrent;

namespace Simulator.Formats;

/// <summary>
/// A file that appears whole or not at all: it is written beside its place, and moved there by <see cref="Commit"/>.
/// Standard output (<c>-</c>), a device and a pipe cannot be replaced, and are written to directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    /// <summary>The paths of this process's files that are neither committed nor thrown away.</summary>
    private static readonly ConcurrentDictionary<string, bool> StagedFiles = [];

    /// <summary>Null where the output is written directly.</summary>
    private readonly Move? move;

    private OutputFile(Stream stream, Move? move = null)
    {
        Stream = stream;
        this.move = move;
    }

    public Stream Stream { get; }

    /// <exception cref="InputException">Nothing can be written there.</exception>
    public static OutputFile Create(string path)
    {
        if (path == "-")
            return new OutputFile(new BufferedStream(Console.OpenStandardOutput(), BufferBytes));
        if (Directory.Exists(path))
            throw new InputException(path, "this is a folder, and the name of a file is needed");
        try
        {
            return OpenDevice(path) is { } device ? new OutputFile(device) : Beside(new FileInfo(path));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, failure switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "you have no permission to write there",
                ArgumentException => "this cannot name a file",
                _ => failure.Message,
            });
        }
    }

    /// <summary>Finds a bad path before long work, and leaves nothing behind.</summary>
    /// <exception cref="InputException">Nothing can be written there.</exception>
    public static void Check(string path)
    {
        if (path != "-" && !MayBePipe(path))
            Create(path).Dispose();
    }

    /// <summary>For a process that is about to be ended, and will dispose of nothing.</summary>
    public static void DeleteStagedFiles()
    {
        foreach (var staged in StagedFiles.Keys)
        {
            try
            {
                File.Delete(staged);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // Nobody is left to tell.
            }
        }
    }

    public static void Write(string path, Action<Stream> write)
    {
        using var file = Stage(path, write);
        file.Commit();
    }

    /// <summary>A file that is written, and waits to be committed with others.</summary>
    public static OutputFile Stage(string path, Action<Stream> write)
    {
        var file = Create(path);
        try
        {
            write(file.Stream);
            file.Stream.Flush();
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Commit()
    {
        Stream.Flush();
        if (move is not var (staged, target))
            return;
        ((FileStream)Stream).Flush(flushToDisk: true);
        Stream.Dispose();
        if (!OperatingSystem.IsWindows() && File.Exists(target))
            File.SetUnixFileMode(staged, File.GetUnixFileMode(target));
        File.Move(staged, target, overwrite: true);
    }

    /// <summary>Throws away what was not committed.</summary>
    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            if (move is not null)
            {
                File.Delete(move.Staged);
                StagedFiles.TryRemove(move.Staged, out _);
            }
        }
    }

    /// <summary>Opening a pipe and closing it again would end it. Having no length is its only sign.</summary>
    private static bool MayBePipe(string path) =>
        File.Exists(path) && (new FileInfo(path).Length == 0 || path.StartsWith("/dev/", StringComparison.Ordinal));

    private static OutputFile Beside(FileInfo file)
    {
        var real = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!;
        var target = real.FullName;
        var staged = Path.Combine(Path.GetDirectoryName(target)!, $".sldsim-{Path.GetRandomFileName()}.tmp");
        var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes);
        StagedFiles[staged] = true;
        return new OutputFile(stream, new Move(staged, target));
    }

    private static FileStream? OpenDevice(string path)
    {
        if (!File.Exists(path))
            return null;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
            return stream;
        stream.Dispose();
        return null;
    }

    private sealed record Move(string Staged, string Target);
}
