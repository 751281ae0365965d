using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Search;

/// <summary>
/// Accepts one of several moves, each with a chance in proportion to exp(−price ÷ temperature). Adding Gumbel noise to
/// the prices and taking the lowest makes just that draw, with no exponential. The noise is a shuffled table, which
/// each draw reads from a random place on.
/// </summary>
internal sealed class HeatBath<TKernel>
    where TKernel : struct, IKernel
{
    private const int StartingPlaces = 2048;

    private readonly double[] prices;
    private readonly double[] noise;

    public HeatBath(int mostMoves)
    {
        prices = new double[mostMoves + IKernel.Lanes];
        noise = new double[StartingPlaces + prices.Length];
        for (var place = 0; place < noise.Length; place++)
        {
            var quantile = (place + 0.5) / noise.Length;
            noise[place] = PortableMath.Log(-PortableMath.Log(quantile));
        }
    }

    public void Shuffle(ref Dice dice) => dice.Shuffle<double>(noise);

    /// <summary>
    /// Begins a draw. Gives each move's noise, to which the caller adds its price. There is room for whole blocks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> NoiseFor(int moves, double temperature, ref Dice dice)
    {
        var totals = prices.AsSpan();
        var from = dice.Next(StartingPlaces);
        for (var first = 0; first < moves; first += IKernel.Lanes)
            TKernel.Scale(ref totals[first], ref noise[from + first], temperature);
        return totals;
    }

    /// <summary>Ends a draw, and gives the number of the move that is accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Accept(int moves)
    {
        var totals = prices;
        var accepted = 0;
        var lowest = totals[0];
        for (var move = 1; move < moves; move++)
        {
            // A mask stands in for a branch, which could not be foreseen.
            var ifLower = -(totals[move] < lowest ? 1 : 0);
            accepted += (move - accepted) & ifLower;
            lowest = double.MinNative(lowest, totals[move]);
        }
        return accepted;
    }
}
