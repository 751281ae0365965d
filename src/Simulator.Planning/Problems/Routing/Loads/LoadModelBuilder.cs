using Simulator.Planning.Costs;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Routing;

/// <summary>Turns a problem into a <see cref="LoadModel"/>.</summary>
internal static class LoadModelBuilder
{
    /// <summary>A search takes 12 bytes for a cell in each chain. Past this many, crests are left out.</summary>
    private const int MostCells = 12_000_000;

    /// <summary>The cells of about this many demands fit in the processor's cache.</summary>
    private const int DemandsInChunk = 25_000;

    /// <summary>Towards the usual width, no demand counts as more than this many times the median.</summary>
    private const int GiantFactor = 8;

    /// <param name="options">For each of the problem's demands. Equal lists should be the same array.</param>
    /// <exception cref="DeadlineException">The deadline has passed.</exception>
    public static LoadModel Build(
        Problem problem,
        IReadOnlyList<ImmutableArray<RouteOption>> options,
        LoadGoal goal,
        int mostCells = MostCells,
        Deadline? deadline = null)
    {
        deadline ??= Deadline.Never;
        var order = SweepOrder(problem);
        var candidates = CandidatesOf(problem, options, order, deadline);
        CandidateLinks[] distinct = [.. candidates.Distinct()];
        var holds = FixedHolds(problem);

        PossibleLoad[] loads =
            [.. order.Zip(candidates, (place, own) => LoadOf(problem.Demands[place], options[place], own))];
        var crests = new LinkCrests(problem.Network.LinkCount, [.. loads, .. holds.Select(hold => hold.Load)]);
        var claims = deadline.Watch(distinct).SelectMany(each => each.Claims).Concat(holds.Select(hold => hold.Claim));
        var backups = LinkBackups.Among(problem.Network, claims);

        var stride = (int)(RowLayout.MostCells(goal, crests, backups) / mostCells) + 1;
        if (stride > 1)
            crests.Thin(stride);

        var layout = new RowLayout(problem, goal, crests, backups);
        var sets = deadline.Watch(distinct).ToDictionary(each => each, each => each.In(layout, goal.MayReject));
        ModelledDemand[] demands = [.. order.Select(DemandAt)];
        int[] widths = [.. demands.Select(demand => demand.Width).DefaultIfEmpty(1).Order()];
        var median = widths[widths.Length / 2];
        return new LoadModel
        {
            Goal = goal,
            Demands = demands,
            Runs = crests.Runs,
            Base = BaseLoads(layout, crests, demands, holds),
            PeakStarts = [.. layout.PeakStarts],
            Limits = [.. layout.Limits],
            IsComplete = stride == 1,
            Coverage = demands.Zip(candidates, CoveredBy).Sum() / widths.Sum(width => (long)width),
            UsualWidth = widths.Average(width => Math.Min(width, GiantFactor * median)),
            LargestWidth = loads.Select(load => load.Size).DefaultIfEmpty(1).Max(),
            WidthPerSize = widths.Sum(width => (double)width) / Math.Max(1, demands.Sum(demand => (double)demand.Size)),
        };

        ModelledDemand DemandAt(int place, int index)
        {
            var demand = problem.Demands[place];
            var width = options[place][0].WorkingClaim(demand).Width;
            return new(sets[candidates[index]], place, width, demand.Size, crests.FirstRuns[index]);
        }

        // A demand's first link stands for them all.
        double CoveredBy(ModelledDemand demand, CandidateLinks own) =>
            (double)demand.Width * crests.Runs[demand.FirstRun].Length / crests.Counts[own.Links[0].Index];
    }

    /// <summary>
    /// A chunk of demands after another, in order of time, so that the cells in use stay in the cache. Within a chunk,
    /// demands with the same ends and like durations follow one another, so that their candidates are at hand and their
    /// loops turn alike.
    /// </summary>
    private static int[] SweepOrder(Problem problem)
    {
        var demands = problem.Demands;
        var byStart = Enumerable.Range(0, demands.Count).OrderBy(place => demands[place].Window.Start);
        var chunks = byStart.Chunk(DemandsInChunk);
        return [.. chunks.SelectMany(chunk => chunk.OrderBy(place => Likeness(demands[place])))];

        (int, int, TimeSpan) Likeness(Demand demand) => (
            problem.Network.IndexOf(demand.Source),
            problem.Network.IndexOf(demand.Destination),
            demand.Window.Duration);
    }

