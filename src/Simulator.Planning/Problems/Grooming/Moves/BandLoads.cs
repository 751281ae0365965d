using Simulator.Planning.Core;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// The loads on a model's tracks, with each gauge's peak and, as in <see cref="SoftPeaks{TKernel}"/>, its soft maximum.
/// Tracks lie one after another, and each ends in a cell that holds what is paid for already.
/// </summary>
internal sealed class BandLoads
{
    /// <summary>Kernels read whole blocks, so the last cells belong to no track.</summary>
    private const int Padding = 16;

    /// <summary>In sharpness × bands. A larger step is priced as this one, and the weights that it touches are computed anew.</summary>
    private const double LargestStep = 60;

    private const int Unknown = -1;

    private readonly GroomingModel model;
    private readonly int width, links;
    private readonly int[] loads, peaks, levels, capacities;
    private readonly double[] weights, totals, highWater;

    /// <summary>The factors by which a weight changes, for each number of bands that may come or go.</summary>
    private readonly double[] up = new double[Limits.Wavelengths], down = new double[Limits.Wavelengths];

    private int largest;

    public BandLoads(GroomingModel model)
    {
        (this.model, width, links, capacities) = (model, model.Crests + 1, model.Network.LinkCount, model.Capacities);
        var gauges = links + model.Network.Nodes.Length;
        (loads, weights) = (new int[model.Tracks * width + Padding], new double[model.Tracks * width + Padding]);
        (peaks, levels, totals, highWater) = (new int[gauges], new int[gauges], new double[gauges], new double[gauges]);
        for (var track = 0; track < model.Tracks; track++)
            loads[track * width + model.Crests] = model.Floors[track];
        Array.Fill(peaks, Unknown);
        Changed = new ChangeList(gauges);
        Sharpen(0.01);
    }

    public double Sharpness { get; private set; }

    /// <summary>The bands above capacity, summed over all cells.</summary>
    public long Overflow { get; private set; }

    /// <summary>The gauges whose soft maximum has changed.</summary>
    public ChangeList Changed { get; }

    public int Peak(int gauge) => peaks[gauge] == Unknown ? peaks[gauge] = Highest.Of(loads.AsSpan(CellsOf(gauge))) : peaks[gauge];

    public double SoftPeak(int gauge) => levels[gauge] + PortableMath.Log(totals[gauge]) / Sharpness;

    /// <summary>Computes every weight anew, which also clears the rounding that moves have left.</summary>
    public void Sharpen(double to)
    {
        (Sharpness, up[0], down[0]) = (to, 1, 1);
        var factor = PortableMath.Exp(to);
        largest = (int)Math.Min(up.Length - 1, LargestStep / to);
        for (var bands = 1; bands < up.Length; bands++)
            (up[bands], down[bands]) = (bands <= largest ? up[bands - 1] * factor : 0, Math.Max(1e-200, down[bands - 1] / factor));
        for (var gauge = 0; gauge < totals.Length; gauge++)
            Reweigh(gauge);
    }

    /// <summary>What growing from one extent to a larger one would add to the soft maximum of a track's gauge.</summary>
    public double Rise(int track, Extent from, Extent to)
    {
        var start = track * width;
        var added = from.Bands == 0 ? Added(to.First, to.End, to.Bands)
            : Added(to.First, from.First, to.Bands) + Added(from.First, from.End, to.Bands - from.Bands)
                + Added(from.End, to.End, to.Bands);
        return PortableMath.Log(1 + added / totals[model.GaugeOf(track)]) / Sharpness;

        double Added(int first, int end, int bands) =>
            first == end || bands == 0 ? 0 : (up[Math.Min(bands, largest)] - 1) * VectorKernel.Sum(ref weights[start + first], end - first);
    }

    /// <summary>What the same growth would add to <see cref="Overflow"/>.</summary>
    public int Spill(int track, Extent from, Extent to) =>
        capacities[track] == int.MaxValue ? 0
        : from.Bands == 0 ? Spill(track, to.First, to.End, to.Bands)
        : Spill(track, to.First, from.First, to.Bands) + Spill(track, from.First, from.End, to.Bands - from.Bands)
            + Spill(track, from.End, to.End, to.Bands);

    /// <summary>A group on a lane changes its extent. One of the two extents holds the other.</summary>
    public void Change(Lane lane, Extent from, Extent to)
    {
        if (from == to)
            return;
        var grows = to.Bands != 0 && from.Around(to) == to;
        var (inner, outer, sign) = grows ? (from, to, 1) : (to, from, -1);
        inner = inner.Bands == 0 ? outer with { Bands = 0 } : inner;
        var isHuge = outer.Bands - (inner.Crests == outer.Crests ? inner.Bands : 0) > largest;
        foreach (var track in lane.Tracks)
        {
            var gauge = model.GaugeOf(track);
            Shift(track, gauge, outer.First, inner.First, sign * outer.Bands);
            Shift(track, gauge, inner.First, inner.End, sign * (outer.Bands - inner.Bands));
            Shift(track, gauge, inner.End, outer.End, sign * outer.Bands);
            peaks[gauge] = Unknown;
            Changed.Add(gauge);

            // A total that has fallen far holds little but the rounding of its larger past.
            if (isHuge || totals[gauge] < 1e-8 * highWater[gauge] || totals[gauge] > 1e40)
                Reweigh(gauge);
        }
    }

    private Range CellsOf(int gauge) =>
        gauge < links ? (gauge * width)..((gauge + 1) * width) : ((2 * gauge - links) * width)..((2 * gauge - links + 2) * width);

    /// <summary>What some more bands would add to the overflow or, if negative, what taking them away would add.</summary>
    private int Spill(int track, int first, int end, int bands) =>
        Math.Sign(bands) * VectorKernel.Excess(
            ref loads[track * width + first], end - first, capacities[track] - Math.Max(bands, 0), Math.Abs(bands));

    private void Shift(int track, int gauge, int first, int end, int bands)
    {
        if (first == end || bands == 0)
            return;
        var (cell, step) = (track * width + first, Math.Min(Math.Abs(bands), largest));
        var factor = bands > 0 ? up[step] : down[step];
        Overflow += capacities[track] == int.MaxValue ? 0 : Spill(track, first, end, bands);
        totals[gauge] += (factor - 1) * VectorKernel.Sum(ref weights[cell], end - first);
        highWater[gauge] = double.MaxNative(highWater[gauge], totals[gauge]);
        VectorKernel.Shift(ref loads[cell], ref weights[cell], end - first, bands, factor);
    }

    private void Reweigh(int gauge)
    {
        var (first, length) = CellsOf(gauge).GetOffsetAndLength(loads.Length);
        var level = levels[gauge] = Peak(gauge);
        for (var cell = first; cell < first + length; cell++)
            weights[cell] = down[Math.Min(level - loads[cell], down.Length - 1)];
        highWater[gauge] = totals[gauge] = VectorKernel.Sum(ref weights[first], length);
        Changed.Add(gauge);
    }
}
