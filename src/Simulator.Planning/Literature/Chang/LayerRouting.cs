using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// The routing within Chang's heuristics (Tables 4-1 and 4-2): one lightpath after another takes the cheapest open
/// route of any layer, and none makes way for another.
/// </summary>
internal sealed class LayerRouting
{
    // Work is counted in turns looked at, roughly.
    private const int WorkPerSettledLink = 4;
    private const int WorkPerRecount = 10;

    private readonly TurnGraph graph;
    private readonly BandGrid grid;
    private readonly TurnSearch search;

    /// <summary>
    /// By set-up, which leaves static demands in their own order. A demand's number is its place here.
    /// </summary>
    private readonly SwitchDemand[] demands;

    /// <summary>
    /// The lightpaths in the order of routing: each is a demand, and how many of its own come before.
    /// </summary>
    private readonly (int Demand, int Earlier)[] order;

    /// <summary>By demand, those that may overlap it.</summary>
    private readonly IndexRange[] overlapRuns;

    /// <summary>By demand, its lightpaths so far.</summary>
    private readonly List<SwitchCircuit>[] routed;

    /// <summary>By demand and layer, the least that an open route can cost. In a pass routes only close.</summary>
    private readonly long[][] costBounds;

    /// <summary>
    /// By demand, whether its lightpaths count in <see cref="Closed"/>: whether it overlaps the one in hand.
    /// </summary>
    private readonly bool[] isPresent;

    /// <summary>By turn, where a layer keeps its cost through the switch that is there.</summary>
    private readonly int[] costPlaces;

    private int? inHand;
    private long workOfOverlaps;

    /// <param name="takeTurns">
    /// Routes a lightpath of each demand by turns, and not one whole demand after another.
    /// </param>
    public LayerRouting(SwitchProblem problem, bool takeTurns)
    {
        graph = problem.Graph;
        grid = problem.Grid;
        search = new TurnSearch(problem);
        Closed = new ClosedChannels(graph, grid, problem.DropsWhole);
        demands = [.. problem.Demands.OrderBy(demand => demand.Window.Start)];
        overlapRuns = OverlapRuns.Of([.. demands.Select(demand => demand.Window)]);
        routed = [.. demands.Select(_ => new List<SwitchCircuit>())];
        costBounds = [.. demands.Select(_ => new long[grid.Wavelengths])];
        isPresent = new bool[demands.Length];
        costPlaces = new int[graph.TurnCount];

        var lightpaths =
            from demand in Enumerable.Range(0, demands.Length)
            from earlier in Enumerable.Range(0, demands[demand].Width)
            select (Demand: demand, Earlier: earlier);
        order = [.. takeTurns ? lightpaths.OrderBy(lightpath => lightpath.Earlier) : lightpaths];
    }

    /// <summary>After a pass that failed, what stood in the way.</summary>
    public ClosedChannels Closed { get; }

    /// <summary>The lightpaths behind <see cref="Closed"/>.</summary>
    public IEnumerable<SwitchCircuit> Present => routed.Where((_, demand) => isPresent[demand]).SelectMany(own => own);

    public long Work => WorkPerSettledLink * search.Settled + workOfOverlaps;

    /// <summary>Takes every lightpath off its route.</summary>
    public void Clear()
    {
        foreach (var own in routed)
            own.Clear();
    }

    /// <summary>Takes those lightpaths off their routes that pass through a node.</summary>
    public void ClearThrough(int node)
    {
        foreach (var own in routed)
            own.RemoveAll(lightpath => lightpath.Links.Skip(1).Any(link => graph.Tail(link) == node));
    }

    /// <summary>
    /// Routes the lightpaths that have no route, under switches that can carry the others. Null as soon as one finds
    /// none, unless demands may be rejected.
    /// </summary>
    public Design? Pass(SwitchChoice switches, LayerCosts[] costs, bool mayReject, Deadline deadline)
    {
        Reset(switches, costs);
        foreach (var (demand, earlier) in order)
        {
            // With more it has a route already, and with fewer its demand was rejected.
            if (routed[demand].Count != earlier)
                continue;

            deadline.ThrowIfPassed();
            TakeInHand(demand);
            var lightpath = FindCheapest(demand, costs);
            if (lightpath is not null)
            {
                routed[demand].Add(lightpath);
                Closed.Add(lightpath);
            }
            else if (mayReject)
            {
                SetPresent(demand, present: false);
                routed[demand].Clear();
            }
            else
            {
                return null;
            }
        }
        return new Design(switches, [.. routed.SelectMany(own => own)]);
    }