    /// <summary>
    /// In the order of a sweep. Demands that would claim the same links in the same way share theirs.
    /// </summary>
    private static CandidateLinks[] CandidatesOf(
        Problem problem,
        IReadOnlyList<ImmutableArray<RouteOption>> options,
        int[] order,
        Deadline deadline)
    {
        var known = new Dictionary<(ImmutableArray<RouteOption>, bool, Protection?), CandidateLinks>();
        var candidates = new CandidateLinks[order.Length];
        foreach (var (index, place) in order.Index())
        {
            var demand = problem.Demands[place];
            var key = (options[place], demand.Duplex, demand.Protection);
            if (!known.TryGetValue(key, out var own))
            {
                deadline.ThrowIfPassed();
                own = new CandidateLinks(problem.Network, demand, options[place]);
                known.Add(key, own);
            }
            candidates[index] = own;
        }
        return candidates;
    }

    private static PossibleLoad LoadOf(Demand demand, ImmutableArray<RouteOption> options, CandidateLinks candidates)
    {
        if (demand.Gbps is not null)
            return new PossibleLoad(demand.Window, candidates.Claims.Max(each => each.Width), candidates.Links);

        var claim = Claim.CommonTo(demand, options);
        return new PossibleLoad(claim.Window, claim.Width, candidates.Links);
    }

    /// <summary>The holds that the demands could meet. The others count only through the peaks' floors.</summary>
    private static List<FixedLoad> FixedHolds(Problem problem)
    {
        var holds = new List<FixedLoad>();
        if (problem.Demands.Count == 0)
            return holds;

        var windows = problem.Demands.Select(demand => demand.Window);
        var horizon = new Window(windows.Min(window => window.Start), windows.Max(window => window.End));
        foreach (var link in problem.Network.Links)
        {
            Link[] links = [link];
            foreach (var list in (ReadOnlySpan<HoldList>)[problem.Fixed[link].Working, problem.Fixed[link].Backups])
            {
                foreach (ref readonly var hold in list.Overlapping(horizon))
                {
                    var claim = new LinkClaim(link, hold.IsBackup, hold.Scenarios);
                    holds.Add(new FixedLoad(claim, new PossibleLoad(hold.Window, hold.Width, links)));
                }
            }
        }
        return holds;
    }

    private static int[] BaseLoads(RowLayout layout, LinkCrests crests, ModelledDemand[] demands, List<FixedLoad> holds)
    {
        // Each cell first holds the change from the one before.
        var loads = new int[layout.Cells + IKernel.Padding];
        foreach (var demand in demands)
        {
            foreach (var row in demand.Candidates.CommonRows)
                Add(row, demand.FirstRun, demand.WidthIn(row));
        }

        var rows = new List<LoadRow>();
        foreach (var (index, hold) in holds.Index())
        {
            rows.Clear();
            layout.AddRows(rows, hold.Claim, runOffset: 0);
            foreach (var row in rows)
                Add(row, crests.FirstRuns[demands.Length + index], hold.Load.Size);
        }

        for (var cell = 1; cell < loads.Length; cell++)
            loads[cell] += loads[cell - 1];
        foreach (var (peak, floor) in layout.PeakFloors.Index())
            loads[layout.PeakStarts[peak]] = floor;
        return loads;

        void Add(LoadRow row, int firstRun, int width)
        {
            var run = crests.Runs[firstRun + row.RunOffset];
            loads[row.Start + run.First] += width;
            loads[row.Start + run.End] -= width;
        }
    }

    /// <summary>What a circuit that cannot move holds on one link.</summary>
    private readonly record struct FixedLoad(LinkClaim Claim, PossibleLoad Load);
}
