using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>A demand in a <see cref="LoadModel"/>.</summary>
/// <param name="Place">Among the problem's demands.</param>
/// <param name="Width">
/// The channels that it takes on each link. With modes, the most that its first option takes on any.
/// </param>
/// <param name="Size">What is blocked if it is rejected.</param>
/// <param name="FirstRun">Where its runs start in <see cref="LoadModel.Runs"/>.</param>
internal readonly record struct ModelledDemand(CandidateSet Candidates, int Place, int Width, int Size, int FirstRun)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WidthIn(in LoadRow row) => row.Width == LoadRow.AsDemand ? Width : row.Width;
}

/// <summary>
/// A choice of one option for each demand, as loads in one flat array. It never changes, so searches, bounds and
/// integer programs share it. <see cref="Costing"/> is its plain twin.
/// </summary>
/// <remarks>
/// A <b>cell</b> is a link's load at one of its crests, and a <see cref="LoadRow"/> is a link's cells in order of time.
/// A <b>peak</b> is the highest cell of some neighbouring rows, and the cost is the sum of the peaks. Choices are the
/// numbers of options, in the order of <see cref="Demands"/>.
/// </remarks>
internal sealed class LoadModel
{
    // In the work of a sweep, a draw costs this many runs, and this many cells cost one.
    private const int RunsPerDraw = 4;
    private const int CellsPerRun = 32;

    public required LoadGoal Goal { get; init; }

    /// <summary>In the order in which a sweep is quickest.</summary>
    public required ModelledDemand[] Demands { get; init; }

    /// <summary>For each demand in turn, the crests that it covers on each link that it could use.</summary>
    public required IndexRange[] Runs { get; init; }

    /// <summary>
    /// The loads that no choice changes: fixed circuits, floors, and links that all a demand's options cross.
    /// </summary>
    public required int[] Base { get; init; }

    /// <summary>
    /// Peak p has the cells from <c>PeakStarts[p]</c> up to the next peak's. Later cells are only limited.
    /// </summary>
    public required int[] PeakStarts { get; init; }

    /// <summary>In the order of their cells.</summary>
    public required CellLimit[] Limits { get; init; }

    /// <summary>
    /// False if the input was so large that crests were left out. Costs are then too low, and bounds hold.
    /// </summary>
    public required bool IsComplete { get; init; }

    /// <summary>The share of a link's crests that a channel's window covers, on average.</summary>
    public required double Coverage { get; init; }

    /// <summary>The demands' mean width, with a few giants kept from swaying it.</summary>
    public required double UsualWidth { get; init; }

    public required int LargestWidth { get; init; }

    /// <summary>
    /// About how many channels one unit of a demand's size takes: 1 for a lightpath, and much less for a Gbit/s.
    /// </summary>
    public required double WidthPerSize { get; init; }

    public int Peaks => PeakStarts.Length - 1;

    public int Cells => Base.Length;

    /// <summary>The most rows that any demand's choice can change.</summary>
    public int MostRows => Demands.Select(demand => demand.Candidates.Rows.Length).DefaultIfEmpty().Max();

    /// <summary>Whether any choice changes a load.</summary>
    public bool HasChoice => Demands.Any(demand => demand.Candidates.Rows.Length > 0);

    /// <summary>Roughly what it takes to price every option of every demand once, in runs read.</summary>
    public long SweepWork => Demands.Sum(WorkOfDraw) + Peaks + Cells / CellsPerRun;

    public Range CellsOf(int peak) => PeakStarts[peak]..PeakStarts[peak + 1];

    /// <summary>The highest of a peak's cells, under some loads.</summary>
    public int HeightOf(int peak, ReadOnlySpan<int> loads) => Highest.Of(loads[CellsOf(peak)]);

    /// <summary>The cells that a demand loads in one of its candidates' rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IndexRange CellsOf(in ModelledDemand demand, in LoadRow row)
    {
        var run = Runs[demand.FirstRun + row.RunOffset];
        return new IndexRange(row.Start + run.First, run.Length);
    }

