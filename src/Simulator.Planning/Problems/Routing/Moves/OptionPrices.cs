using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// What each option of a demand would add to the soft cost if the demand were taken out first, times the sharpness.
/// Nothing is taken out: the weights of the option that it holds are scaled down on the way. This is the search's inner
/// loop, and it allocates nothing.
/// </summary>
/// <remarks>
/// A <see cref="Contribution"/> costs the logarithm of its peak's total with the demand over that without it. The two
/// totals stand at its place in two arrays, and its mask then adds the price to the options that have it.
/// </remarks>
internal sealed class OptionPrices<TKernel>(LoadModel model, ChosenLoads<TKernel> loads)
    where TKernel : struct, IKernel
{
    private readonly SoftPeaks<TKernel> peaks = loads.Peaks;
    private readonly double[] with = Scratch(model);
    private readonly double[] without = Scratch(model);
    private readonly double[] ofRow = Scratch(model);
    private readonly double[] peakWithout = new double[model.Peaks];

    /// <summary>Adds each option's price to its total. There must be room for whole blocks of totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSoftCost(in ModelledDemand demand, int held, Span<double> totals)
    {
        var candidates = demand.Candidates;
        var count = candidates.HasRowPerPeak ? WeighRows(demand, held) : WeighContributions(demand, held);
        TKernel.LogRatios(ref with[0], ref without[0], count);
        AddToOptions(totals, candidates.Choices, with, candidates.ContributionMasks, count);
    }

    /// <summary>Adds a price for each channel that an option would put above a capacity, at each crest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOverflow(in ModelledDemand demand, int held, double price, Span<double> totals)
    {
        var rows = demand.Candidates.Rows;
        var masks = demand.Candidates.RowMasksAround(held);
        var heldBit = CandidateSet.BitOf(held);
        for (var place = 0; place < rows.Length; place++)
        {
            ref readonly var row = ref rows[place];
            if (!row.IsLimited)
            {
                ofRow[place] = 0;
                continue;
            }

            // Where the demand is not yet in the row, it would overflow from a level that is lower by its width.
            var absent = (~masks[place] >> heldBit) & 1;
            var level = row.Capacity - demand.Width * absent;
            var cells = model.CellsOf(demand, row);
            ofRow[place] = price * TKernel.Excess(ref peaks.Loads[cells.First], cells.Length, level, demand.Width);
        }
        AddToOptions(totals, demand.Candidates.Choices, ofRow, demand.Candidates.RowMasks, rows.Length);
    }

    /// <summary>It is filled with ones, since a kernel takes the logarithms of whole blocks.</summary>
    public static double[] Scratch(LoadModel model)
    {
        var contributions = model.Demands.Select(demand => demand.Candidates.Contributions.Length);
        var longest = contributions.Append(model.MostRows).Max();
        return [.. Enumerable.Repeat(1.0, longest + IKernel.Lanes)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddToOptions(Span<double> totals, int choices, double[] prices, byte[] masks, int count)
    {
        var firstMask = 0;
        for (var option = 0; option < choices; option += IKernel.Lanes)
        {
            TKernel.AddMasked(ref totals[option], ref prices[0], ref masks[firstMask], count);
            firstMask += count;
        }
    }

    /// <summary>Finds the two totals of each row, where each is a contribution. Returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WeighRows(in ModelledDemand demand, int held)
    {
        var rows = demand.Candidates.Rows;
        ref var runs = ref model.Runs[demand.FirstRun];
        ref var weights = ref peaks.Weights[0];
        ref var peakTotals = ref peaks.Totals[0];
        ref var sums = ref with[0];
        ref var totals = ref without[0];
        for (var place = 0; place < rows.Length; place++)
        {
            ref readonly var row = ref rows[place];
            var run = Unsafe.Add(ref runs, row.RunOffset);
            Unsafe.Add(ref sums, place) = TKernel.Sum(ref Unsafe.Add(ref weights, row.Start + run.First), run.Length);
            Unsafe.Add(ref totals, place) = Unsafe.Add(ref peakTotals, row.Peak);
        }

        ref var masks = ref MemoryMarshal.GetReference(demand.Candidates.RowMasksAround(held));
        var step = peaks.StepOf(demand.Width);
        if (TKernel.Split(ref sums, ref totals, ref masks, CandidateSet.BitOf(held), step, rows.Length))
            AddUpLostTotals(demand, held);
        return rows.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUpLostTotals(in ModelledDemand demand, int held)
    {
        foreach (var place in demand.Candidates.RowsOf[held])
        {
            if (without[place] < with[place] * WeightStep.Residue)
                without[place] = loads.TotalWithout(demand.Candidates.Rows[place].Peak, demand, held);
        }
    }

    /// <summary>
    /// Finds the two totals of each contribution, where a peak has several rows. Returns their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WeighContributions(in ModelledDemand demand, int held)
    {
        var step = peaks.StepOf(demand.Width);
        var sums = ofRow;
        SumRows(demand, sums);
        TakeOut(demand, held, step.Down, sums);

        var contributions = demand.Candidates.Contributions;
        for (var place = 0; place < contributions.Length; place++)
        {
            var sum = 0.0;
            foreach (var row in contributions[place].Rows.AsSpan())
                sum += sums[row];
            var total = peakWithout[contributions[place].Peak];
            without[place] = total;
            with[place] = total + sum * (step.Up - 1);
        }
        return contributions.Length;
    }

    /// <summary>Sums the weights that the demand covers in each priced row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumRows(in ModelledDemand demand, double[] sums)
    {
        var rows = demand.Candidates.Rows;
        ref var runs = ref model.Runs[demand.FirstRun];
        ref var weights = ref peaks.Weights[0];
        for (var place = 0; place < rows.Length && rows[place].IsPriced; place++)
        {
            var run = Unsafe.Add(ref runs, rows[place].RunOffset);
            sums[place] = TKernel.Sum(ref Unsafe.Add(ref weights, rows[place].Start + run.First), run.Length);
        }
    }

    /// <summary>Scales the held rows' sums down, and finds each peak's total without the demand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeOut(in ModelledDemand demand, int held, double down, double[] sums)
    {
        var candidates = demand.Candidates;
        var totals = peaks.Totals;
        var left = peakWithout;
        foreach (var peak in candidates.Peaks)
            left[peak] = totals[peak];

        foreach (var place in candidates.RowsOf[held])
        {
            ref readonly var row = ref candidates.Rows[place];
            if (!row.IsPriced)
                break;
            left[row.Peak] += sums[place] * (down - 1);
            sums[place] *= down;
        }

        foreach (var peak in candidates.Peaks)
        {
            if (left[peak] < totals[peak] * WeightStep.Residue)
                left[peak] = loads.TotalWithout(peak, demand, held);
        }
    }
}
