using System.IO.Compression;

namespace Simulator.Daemon;

/// <summary>Snapshots are repetitive JSON, and shrink about tenfold on their way to the store or to a worker.</summary>
internal static class Gzip
{
    public static byte[] Compress(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
            packer.Write(bytes);
        return packed.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes were not packed.</exception>
    public static byte[] Decompress(byte[] packed)
    {
        using var bytes = new MemoryStream();
        using (var unpacker = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress))
            unpacker.CopyTo(bytes);
        return bytes.ToArray();
    }
}
