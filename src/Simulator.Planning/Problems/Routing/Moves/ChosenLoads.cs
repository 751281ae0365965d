using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>The loads and the soft peaks of one choice of options, kept up to date as demands move.</summary>
internal sealed class ChosenLoads<TKernel>(LoadModel model)
    where TKernel : struct, IKernel
{
    public SoftPeaks<TKernel> Peaks { get; } = new(model.PeakStarts, model.Cells, model.LargestWidth);

    /// <summary>Takes a demand out of the rows of one option, and puts it in those of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(in ModelledDemand demand, int from, int to)
    {
        var step = Peaks.StepOf(demand.Width);
        var isWorn = Shift(demand, to, unlessIn: from, demand.Width, step.Up);
        isWorn |= Shift(demand, from, unlessIn: to, -demand.Width, step.Down);

        var isCapped = Peaks.IsCapped(demand.Width);
        if (!isWorn && !isCapped)
            return;
        foreach (var peak in demand.Candidates.Peaks)
            Peaks.Mend(peak, isCapped);
    }

    /// <summary><see cref="Move"/>, for a demand whose rows have widths of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveSlots(in ModelledDemand demand, int from, int to)
    {
        ShiftSlots(demand, to, unlessIn: from, sign: 1);
        ShiftSlots(demand, from, unlessIn: to, sign: -1);
    }

    /// <summary>
    /// A peak's total without a demand that holds an option. It is added up from the weights, for when a subtraction
    /// would leave only rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public double TotalWithout(int peak, in ModelledDemand demand, int held)
    {
        var total = 0.0;
        var next = model.PeakStarts[peak];
        foreach (var place in demand.Candidates.RowsOf[held])
        {
            ref readonly var row = ref demand.Candidates.Rows[place];
            if (row.Peak != peak)
                continue;
            var cells = model.CellsOf(demand, row);
            var down = Peaks.StepOf(demand.WidthIn(row)).Down;
            total += Peaks.WeightOf(next, cells.First) + Peaks.WeightOf(cells.First, cells.End) * down;
            next = cells.End;
        }
        return total + Peaks.WeightOf(next, model.PeakStarts[peak + 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ShiftSlots(in ModelledDemand demand, int option, int unlessIn, int sign)
    {
        var masks = demand.Candidates.RowMasksAround(unlessIn);
        foreach (var place in demand.Candidates.RowsOf[option])
        {
            if (CandidateSet.IsIn(masks[place], unlessIn))
                continue;

            ref readonly var row = ref demand.Candidates.Rows[place];
            var cells = model.CellsOf(demand, row);
            if (!row.IsPriced)
            {
                Peaks.ShiftUnpriced(cells, sign * row.Width);
                continue;
            }

            var step = Peaks.StepOf(row.Width);
            var isWorn = Peaks.Shift(row.Peak, cells, sign * row.Width, sign > 0 ? step.Up : step.Down);
            if (isWorn || Peaks.IsCapped(row.Width))
                Peaks.Mend(row.Peak, Peaks.IsCapped(row.Width));
        }
    }

    /// <summary>
    /// Changes the rows that one option has and another has not. Returns whether some peak needs mending.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Shift(in ModelledDemand demand, int option, int unlessIn, int change, double factor)
    {
        var candidates = demand.Candidates;
        var masks = candidates.RowMasksAround(unlessIn);
        var isWorn = false;
        foreach (var place in candidates.RowsOf[option])
        {
            if (CandidateSet.IsIn(masks[place], unlessIn))
                continue;

            ref readonly var row = ref candidates.Rows[place];
            var cells = model.CellsOf(demand, row);
            if (row.IsPriced)
                isWorn |= Peaks.Shift(row.Peak, cells, change, factor);
            else
                Peaks.ShiftUnpriced(cells, change);
        }
        return isWorn;
    }
}
