namespace Simulator.Planning.Tests;

/// <summary>The soft maximum by its definition, with the platform's own functions.</summary>
internal static class PlainSoftPeak
{
    public static double Of(int[] loads, double sharpness)
    {
        var highest = loads.Max();
        return highest + Math.Log(loads.Sum(load => Math.Exp(sharpness * (load - highest)))) / sharpness;
    }
}
