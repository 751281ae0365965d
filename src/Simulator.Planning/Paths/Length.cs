namespace Simulator.Planning.Paths;

/// <summary>
/// How routes are ranked: by distance, then by hops. Distance is in whole millimetres, so that sums are exact in any order.
/// </summary>
internal readonly record struct Length(long Millimetres, int Hops) : IComparable<Length>
{
    public static Length Unreachable { get; } = new(long.MaxValue, 0);

    public static Length Of(Network network, Link link) => new((long)Math.Round(network.SpanOf(link).Km * 1e6), 1);

    public static Length operator +(Length left, Length right) => new(left.Millimetres + right.Millimetres, left.Hops + right.Hops);

    public static Length operator -(Length length) => new(-length.Millimetres, -length.Hops);

    public bool IsUnder(Length other) => CompareTo(other) < 0;

    public int CompareTo(Length other) =>
        Millimetres != other.Millimetres ? Millimetres.CompareTo(other.Millimetres) : Hops.CompareTo(other.Hops);
}