    /// <summary>Computes every cell's load from scratch.</summary>
    public void Fill(Span<int> loads, ReadOnlySpan<int> choices)
    {
        // Each cell first holds the change from the one before.
        loads.Clear();
        for (var index = 0; index < Demands.Length; index++)
        {
            ref readonly var demand = ref Demands[index];
            foreach (var place in demand.Candidates.RowsOf[choices[index]])
            {
                ref readonly var row = ref demand.Candidates.Rows[place];
                var cells = CellsOf(demand, row);
                loads[cells.First] += demand.WidthIn(row);
                loads[cells.End] -= demand.WidthIn(row);
            }
        }

        var load = 0;
        for (var cell = 0; cell < Cells; cell++)
        {
            load += loads[cell];
            loads[cell] = Base[cell] + load;
        }
    }

    public int[] LoadsOf(ReadOnlySpan<int> choices)
    {
        var loads = new int[Cells];
        Fill(loads, choices);
        return loads;
    }

    public Score ScoreOf(ReadOnlySpan<int> choices) => ScoreOf(choices, LoadsOf(choices));

    /// <summary>For a caller that has the choices' loads at hand.</summary>
    public Score ScoreOf(ReadOnlySpan<int> choices, ReadOnlySpan<int> loads) =>
        new(OverflowOf(loads), Goal.MayReject ? BlockedBy(choices) : 0, CostOf(loads));

    public long CostOf(ReadOnlySpan<int> loads)
    {
        var cost = 0L;
        for (var peak = 0; peak < Peaks; peak++)
            cost += HeightOf(peak, loads);
        return cost;
    }

    /// <summary>The choices that stand for options in the order of the problem's demands.</summary>
    /// <param name="options">
    /// Null for the first of each. Null among them is a rejection, and one that is no candidate becomes the first.
    /// </param>
    public int[] Encode(IReadOnlyList<RouteOption?>? options) =>
        options is null
            ? new int[Demands.Length]
            : [.. Demands.Select(each => each.Candidates.ChoiceOf(options[each.Place]))];

    /// <summary>The chosen options, in the order of the problem's demands. No choice may be a rejection.</summary>
    public RouteOption[] Decode(int[] choices) => [.. OptionsOf(choices).Select(option => option!)];

    /// <summary>The chosen circuits, without wavelengths, and the rejections.</summary>
    public Solution SolutionOf(Problem problem, int[] choices)
    {
        var circuits = new List<Circuit>();
        var rejections = new List<Rejection>();
        foreach (var (demand, option) in problem.Demands.Zip(OptionsOf(choices)))
        {
            if (option is null)
                rejections.Add(Problem.NoCapacity(demand));
            else
                circuits.Add(option.For(demand));
        }
        return new Solution(circuits, rejections);
    }

    private RouteOption?[] OptionsOf(int[] choices)
    {
        var options = new RouteOption?[Demands.Length];
        foreach (var (demand, choice) in Demands.Zip(choices))
            options[demand.Place] = choice == demand.Candidates.Rejection ? null : demand.Candidates.Options[choice];
        return options;
    }

    private long WorkOfDraw(ModelledDemand demand) =>
        RunsPerDraw + demand.Candidates.Rows.Length * (1L + Runs[demand.FirstRun].Length / CellsPerRun);

    private long BlockedBy(ReadOnlySpan<int> choices)
    {
        var blocked = 0L;
        for (var index = 0; index < choices.Length; index++)
            blocked += choices[index] == Demands[index].Candidates.Rejection ? Demands[index].Size : 0;
        return blocked;
    }

    private long OverflowOf(ReadOnlySpan<int> loads)
    {
        var overflow = 0L;
        foreach (var (cells, capacity) in Limits)
        {
            var limited = loads.Slice(cells.First, cells.Length);
            if (Highest.Of(limited) <= capacity)
                continue;
            foreach (var load in limited)
                overflow += Math.Max(0, load - capacity);
        }
        return overflow;
    }
}
