using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// What each option of an item would add to the soft cost if the item were taken out first, times the sharpness. Nothing is taken out:
/// the weights of the option that it holds are scaled down on the way. This is the search's inner loop, and it allocates nothing.
/// </summary>
internal sealed class OptionPrices<TKernel>(LoadModel model, SoftPeaks<TKernel> peaks) where TKernel : struct, IKernel
{
    private readonly double[] sums = Scratch(model), with = Scratch(model), without = Scratch(model);
    private readonly double[] others = new double[model.Gauges];

    /// <summary>Adds each option's price to its total. There must be room for whole blocks of totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSoftCost(in Item item, int held, Span<double> totals)
    {
        var terms = item.Menu.IsPlain ? WeighTracks(item, held) : WeighTerms(item, held);
        TKernel.LogRatios(ref with[0], ref without[0], terms);
        AddToOptions(totals, item.Menu, with, item.Menu.TermMasks, terms);
    }

    /// <summary>Adds a price for each lightpath that an option would put above a capacity, at each crest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOverflow(in Item item, int held, double price, Span<double> totals)
    {
        var (tracks, bit) = (item.Menu.Tracks, Menu.BitOf(held));
        var masks = item.Menu.TrackMasksAround(held);
        for (var place = 0; place < tracks.Length; place++)
        {
            var (cells, capacity) = (model.CellsOf(item, tracks[place]), tracks[place].Capacity);
            var level = capacity - item.Size * (~masks[place] >> bit & 1);
            sums[place] = capacity == int.MaxValue
                ? 0
                : price * TKernel.Excess(ref peaks.Loads[cells.First], cells.Length, level, item.Size);
        }
        AddToOptions(totals, item.Menu, sums, item.Menu.TrackMasks, tracks.Length);
    }

    private static double[] Scratch(LoadModel model)
    {
        var longest = model.Items.Select(item => Math.Max(item.Menu.Tracks.Length, item.Menu.Terms.Length)).DefaultIfEmpty().Max();
        return [.. Enumerable.Repeat(1.0, longest + Menu.Block)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToOptions(Span<double> totals, Menu menu, double[] prices, byte[] masks, int count)
    {
        for (int first = 0, option = 0; option < menu.Choices; first += count, option += Menu.Block)
            TKernel.AddMasked(ref totals[option], ref prices[0], ref masks[first], count);
    }

    /// <summary>Finds the total of each track's gauge with the item and without it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WeighTracks(in Item item, int held)
    {
        var tracks = item.Menu.Tracks;
        ref var runs = ref model.Runs[item.FirstRun];
        ref var weights = ref peaks.Weights[0];
        ref var gaugeTotals = ref peaks.Totals[0];
        ref var trackSums = ref with[0];
        ref var trackTotals = ref without[0];
        for (var place = 0; place < tracks.Length; place++)
        {
            ref readonly var track = ref tracks[place];
            var run = Unsafe.Add(ref runs, track.Link);
            Unsafe.Add(ref trackSums, place) = TKernel.Sum(ref Unsafe.Add(ref weights, track.Start + run.First), run.Length);
            Unsafe.Add(ref trackTotals, place) = Unsafe.Add(ref gaugeTotals, track.Gauge);
        }

        ref var masks = ref MemoryMarshal.GetReference(item.Menu.TrackMasksAround(held));
        var isLost = TKernel.Split(ref trackSums, ref trackTotals, ref masks, Menu.BitOf(held), peaks.StepOf(item.Size), tracks.Length);
        for (var place = 0; isLost && place < tracks.Length; place++)
        {
            if (without[place] < with[place] * Step.Residue && (Unsafe.Add(ref masks, place) >> Menu.BitOf(held) & 1) == 1)
                without[place] = peaks.TotalWithout(tracks[place].Gauge, item, held);
        }
        return tracks.Length;
    }

    /// <summary>The same for each term, where a gauge has several of the item's tracks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WeighTerms(in Item item, int held)
    {
        var (menu, step) = (item.Menu, peaks.StepOf(item.Size));
        var (tracks, terms, sums, others, totals) = (menu.Tracks, menu.Terms, this.sums, this.others, peaks.Totals);
        ref var runs = ref model.Runs[item.FirstRun];
        ref var weights = ref peaks.Weights[0];
        for (var place = 0; place < tracks.Length && tracks[place].Gauge != Track.Unpriced; place++)
        {
            var run = Unsafe.Add(ref runs, tracks[place].Link);
            sums[place] = TKernel.Sum(ref Unsafe.Add(ref weights, tracks[place].Start + run.First), run.Length);
        }

        foreach (var gauge in menu.Gauges)
            others[gauge] = totals[gauge];
        foreach (var place in menu.TracksOf[held])
        {
            if (tracks[place].Gauge is var gauge && gauge == Track.Unpriced)
                break;
            others[gauge] += sums[place] * (step.Down - 1);
            sums[place] *= step.Down;
        }
        foreach (var gauge in menu.Gauges)
        {
            if (others[gauge] < totals[gauge] * Step.Residue)
                others[gauge] = peaks.TotalWithout(gauge, item, held);
        }

        for (var place = 0; place < terms.Length; place++)
        {
            var sum = 0.0;
            foreach (var track in terms[place].Tracks)
                sum += sums[track];
            without[place] = others[terms[place].Gauge];
            with[place] = without[place] + sum * (step.Up - 1);
        }
        return terms.Length;
    }
}
