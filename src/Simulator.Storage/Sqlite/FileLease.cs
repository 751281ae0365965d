namespace Simulator.Storage;

/// <summary>A lock on a file beside the store, which the system lifts when its holder dies.</summary>
/// <param name="file">Null for a store in memory, which needs none.</param>
internal sealed class FileLease(FileStream? file) : StoreLease
{
    /// <summary>"Someone else has it", as Linux, macOS and Windows say it.</summary>
    private static readonly int[] Taken = [11, 35, unchecked((int)0x80070020)];

    public static FileLease? TryTake(string path)
    {
        try
        {
            var locked = new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose);
            return new FileLease(locked);
        }
        catch (IOException failure) when (Taken.Contains(failure.HResult))
        {
            return null;
        }
    }

    public override void Dispose() => file?.Dispose();
}
