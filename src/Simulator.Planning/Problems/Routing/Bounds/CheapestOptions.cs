using System.Runtime.CompilerServices;

namespace Simulator.Planning.Problems.Routing;

/// <summary>The loads of a model's demands, each on its cheapest option.</summary>
internal sealed class CheapestOptions(LoadModel model) : IPricedLoads
{
    private readonly double[] rowPrices = new double[model.MostRows];
    private readonly int[] cheapest = new int[model.Demands.Length];

    public int[] PeakStarts => model.PeakStarts;

    public int Cells => model.Cells;

    public long Work => model.SweepWork;

    public void FillCheapest(int[] loads, double[] pricesBefore)
    {
        for (var index = 0; index < cheapest.Length; index++)
            cheapest[index] = CheapestOption(model.Demands[index], pricesBefore);
        model.Fill(loads, cheapest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CheapestOption(in ModelledDemand demand, double[] pricesBefore)
    {
        var candidates = demand.Candidates;
        for (var place = 0; place < candidates.Rows.Length; place++)
        {
            ref readonly var row = ref candidates.Rows[place];
            var cells = model.CellsOf(demand, row);

            // A width that all of a demand's rows have in common cannot change which option is the cheapest.
            var width = row.Width == LoadRow.AsDemand ? 1 : row.Width;
            rowPrices[place] = (pricesBefore[cells.End] - pricesBefore[cells.First]) * width;
        }

        var best = 0;
        var lowest = double.PositiveInfinity;
        for (var option = 0; option < candidates.Options.Length; option++)
        {
            var price = 0.0;
            foreach (var place in candidates.RowsOf[option])
                price += rowPrices[place];
            if (price < lowest)
            {
                best = option;
                lowest = price;
            }
        }
        return best;
    }
}
