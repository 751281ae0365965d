using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// The loads in a model's <see cref="BandRows"/>, with their peaks and their overflow, as groups grow and shrink. The
/// rows lie one after another in the cells of <see cref="SoftPeaks{TKernel}"/>, and each ends in a cell that holds its
/// floor.
/// </summary>
internal sealed class BandLoads
{
    /// <summary>So soft that the first groups can all be added with no weight leaving its range.</summary>
    private const double FirstSharpness = 0.01;

    private readonly BandRows rows;
    private readonly int rowLength;
    private readonly int[] capacities;
    private readonly SoftPeaks<VectorKernel> soft;

    /// <summary>Null from when a peak's loads change until it is next asked for.</summary>
    private readonly int?[] highestLoads;

    public BandLoads(GroomingModel model)
    {
        rows = model.Rows;
        rowLength = model.CrestCount + 1;
        capacities = model.Capacities;
        highestLoads = new int?[rows.Peaks];
        Changed = new DirtySet(rows.Peaks);

        int[] starts = [.. Enumerable.Range(0, rows.Peaks + 1).Select(peak => rows.FirstRowOf(peak) * rowLength)];
        soft = new SoftPeaks<VectorKernel>(starts, starts[^1] + IKernel.Padding, Limits.Wavelengths);
        for (var row = 0; row < rows.Count; row++)
            soft.Loads[row * rowLength + model.CrestCount] = model.Floors[rows.PeakOf(row)];
        Sharpen(FirstSharpness);
    }

    public double Sharpness => soft.Sharpness;

    /// <summary>The bands above capacity, summed over all cells.</summary>
    public long Overflow { get; private set; }

    /// <summary>The peaks whose soft maximum has changed.</summary>
    public DirtySet Changed { get; }

    public int HighestLoad(int peak)
    {
        ref var known = ref highestLoads[peak];
        known ??= soft.HighestLoad(peak);
        return known.Value;
    }

    public double SoftMaximum(int peak) => soft.SoftMaximum(peak);

    /// <inheritdoc cref="SoftPeaks{TKernel}.Sharpen"/>
    public void Sharpen(double sharpness)
    {
        soft.Sharpen(sharpness);
        for (var peak = 0; peak < rows.Peaks; peak++)
            Changed.Add(peak);
    }

    /// <summary>What growing from one extent to a larger one would add to the soft maximum of a row's peak.</summary>
    public double Rise(int row, GroupExtent from, GroupExtent to)
    {
        var added = from.IsEmpty
            ? AddedWeight(row, to.First, to.End, to.Bands)
            : AddedWeight(row, to.First, from.First, to.Bands)
                + AddedWeight(row, from.First, from.End, to.Bands - from.Bands)
                + AddedWeight(row, from.End, to.End, to.Bands);
        return PortableMath.Log(1 + added / soft.Totals[rows.PeakOf(row)]) / soft.Sharpness;
    }

    /// <summary>What the same growth would add to <see cref="Overflow"/>.</summary>
    public int AddedOverflow(int row, GroupExtent from, GroupExtent to)
    {
        if (!IsLimited(row))
            return 0;
        if (from.IsEmpty)
            return AddedOverflow(row, to.First, to.End, to.Bands);
        return AddedOverflow(row, to.First, from.First, to.Bands)
            + AddedOverflow(row, from.First, from.End, to.Bands - from.Bands)
            + AddedOverflow(row, from.End, to.End, to.Bands);
    }

    /// <summary>A group on a subpath changes its extent. One of the two extents holds the other.</summary>
    public void Change(Subpath subpath, GroupExtent from, GroupExtent to)
    {
        if (from == to)
            return;

        var grows = !to.IsEmpty && from.Around(to) == to;
        var sign = grows ? 1 : -1;
        var (inner, outer) = grows ? (from, to) : (to, from);
        if (inner.IsEmpty)
            inner = outer with { Bands = 0 };

        var largestChange = inner.Crests == outer.Crests ? outer.Bands - inner.Bands : outer.Bands;
        var isCapped = soft.IsCapped(largestChange);
        foreach (var row in subpath.Rows)
        {
            var peak = rows.PeakOf(row);
            Shift(row, peak, outer.First, inner.First, sign * outer.Bands);
            Shift(row, peak, inner.First, inner.End, sign * (outer.Bands - inner.Bands));
            Shift(row, peak, inner.End, outer.End, sign * outer.Bands);
            soft.Mend(peak, isCapped);
            highestLoads[peak] = null;
            Changed.Add(peak);
        }
    }

    private bool IsLimited(int row) => capacities[row] != int.MaxValue;

    private double AddedWeight(int row, int first, int end, int bands)
    {
        if (first == end || bands == 0)
            return 0;
        var start = row * rowLength;
        return (soft.StepOf(bands).Up - 1) * soft.WeightOf(start + first, start + end);
    }

    /// <param name="bands">Negative for bands that are taken away.</param>
    private int AddedOverflow(int row, int first, int end, int bands)
    {
        var level = capacities[row] - Math.Max(bands, 0);
        var excess = VectorKernel.Excess(ref soft.Loads[row * rowLength + first], end - first, level, Math.Abs(bands));
        return Math.Sign(bands) * excess;
    }

    private void Shift(int row, int peak, int first, int end, int bands)
    {
        if (first == end || bands == 0)
            return;
        if (IsLimited(row))
            Overflow += AddedOverflow(row, first, end, bands);

        var step = soft.StepOf(Math.Abs(bands));
        soft.Shift(peak, new IndexRange(row * rowLength + first, end - first), bands, bands > 0 ? step.Up : step.Down);
    }
}
