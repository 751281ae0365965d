using System.Runtime.CompilerServices;
using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// A Lagrangean lower bound. Put prices on the cells that add up to one in each gauge. A gauge's peak is at least the priced sum of its
/// loads, so no plan costs less than every item's cheapest option at those prices, whatever the prices are. They then shift towards the
/// cells that those options load most, and the bound climbs towards that of the linear relaxation. Capacities only raise the optimum,
/// so they are left out.
/// </summary>
internal sealed class PriceBound
{
    private const double FirstStep = 3, LastStep = 0.1, Novelty = 0.15;
    private const long UnhurriedWork = 1_000_000;

    private readonly LoadModel model;
    private readonly double[] prices, pricesBefore, usualLoads, trackPrices;
    private readonly int[] loads, cheapest;

    private PriceBound(LoadModel model)
    {
        this.model = model;
        (prices, pricesBefore, usualLoads) = (new double[model.Cells], new double[model.Cells + 1], new double[model.Cells]);
        (loads, cheapest) = (new int[model.Cells], new int[model.Items.Length]);
        trackPrices = new double[model.Items.Select(item => item.Menu.Tracks.Length).DefaultIfEmpty().Max()];
        prices.AsSpan(0, model.GaugeStarts[^1]).Fill(1);
    }

    /// <summary>More steps give a higher bound. Under a time limit there are as many as fit, up to that number.</summary>
    public static long Of(LoadModel model, int steps, SearchControl control)
    {
        var (bound, highest, stepWork) = (new PriceBound(model), 0.0, model.SweepWork);
        bound.Reprice(0, 0);
        for (var (step, progress) = (0, 0.0); progress < 1; progress = ProgressAt(++step))
        {
            highest = Math.Max(highest, bound.Evaluate());
            bound.Reprice(PortableMath.Between(FirstStep, LastStep, progress), step == 0 ? 1 : Novelty);
        }
        return (long)Math.Ceiling(highest * (1 - 1e-7) - 1e-4); // The margin is far more than rounding could have added.

        // The first few steps gain the most. Where they cost only milliseconds, they are made even if no time is left.
        double ProgressAt(double step) => Math.Max(step / steps, Math.Min(control.Progress, step * stepWork / UnhurriedWork));
    }

    /// <summary>The bound at the present prices. It leaves the loads of the cheapest options in <see cref="loads"/>.</summary>
    private double Evaluate()
    {
        for (var index = 0; index < cheapest.Length; index++)
            cheapest[index] = Cheapest(model.Items[index]);
        model.Fill(loads, cheapest);
        var value = 0.0;
        for (var cell = 0; cell < loads.Length; cell++)
            value += prices[cell] * loads[cell];
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Cheapest(in Item item)
    {
        var menu = item.Menu;
        for (var place = 0; place < menu.Tracks.Length; place++)
        {
            var cells = model.CellsOf(item, menu.Tracks[place]);
            trackPrices[place] = pricesBefore[cells.End] - pricesBefore[cells.First];
        }
        var (best, lowest) = (0, double.PositiveInfinity);
        for (var option = 0; option < menu.Options.Length; option++)
        {
            var price = 0.0;
            foreach (var place in menu.TracksOf[option])
                price += trackPrices[place];
            if (price < lowest)
                (best, lowest) = (option, price);
        }
        return best;
    }

    /// <summary>
    /// Lowers each price by how far its cell usually stays under its gauge's peak, and scales each gauge's prices to one again.
    /// </summary>
    /// <param name="novelty">The share of the latest loads in the usual ones. The cheapest options swing about, and their mean does
    /// not.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(double stepLength, double novelty)
    {
        for (var gauge = 0; gauge < model.Gauges; gauge++)
        {
            var (first, end, peak, sum) = (model.GaugeStarts[gauge], model.GaugeStarts[gauge + 1], 0.0, 0.0);
            for (var cell = first; cell < end; cell++)
                peak = Math.Max(peak, usualLoads[cell] += novelty * (loads[cell] - usualLoads[cell]) + 1e-30);
            var rate = stepLength / (peak + 1e-9);
            for (var cell = first; cell < end; cell++)
                sum += prices[cell] = 1e-12 + prices[cell] / (1 + rate * (peak - usualLoads[cell]));
            var scale = 1 / sum;
            for (var cell = first; cell < end; cell++)
                pricesBefore[cell + 1] = pricesBefore[cell] + (prices[cell] *= scale);
        }
        pricesBefore.AsSpan(model.GaugeStarts[^1]).Fill(pricesBefore[model.GaugeStarts[^1]]);
    }
}
