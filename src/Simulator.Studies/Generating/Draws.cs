namespace Simulator.Studies;

/// <summary>
/// Distributions on <see cref="Dice"/>. A library's would use the system's logarithm, whose last bit differs between machines.
/// </summary>
internal static class Draws
{
    public static double Exponential(ref this Dice dice, double mean) => -mean * PortableMath.Log(1 - dice.NextDouble());
}
