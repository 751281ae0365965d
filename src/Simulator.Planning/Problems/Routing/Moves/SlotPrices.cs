using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// <see cref="OptionPrices{TKernel}"/> for a demand whose rows have widths of their own. Several of its rows may then
/// lie on the same cells, one for each width that some option has there.
/// </summary>
internal sealed class SlotPrices<TKernel>(LoadModel model, ChosenLoads<TKernel> loads)
    where TKernel : struct, IKernel
{
    private readonly SoftPeaks<TKernel> peaks = loads.Peaks;
    private readonly double[] with = OptionPrices<TKernel>.Scratch(model);
    private readonly double[] without = OptionPrices<TKernel>.Scratch(model);
    private readonly double[] ofRow = OptionPrices<TKernel>.Scratch(model);
    private readonly double[] peakWithout = new double[model.Peaks];

    /// <summary>For each row, the width that the held option has on its cells.</summary>
    private readonly int[] heldWidths = new int[model.MostRows];

    /// <summary>
    /// Adds each option's soft cost, and a price for each slot that it would put above a capacity at each crest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in ModelledDemand demand, int held, double overflowPrice, Span<double> totals)
    {
        var candidates = demand.Candidates;
        NoteHeldWidths(candidates, held);
        WeighRows(demand, held);

        var contributions = candidates.Contributions;
        for (var place = 0; place < contributions.Length; place++)
        {
            var added = 0.0;
            foreach (var row in contributions[place].Rows.AsSpan())
                added += ofRow[row];

            without[place] = peakWithout[contributions[place].Peak];
            with[place] = without[place] + added;
        }

        TKernel.LogRatios(ref with[0], ref without[0], contributions.Length);
        var masks = candidates.ContributionMasks;
        OptionPrices<TKernel>.AddToOptions(totals, candidates.Choices, with, masks, contributions.Length);
        if (candidates.IsLimited)
            AddOverflow(demand, overflowPrice, totals);
    }

    private void NoteHeldWidths(CandidateSet candidates, int held)
    {
        var rows = candidates.Rows;
        Array.Clear(heldWidths, 0, rows.Length);
        foreach (var own in candidates.RowsOf[held])
        {
            var place = own;
            while (place > 0 && rows[place - 1].Start == rows[own].Start)
                place--;

            for (; place < rows.Length && rows[place].Start == rows[own].Start; place++)
                heldWidths[place] = rows[own].Width;
        }
    }

    /// <summary>Finds each peak's total without the demand, and what each priced row would add to that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighRows(in ModelledDemand demand, int held)
    {
        var candidates = demand.Candidates;
        foreach (var peak in candidates.Peaks)
            peakWithout[peak] = peaks.Totals[peak];

        var rows = candidates.Rows;
        var sumWithout = 0.0;
        for (var place = 0; place < rows.Length && rows[place].IsPriced; place++)
        {
            ref readonly var row = ref rows[place];
            if (place == 0 || rows[place - 1].Start != row.Start)
            {
                var cells = model.CellsOf(demand, row);
                var sum = peaks.WeightOf(cells.First, cells.End);
                sumWithout = sum * peaks.StepOf(heldWidths[place]).Down;
                peakWithout[row.Peak] += sumWithout - sum;
            }

            ofRow[place] = sumWithout * (peaks.StepOf(row.Width).Up - 1);
        }

        foreach (var peak in candidates.Peaks)
        {
            if (peakWithout[peak] < peaks.Totals[peak] * WeightStep.Residue)
                peakWithout[peak] = loads.TotalWithout(peak, demand, held);
        }
    }

    private void AddOverflow(in ModelledDemand demand, double price, Span<double> totals)
    {
        var candidates = demand.Candidates;
        var rows = candidates.Rows;
        for (var place = 0; place < rows.Length; place++)
        {
            ref readonly var row = ref rows[place];
            var cells = model.CellsOf(demand, row);
            ofRow[place] = 0;
            if (!row.IsLimited)
                continue;

            // The loads include what the demand holds there now.
            var level = row.Capacity - row.Width + heldWidths[place];
            ofRow[place] = price * TKernel.Excess(ref peaks.Loads[cells.First], cells.Length, level, row.Width);
        }

        OptionPrices<TKernel>.AddToOptions(totals, candidates.Choices, ofRow, candidates.RowMasks, rows.Length);
    }
}
