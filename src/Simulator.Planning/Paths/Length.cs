using System.Numerics;

namespace Simulator.Planning.Paths;

/// <summary>
/// How routes are ranked: by distance, then by hops. Distance is in whole millimetres, so that
/// sums are exact in any order.
/// </summary>
internal readonly record struct Length(long Millimetres, int Hops)
    : IComparable<Length>, IAdditionOperators<Length, Length, Length>, IComparisonOperators<Length, Length, bool>
{
    private const double MillimetresPerKm = 1e6;

    public static Length Zero => default;

    public static Length Unreachable { get; } = new(long.MaxValue, 0);

    public static Length Of(Network network, Link link) =>
        new((long)Math.Round(network.SpanOf(link).Km * MillimetresPerKm), Hops: 1);

    public static Length operator +(Length left, Length right) =>
        new(left.Millimetres + right.Millimetres, left.Hops + right.Hops);

    public static Length operator -(Length length) => new(-length.Millimetres, -length.Hops);

    public static bool operator <(Length left, Length right) => left.CompareTo(right) < 0;

    public static bool operator >(Length left, Length right) => left.CompareTo(right) > 0;

    public static bool operator <=(Length left, Length right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Length left, Length right) => left.CompareTo(right) >= 0;

    public int CompareTo(Length other) =>
        Millimetres != other.Millimetres ? Millimetres.CompareTo(other.Millimetres) : Hops.CompareTo(other.Hops);
}
