using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulator.Planning.Problems.Routing;

/// <summary>A cost for each of the heights that a peak may have, in the lanes of two vectors.</summary>
internal readonly record struct HeightCosts(Vector512<float> Low, Vector512<float> High)
{
    public const int Lanes = 32;

    /// <summary>Stands for what cannot be. Unlike infinity, it can be taken from itself.</summary>
    public const float Impossible = 1e6f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HeightCosts operator +(HeightCosts one, HeightCosts other) =>
        new(one.Low + other.Low, one.High + other.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HeightCosts All(float cost) => new(Vector512.Create(cost), Vector512.Create(cost));

    public static HeightCosts Of(Func<int, float> costOfLane)
    {
        float[] costs = [.. Enumerable.Range(0, Lanes).Select(costOfLane)];
        return new HeightCosts(Vector512.Create(costs), Vector512.Create(costs, Vector512<float>.Count));
    }
}
