using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Routing;

/// <summary>Turns a problem into a <see cref="LoadModel"/>.</summary>
internal static class LoadModelling
{
    /// <summary>A search takes 12 bytes for a cell in each chain. Past this many, crests are left out.</summary>
    private const int MostCells = 12_000_000;

    /// <summary>Kernels read whole blocks, so the last cells belong to no track.</summary>
    private const int Padding = 16;

    private const int DemandsInStretch = 25_000;

    /// <param name="options">Each demand's options, in the order of the problem's demands. Equal lists should be the same array.</param>
    /// <param name="mayReject">Whether a demand may go without an option. No load of its own is then part of the base.</param>
    public static LoadModel Of(
        Problem problem, IReadOnlyList<ImmutableArray<RouteOption>> options, Goal goal, bool mayReject = false, int mostCells = MostCells)
    {
        var (network, demands) = (problem.Network, problem.Demands);
        var order = SweepOrder(problem);
        var known = new OrderedDictionary<(ImmutableArray<RouteOption>, bool, Protection?), Offer>();
        var offers = Array.ConvertAll(order, index =>
        {
            var key = (options[index], demands[index].Duplex, demands[index].Protection);
            return known.TryGetValue(key, out var offer) ? offer : known[key] = new Offer(network, demands[index], options[index]);
        });
        var holds = FixedHolds(problem);

        var crests = new LinkCrests(network.LinkCount,
        [
            .. order.Select((demand, item) => new PossibleLoad(demands[demand].Window, demands[demand].Lightpaths, offers[item].Links)),
            .. holds.Select(each => new PossibleLoad(each.Hold.Window, each.Hold.Width, each.Link)),
        ]);
        var failures = Failures(network, known.Values, holds);
        var stride = (int)(TrackLayout.MostCells(goal, crests, failures) / mostCells) + 1;
        if (stride > 1)
            crests.Thin(stride);

        var layout = new TrackLayout(goal, crests, failures, problem.Fixed, problem.Costs);
        var menus = known.Values.ToDictionary(offer => offer, offer => offer.ToMenu(layout, mayReject));
        Item[] items =
            [.. order.Select((demand, item) => new Item(menus[offers[item]], demand, demands[demand].Lightpaths, crests.FirstRuns[item]))];
        int[] sizes = [.. demands.Select(demand => demand.Lightpaths).DefaultIfEmpty(1).Order()];
        return new LoadModel
        {
            Items = items,
            Runs = crests.Runs,
            Base = BaseLoads(layout, crests, items, holds),
            GaugeStarts = [.. layout.GaugeStarts],
            Limits = [.. layout.Limits],
            UsualSize = sizes.Average(size => Math.Min(size, 8 * sizes[sizes.Length / 2])),
            LargestSize = sizes[^1],
            MayReject = mayReject,
            IsComplete = stride == 1,
            Coverage = items.Zip(offers, Covered).Sum() / sizes.Sum(size => (long)size),
        };

        double Covered(Item item, Offer offer) =>
            (double)item.Size * crests.Runs[item.FirstRun].Length / crests.Counts[offer.Links[0].Index];
    }

    /// <summary>
    /// One stretch of time after another, so that the cells in use stay in the processor's cache. Within a stretch, demands with the same
    /// ends and like durations follow one another, so that they find their menu at hand and their loops turn alike.
    /// </summary>
    private static int[] SweepOrder(Problem problem)
    {
        var (network, demands) = (problem.Network, problem.Demands);
        var stretches = Enumerable.Range(0, demands.Count).OrderBy(index => demands[index].Window.Start).Chunk(DemandsInStretch);
        return [.. stretches.SelectMany(stretch => stretch.OrderBy(index => Likeness(demands[index])))];

        (int, int, TimeSpan) Likeness(Demand demand) =>
            (network.IndexOf(demand.Source), network.IndexOf(demand.Destination), demand.Window.Duration);
    }