    private void Reset(SwitchChoice switches, LayerCosts[] costs)
    {
        var turnGranularities = switches.ByTurn();
        Closed.Reset(turnGranularities);
        for (var turn = 0; turn < costPlaces.Length; turn++)
            costPlaces[turn] = LayerCosts.PlaceOf(turn, grid.KindOf(turnGranularities[turn]));

        for (var demand = 0; demand < demands.Length; demand++)
        {
            for (var wavelength = 0; wavelength < costs.Length; wavelength++)
                costBounds[demand][wavelength] = costs[wavelength].Least(demands[demand]);
        }

        Array.Clear(isPresent);
        inHand = null;
    }

    /// <summary>Makes just those demands present that overlap this one.</summary>
    private void TakeInHand(int demand)
    {
        var window = demands[demand].Window;
        if (inHand is { } last && demands[last].Window == window)
            return;

        // Only those around the last demand can be present, and only those around this one can have to be.
        UpdatePresence(overlapRuns[inHand ?? 0], window);
        UpdatePresence(overlapRuns[demand], window);
        inHand = demand;
    }

    private void UpdatePresence(IndexRange run, Window window)
    {
        for (var demand = run.First; demand < run.End; demand++)
            SetPresent(demand, demands[demand].Window.Overlaps(window));
        workOfOverlaps += run.Length;
    }

    private void SetPresent(int demand, bool present)
    {
        if (isPresent[demand] == present)
            return;

        isPresent[demand] = present;
        foreach (var lightpath in routed[demand])
        {
            if (present)
                Closed.Add(lightpath);
            else
                Closed.Remove(lightpath);
        }
        workOfOverlaps += WorkPerRecount * routed[demand].Count;
    }

    /// <summary>
    /// Searches the layer with the lowest bound, until no layer's bound is below the best route found.
    /// </summary>
    private SwitchCircuit? FindCheapest(int number, LayerCosts[] costs)
    {
        var demand = demands[number];
        var bounds = costBounds[number];
        SwitchCircuit? best = null;
        var least = TurnSearch.Closed;
        for (var lowest = bounds.Min(); lowest < least; lowest = bounds.Min())
        {
            var wavelength = bounds.AsSpan().IndexOf(lowest);
            var (links, cost) = search.Find(demand, OpenCostsOn(wavelength, costs[wavelength], demand), below: least);
            bounds[wavelength] = cost;
            if (links is null)
                continue;

            best = new SwitchCircuit(demand, links, [wavelength]);
            least = cost;
        }
        return best;
    }

    private OpenCosts OpenCostsOn(int wavelength, LayerCosts layer, SwitchDemand demand) => new(
        layer.Starts,
        layer.TurnsByKind,
        layer.Ahead(demand.Destination),
        costPlaces,
        Closed.Channels[wavelength],
        Closed.Turns[grid.BandOf(wavelength)],
        Closed.Drops[grid.BandOf(wavelength)],
        graph.Heads,
        demand.Destination);

    /// <summary>A layer's costs through the switches that are there, without its closed channels and turns.</summary>
    private readonly struct OpenCosts(
        long[] starts,
        long[] turnsByKind,
        long[] ahead,
        int[] costPlaces,
        int[] closedChannels,
        int[] closedTurns,
        int[] closedDrops,
        int[] heads,
        int destination) : ITurnCosts
    {
        public long Start(int link) => IsClosed(link) ? TurnSearch.Closed : starts[link];

        public long Turn(int turn, int leaving) =>
            closedTurns[turn] > 0 || IsClosed(leaving) ? TurnSearch.Closed : turnsByKind[costPlaces[turn]];

        public long Ahead(int link) => ahead[link];

        private bool IsClosed(int link) =>
            closedChannels[link] > 0 || (closedDrops[link] > 0 && heads[link] == destination);
    }
}
