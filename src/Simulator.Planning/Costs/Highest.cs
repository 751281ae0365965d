using System.Numerics;

namespace Simulator.Planning.Costs;

/// <summary>The peak of a row of loads, found with vectors.</summary>
internal static class Highest
{
    /// <summary>The highest of some loads, or 0 if there are none.</summary>
    public static int Of(ReadOnlySpan<int> loads)
    {
        var highest = 0;
        if (!Vector.IsHardwareAccelerated || loads.Length < Vector<int>.Count)
        {
            foreach (var load in loads)
                highest = Math.Max(highest, load);
            return highest;
        }

        // The last vector comes first, so that it covers whatever is left over at the end.
        var lanes = new Vector<int>(loads[^Vector<int>.Count..]);
        for (; loads.Length > Vector<int>.Count; loads = loads[Vector<int>.Count..])
            lanes = Vector.Max(lanes, new Vector<int>(loads));
        for (var lane = 0; lane < Vector<int>.Count; lane++)
            highest = Math.Max(highest, lanes[lane]);
        return highest;
    }
}