    /// <summary>The holds that the demands could meet. The others count only through the gauges' floors.</summary>
    private static List<(Link[] Link, Hold Hold)> FixedHolds(Problem problem)
    {
        var holds = new List<(Link[], Hold)>();
        if (problem.Demands.Count == 0)
            return holds;
        var horizon = new Window(problem.Demands.Min(demand => demand.Window.Start), problem.Demands.Max(demand => demand.Window.End));
        for (var index = 0; index < problem.Network.LinkCount; index++)
        {
            Link[] link = [new Link(index)];
            foreach (var list in (ReadOnlySpan<HoldList>)[problem.Fixed[link[0]].Working, problem.Fixed[link[0]].Backups])
            {
                foreach (ref readonly var hold in list.Overlapping(horizon))
                    holds.Add((link, hold));
            }
        }
        return holds;
    }

    private static int[]?[] Failures(Network network, IEnumerable<Offer> offers, List<(Link[] Link, Hold Hold)> holds)
    {
        var failures = new HashSet<int>?[network.LinkCount];
        var uses = offers.SelectMany(offer => offer.Uses.SelectMany(uses => uses))
            .Concat(holds.Select(each => new Use(each.Link[0], each.Hold.IsBackup, each.Hold.Scenarios.CalledOnBy)));
        foreach (var use in uses.Where(use => use.IsBackup))
        {
            var onLink = failures[use.Link.Index] ??= [];
            foreach (var failure in use.CalledOnBy ?? [])
                onLink.Add(failure);
        }
        return Array.ConvertAll(failures, onLink => onLink?.Order().ToArray());
    }

    private static int[] BaseLoads(TrackLayout layout, LinkCrests crests, Item[] items, List<(Link[] Link, Hold Hold)> holds)
    {
        var loads = new int[layout.Cells + Padding];
        foreach (var item in items)
        {
            foreach (var track in item.Menu.Common)
                Step(track, crests.Runs[item.FirstRun + track.Link], item.Size);
        }
        var tracks = new List<Track>();
        foreach (var (index, (link, hold)) in holds.Index())
        {
            tracks.Clear();
            layout.AddTracks(tracks, link[0], 0, hold.IsBackup, hold.Scenarios.CalledOnBy);
            foreach (var track in tracks)
                Step(track, crests.Runs[crests.FirstRuns[items.Length + index]], hold.Width);
        }

        for (var cell = 1; cell < loads.Length; cell++)
            loads[cell] += loads[cell - 1];
        foreach (var (gauge, floor) in layout.Floors.Index())
            loads[layout.GaugeStarts[gauge]] = floor;
        return loads;

        void Step(Track track, Run run, int size)
        {
            loads[track.Start + run.First] += size;
            loads[track.Start + run.End] -= size;
        }
    }

    private readonly record struct Use(Link Link, bool IsBackup, int[]? CalledOnBy);

    /// <summary>A menu before its tracks have cells.</summary>
    private sealed class Offer
    {
        private readonly ImmutableArray<RouteOption> options;

        public Offer(Network network, Demand demand, ImmutableArray<RouteOption> options)
        {
            this.options = options;
            Uses = [.. options.Select(option => UsesOf(network, demand, option))];
            Links = [.. Uses.SelectMany(uses => uses).Select(use => use.Link).Distinct()];
        }

        /// <summary>What each option would hold.</summary>
        public Use[][] Uses { get; }

        public Link[] Links { get; }

        public Menu ToMenu(TrackLayout layout, bool mayReject)
        {
            var loaded = Array.ConvertAll(Uses, uses =>
            {
                var tracks = new List<Track>();
                foreach (var use in uses)
                    layout.AddTracks(tracks, use.Link, Array.IndexOf(Links, use.Link), use.IsBackup, use.CalledOnBy);
                return tracks.ToArray();
            });
            return new Menu(options, mayReject ? [.. loaded, []] : loaded);
        }

        private static Use[] UsesOf(Network network, Demand demand, RouteOption option)
        {
            var calledOnBy = Scenarios.OfBackup(network, demand, option.Working).CalledOnBy;
            return
            [
                .. option.Working.Fibres(demand.Duplex).Select(link => new Use(link, false, null)),
                .. (option.Backup?.Fibres(demand.Duplex) ?? []).Select(link => new Use(link, true, calledOnBy)),
            ];
        }
    }
}
