using System.Runtime.CompilerServices;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The share that each cell has had in its soft peak, summed over sweeps of one chain. While peaks are soft, these are
/// near the best prices for <see cref="PriceBound"/>, which on a large input has too few steps to find them.
/// </summary>
internal sealed class LearnedPrices(LoadModel model)
{
    /// <summary>In sharpness × usual width. Above it, one demand sways the shares too much.</summary>
    private const double MostSharpness = 2;

    private const int FewSweeps = 5;

    private int sweeps;

    public double[] Sums { get; } = new double[model.Cells];

    public bool AreKnown => sweeps > 0;

    public bool AreScant => AreKnown && sweeps < FewSweeps;

    /// <summary>Adds the present shares, if the peaks are soft enough.</summary>
    /// <param name="totals">The sum of each peak's weights.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Note(double sharpness, ReadOnlySpan<double> weights, ReadOnlySpan<double> totals)
    {
        if (sharpness * model.UsualWidth > MostSharpness)
            return;

        // Later sweeps know more, and count for more.
        sweeps++;
        for (var peak = 0; peak < totals.Length; peak++)
        {
            var scale = sweeps / totals[peak];
            var own = weights[model.CellsOf(peak)];
            var sums = Sums.AsSpan(model.CellsOf(peak));
            for (var cell = 0; cell < sums.Length; cell++)
                sums[cell] += scale * own[cell];
        }
    }
}
