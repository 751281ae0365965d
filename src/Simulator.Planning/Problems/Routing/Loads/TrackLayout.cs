using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Routing;

/// <summary>What a model prices and what it limits.</summary>
/// <param name="Objective"><see cref="Objective.Congestion"/> prices the highest load of all. Anything else prices channels.</param>
/// <param name="Capacity">What each link's load must keep within. Null is no limit.</param>
internal readonly record struct Goal(Objective Objective, Func<Link, int>? Capacity = null);

/// <summary>
/// Gives each link its tracks, and each track its cells. For channels, gauge 2n is link n's working load, and the next is its spare
/// load, with a track for each failure that could call on a shared backup there. Congestion and capacity need the two loads together,
/// again for each failure. A gauge's first cell belongs to no track: it holds what is paid for already.
/// </summary>
internal sealed class TrackLayout
{
    private readonly Sheaf[] working, spare, total;
    private readonly int[]?[] failures;
    private readonly int[] crests;
    private readonly List<int> gaugeStarts = [];
    private readonly List<Limit> limits = [];

    /// <param name="failures">For each link that may hold a backup, the failures that may call on a shared one there, in rising
    /// order.</param>
    public TrackLayout(Goal goal, LinkCrests crests, int[]?[] failures, Occupancy @fixed, CostModel costs)
    {
        (this.failures, this.crests) = (failures, crests.Counts);
        (working, spare, total) = (new Sheaf[failures.Length], new Sheaf[failures.Length], new Sheaf[failures.Length]);
        Link[] links = [.. Enumerable.Range(0, failures.Length).Select(index => new Link(index))];
        var capacities = Array.ConvertAll(links, link =>
            goal.Capacity?.Invoke(link) is { } most && most < crests.MostLoad[link.Index] ? most : int.MaxValue);

        if (goal.Objective == Objective.Congestion)
        {
            var gauge = OpenGauge(costs.Congestion(@fixed));
            for (var link = 0; link < links.Length; link++)
                total[link] = Allot(link, Scenarios(link), gauge, capacities[link]);
            gaugeStarts.Add(Cells);
            return;
        }

        for (var link = 0; link < links.Length; link++)
        {
            var hasBackups = failures[link] is not null;
            working[link] = Allot(link, 1, OpenGauge(costs.WorkingChannels(@fixed, links[link])), hasBackups ? int.MaxValue : capacities[link]);
            spare[link] = Allot(link, hasBackups ? Scenarios(link) : 0, OpenGauge(costs.SpareChannels(@fixed, links[link])), int.MaxValue);
        }
        gaugeStarts.Add(Cells);
        for (var link = 0; link < links.Length; link++)
        {
            if (failures[link] is not null && capacities[link] < int.MaxValue)
                total[link] = Allot(link, Scenarios(link), Track.Unpriced, capacities[link]);
        }
    }

    public int Cells { get; private set; }

    public IReadOnlyList<int> GaugeStarts => gaugeStarts;

    /// <summary>What each gauge costs at the least.</summary>
    public List<int> Floors { get; } = [];

    public IReadOnlyList<Limit> Limits => limits;

    /// <summary>No fewer cells than a layout would have.</summary>
    public static long MostCells(Goal goal, LinkCrests crests, int[]?[] failures) =>
        failures.Index().Sum(link =>
            crests.Counts[link.Index] * (1 + (link.Item is null ? 0 : Math.Max(1L, link.Item.Length) * (goal.Capacity is null ? 1 : 2))));

    /// <summary>Adds the tracks that a hold on a link loads.</summary>
    /// <param name="place">What the tracks are to give as their <see cref="Track.Link"/>.</param>
    /// <param name="calledOnBy">As in <see cref="Hold"/>.</param>
    public void AddTracks(List<Track> tracks, Link link, int place, bool isBackup, int[]? calledOnBy)
    {
        foreach (var sheaf in (ReadOnlySpan<Sheaf>)[isBackup ? spare[link.Index] : working[link.Index], total[link.Index]])
        {
            for (var index = 0; sheaf.Tracks > 0 && index < (calledOnBy?.Length ?? sheaf.Tracks); index++)
            {
                var scenario = calledOnBy is null ? index : Array.BinarySearch(failures[link.Index]!, calledOnBy[index]);
                tracks.Add(new Track(sheaf.Start + scenario * crests[link.Index], place, sheaf.Gauge, sheaf.Capacity));
            }
        }
    }

    private int Scenarios(int link) => Math.Max(1, failures[link]?.Length ?? 0);

    private int OpenGauge(int floor)
    {
        gaugeStarts.Add(Cells++);
        Floors.Add(floor);
        return Floors.Count - 1;
    }

    private Sheaf Allot(int link, int tracks, int gauge, int capacity)
    {
        var cells = new Run(Cells, tracks * crests[link]);
        if (capacity < int.MaxValue)
            limits.Add(new Limit(cells, capacity));
        Cells = cells.End;
        return new Sheaf(cells.First, tracks, gauge, capacity);
    }

    /// <summary>A link's tracks of one kind, one after another.</summary>
    private readonly record struct Sheaf(int Start, int Tracks, int Gauge, int Capacity);
}
