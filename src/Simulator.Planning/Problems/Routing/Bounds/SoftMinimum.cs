using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The lower of two costs, less a little where they are within some range of each other, so that it has no corner. It
/// takes only sums and products, which give the same bits on every processor.
/// </summary>
internal readonly struct SoftMinimum(float range)
{
    /// <summary>With this, the slope goes evenly from 1 to 0 across the range.</summary>
    private readonly float curvature = 1 / (4 * range);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Of(float one, float other)
    {
        var nearness = float.MaxNative(range - Math.Abs(one - other), 0);
        return float.MinNative(one, other) - nearness * nearness * curvature;
    }

    /// <summary>In each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HeightCosts Of(HeightCosts one, HeightCosts other) => new(Of(one.Low, other.Low), Of(one.High, other.High));

    /// <summary>Over all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Of(HeightCosts costs)
    {
        var sixteen = Of(costs.Low, costs.High);
        var eight = Of(sixteen, Vector512.Create(sixteen.GetUpper()));
        var four = Of(eight, Vector512.Create(eight.GetLower().GetUpper())).GetLower().GetLower();
        return Of(Of(four[0], four[2]), Of(four[1], four[3]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> Of(Vector512<float> one, Vector512<float> other)
    {
        var nearness = Vector512.MaxNative(Vector512.Create(range) - Vector512.Abs(one - other), Vector512<float>.Zero);
        return Vector512.MinNative(one, other) - nearness * nearness * curvature;
    }
}
