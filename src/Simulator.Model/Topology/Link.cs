namespace Simulator.Model;

/// <summary>
/// One fibre of a span. Links are numbered from 0 to <see cref="Network.LinkCount"/>, so that they can index arrays.
/// </summary>
public readonly record struct Link(int Index)
{
    /// <summary>The same span's other fibre.</summary>
    public Link Reverse => new(Index ^ 1);

    /// <summary>The span's place in <see cref="Network.AllSpans"/>.</summary>
    internal int SpanNumber => Index >> 1;

    /// <summary>Whether the fibre runs from the span's <c>a</c> to its <c>b</c>.</summary>
    internal bool IsForward => (Index & 1) == 0;

    internal static Link Forward(int spanNumber) => new(2 * spanNumber);

    /// <summary>A record would print <see cref="Reverse"/> too, and its reverse, without end.</summary>
    public override string ToString() => $"Link {{ Index = {Index} }}";
}
