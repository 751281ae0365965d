namespace Simulator.Formats;

/// <summary>Shows the start of a stream before it is read, so that a pipe's format can be told like a file's.</summary>
internal sealed class PeekingStream(Stream source) : ForwardStream(source)
{
    public const int HeadBytes = 1 << 16;

    private readonly byte[] head = new byte[HeadBytes];
    private int filled;
    private int taken;

    /// <summary>
    /// All that has arrived, up to <see cref="HeadBytes"/>. It waits for no more than <paramref name="atLeast"/> bytes.
    /// </summary>
    public ReadOnlySpan<byte> Peek(int atLeast = HeadBytes)
    {
        atLeast = Math.Min(atLeast, HeadBytes);
        if (filled < atLeast)
            filled += Source.ReadAtLeast(head.AsSpan(filled), atLeast - filled, throwOnEndOfStream: false);
        return head.AsSpan(0, filled);
    }

    public override int Read(Span<byte> buffer)
    {
        if (taken == filled)
            return Source.Read(buffer);
        var count = Math.Min(buffer.Length, filled - taken);
        head.AsSpan(taken, count).CopyTo(buffer);
        taken += count;
        return count;
    }
}
