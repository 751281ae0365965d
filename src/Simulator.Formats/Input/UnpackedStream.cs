namespace Simulator.Formats;

/// <summary>What an archive unpacks to, up to a limit. Damage and swelling are both bad input.</summary>
internal sealed class UnpackedStream(Stream source, string file, long limit) : ForwardStream(source)
{
    public long Count { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = Source.Read(buffer);
            Count += count;
            return Count <= limit ? count : throw Swollen(file, limit);
        }
        catch (InvalidDataException)
        {
            throw new InputException(file, "the archive is damaged or cut short");
        }
    }

    public static InputException Swollen(string file, long limit) =>
        new(file, FormattableString.Invariant($"it unpacks to over {limit / 1048576.0:0.###} MiB; raise --max-unpacked if you trust it"));
}
