namespace Simulator.Dashboard;

/// <summary>The channels that a span's charts show. The default shows all.</summary>
/// <param name="Count">Null for all.</param>
internal readonly record struct ChannelZoom(int First, int? Count)
{
    private static readonly int[] Counts = [1024, 256, 64, 32, 16];

    /// <param name="channels">How many there are to see.</param>
    public bool CanZoomIn(int channels) => (Count ?? channels) > Counts[^1];

    public ChannelZoom In(int channels)
    {
        var shown = Count ?? channels;
        return Showing(Counts.FirstOrDefault(count => count < shown, Counts[^1]));
    }

    public ChannelZoom Out(int channels)
    {
        var shown = Count;
        var wider = Counts.LastOrDefault(count => count > shown, int.MaxValue);
        return wider < channels ? Showing(wider) : default;
    }

    /// <summary>The first channel of each range that can be chosen at this zoom.</summary>
    public IEnumerable<int> Ranges(int channels)
    {
        if (Count is not { } count)
            return [0];
        var last = Math.Max(channels - 1, First) / count;
        return Enumerable.Range(0, last + 1).Select(range => range * count);
    }

    private ChannelZoom Showing(int count) => new(First / count * count, count);
}
