using System.Buffers.Binary;
using System.IO.Compression;

namespace Simulator.Formats;

/// <summary>
/// Unpacks gzip. <see cref="GZipStream"/> takes a file that was cut short for a shorter whole, and so drops rows in
/// silence, unless the whole process asks for strict validation. sldsim does; this check is for other programs that
/// use the library.
/// </summary>
internal sealed class GzipContent : ForwardStream
{
    /// <summary>A header of ten bytes, and a trailer of eight.</summary>
    private const int ShortestFile = 18;

    private readonly Packed packed;
    private long unpacked;

    private GzipContent(Packed packed)
        : base(new GZipStream(packed, CompressionMode.Decompress)) => this.packed = packed;

    public static bool Starts(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    public static Stream Of(Stream source, string file, long limit) =>
        new UnpackedStream(new GzipContent(new Packed(source)), file, limit);

    public override int Read(Span<byte> buffer)
    {
        var count = Source.Read(buffer);
        unpacked += count;

        // A whole file ends with the size of its last member, which is all of it unless several were joined.
        // Four bytes from the middle of one are as good as random, and so nearly always claim more than there was.
        var hasEnded = count == 0 && !buffer.IsEmpty;
        if (hasEnded && (packed.Count < ShortestFile || packed.LastWord > unpacked))
            throw new InvalidDataException();
        return count;
    }

    /// <summary>The packed bytes, counted, with the last four kept.</summary>
    private sealed class Packed(Stream source) : ForwardStream(source)
    {
        private uint lastBytes;

        public long Count { get; private set; }

        public uint LastWord => BinaryPrimitives.ReverseEndianness(lastBytes);

        public override int Read(Span<byte> buffer)
        {
            var count = Source.Read(buffer);
            foreach (var next in buffer[Math.Max(0, count - sizeof(uint))..count])
                lastBytes = (lastBytes << 8) | next;
            Count += count;
            return count;
        }
    }
}
