namespace Simulator.Planning.Search;

/// <summary>Accepts one move: a fall in cost always, and a rise with the chance exp(−rise ÷ temperature).</summary>
internal static class Metropolis
{
    /// <summary>Draws how far the cost may rise. This can be done before the move is known.</summary>
    public static double AllowedRise(double temperature, ref Dice dice) =>
        -temperature * PortableMath.Log(1 - dice.NextDouble());

    public static bool Accepts(double rise, double temperature, ref Dice dice) =>
        rise <= 0 || rise < AllowedRise(temperature, ref dice);
}
