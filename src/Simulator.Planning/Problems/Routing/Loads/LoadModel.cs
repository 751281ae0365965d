using System.Runtime.CompilerServices;
using Simulator.Planning.Core;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// A choice of one option for each demand, as loads in one flat array of cells. It never changes, so searches, bounds and integer
/// programs share it. A <b>cell</b> is a link's load at one crest: an instant at which a maximal set of the demands that could use the
/// link is active. A <b>track</b> is a link's cells in time order, for one kind of load under one failure. A <b>gauge</b> is a stretch
/// of tracks whose highest cell is paid for, and the cost is the sum of the gauges' peaks.
/// </summary>
internal sealed class LoadModel
{
    /// <summary>In the order in which a sweep is quickest.</summary>
    public required Item[] Items { get; init; }

    /// <summary>For each item, the crests that it covers on each link of its menu.</summary>
    public required Run[] Runs { get; init; }

    /// <summary>The loads that no choice changes: fixed circuits, paid peaks, and links that all of a demand's options cross.</summary>
    public required int[] Base { get; init; }

    /// <summary>
    /// Gauge g has the cells from <c>GaugeStarts[g]</c> up to the next gauge's. Cells after the last gauge are only limited.
    /// </summary>
    public required int[] GaugeStarts { get; init; }

    /// <summary>The stretches of cells that must keep within a capacity, in rising order.</summary>
    public required Limit[] Limits { get; init; }

    /// <summary>
    /// False if the input was so large that only some of the crests were kept. Costs are then too low, and bounds still hold.
    /// </summary>
    public required bool IsComplete { get; init; }

    /// <summary>The share of a link's crests that a lightpath covers, on average.</summary>
    public required double Coverage { get; init; }

    /// <summary>Whether each item has one more choice after its options, which loads nothing.</summary>
    public required bool MayReject { get; init; }

    public int Gauges => GaugeStarts.Length - 1;

    public int Cells => Base.Length;

    /// <summary>The items' mean size in lightpaths, with a few giants kept from swaying it.</summary>
    public required double UsualSize { get; init; }

    public required int LargestSize { get; init; }

    /// <summary>Roughly what it takes to price every option of every item once, in runs read. A long run counts as several.</summary>
    public long SweepWork =>
        Items.Sum(item => 4 + item.Menu.Tracks.Length * (1L + Runs[item.FirstRun].Length / 32)) + Gauges + Cells / 32;

    public Range CellsOf(int gauge) => GaugeStarts[gauge]..GaugeStarts[gauge + 1];

    /// <summary>The cells that an item loads on one of its menu's tracks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Run CellsOf(in Item item, in Track track)
    {
        var run = Runs[item.FirstRun + track.Link];
        return new Run(track.Start + run.First, run.Length);
    }

    /// <summary>Computes every cell's load from scratch.</summary>
    public void Fill(Span<int> loads, ReadOnlySpan<int> choices)
    {
        loads.Clear();
        for (var index = 0; index < Items.Length; index++)
        {
            ref readonly var item = ref Items[index];
            foreach (var track in item.Menu.TracksOf[choices[index]])
            {
                var cells = CellsOf(item, item.Menu.Tracks[track]);
                loads[cells.First] += item.Size;
                loads[cells.End] -= item.Size;
            }
        }
        for (int cell = 0, load = 0; cell < Cells; cell++)
            loads[cell] = Base[cell] + (load += loads[cell]);
    }

    /// <param name="choices">Needed only where items may be rejected.</param>
    public Score Measure(ReadOnlySpan<int> loads, ReadOnlySpan<int> choices = default)
    {
        long overflow = 0, cost = 0, blocked = 0;
        for (var index = 0; MayReject && index < choices.Length; index++)
            blocked += choices[index] == Items[index].Menu.Options.Length ? Items[index].Size : 0;
        for (var gauge = 0; gauge < Gauges; gauge++)
            cost += Highest.Of(loads[CellsOf(gauge)]);
        foreach (var limit in Limits)
        {
            var cells = loads.Slice(limit.Cells.First, limit.Cells.Length);
            foreach (var load in Highest.Of(cells) > limit.Capacity ? cells : [])
                overflow += Math.Max(0, load - limit.Capacity);
        }
        return new Score(overflow, blocked, cost);
    }

    public int[] LoadsOf(ReadOnlySpan<int> choices)
    {
        var loads = new int[Cells];
        Fill(loads, choices);
        return loads;
    }

    /// <summary>The chosen options, in the order of the problem's demands.</summary>
    public RouteOption[] Decode(ReadOnlySpan<int> choices)
    {
        var options = new RouteOption[Items.Length];
        for (var index = 0; index < Items.Length; index++)
            options[Items[index].Demand] = Items[index].Menu.Options[choices[index]];
        return options;
    }

    /// <summary>
    /// The choices that stand for options in the order of the problem's demands. One that is not on the menu becomes the first.
    /// </summary>
    public int[] Encode(IReadOnlyList<RouteOption>? options) =>
        [.. Items.Select(item => options is null ? 0 : Math.Max(0, item.Menu.Options.IndexOf(options[item.Demand])))];
}

/// <summary>A demand as the search sees it.</summary>
/// <param name="Demand">Its place among the problem's demands.</param>
/// <param name="FirstRun">Where its runs start in <see cref="LoadModel.Runs"/>.</param>
internal readonly record struct Item(Menu Menu, int Demand, int Size, int FirstRun);

internal readonly record struct Limit(Run Cells, int Capacity);
