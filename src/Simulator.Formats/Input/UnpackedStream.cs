using System.Globalization;

namespace Simulator.Formats;

/// <summary>What an archive unpacks to, up to a limit. Damage and too great a size are both bad input.</summary>
internal sealed class UnpackedStream(Stream source, string file, long limit) : ForwardStream(source)
{
    public long Count { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = Source.Read(buffer);
            Count += count;
            return Count <= limit ? count : throw TooLarge(file, limit);
        }
        catch (InvalidDataException)
        {
            throw new InputException(file, "the archive is damaged or cut short");
        }
    }

    public static InputException TooLarge(string file, long limit)
    {
        var mebibytes = (limit / (1024.0 * 1024)).ToString("0.###", CultureInfo.InvariantCulture);
        return new InputException(file, $"it unpacks to over {mebibytes} MiB; raise --max-unpacked if you trust it");
    }
}
