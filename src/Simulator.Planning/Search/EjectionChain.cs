using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// Lets a demand in by evicting the cheapest circuits in its way, which then look for places in the same manner. A
/// demand grows dearer to evict each time it has to force its way in, so the chain does not circle. It gives up after
/// a fixed number of steps.
/// </summary>
/// <remarks>
/// In a crowd each step is slow, so a chain that someone waits for has few of them. It then evicts the circuits with
/// the shortest routes and windows, which find other places soonest. So does any such chain with modes. Elsewhere it
/// evicts as few lightpaths as it can.
/// </remarks>
internal sealed class EjectionChain
{
    /// <summary>At an effort of 1.</summary>
    private const int UsualSteps = 400;

    /// <summary>
    /// In a crowd, at an effort of 1, in the unit of <see cref="Eviction.Work"/>: several milliseconds.
    /// </summary>
    private const int UsualWork = 70_000;

    /// <summary>A newcomer with more lightpaths than this evicts more, and gets more work in proportion.</summary>
    private const double UsualLightpaths = 4;

    /// <summary>
    /// With more holds than this in a newcomer's way on one link, the usual work pays for few of the steps.
    /// </summary>
    private const int Crowd = 40;

    /// <summary>Keeps the sums of prices exact, however long a booking is.</summary>
    private const double LargestExtent = 1e8;

    /// <summary>A chain that leaves this many without a place is running away, and will not come back.</summary>
    private const int MostUnplaced = 24;

    /// <summary>
    /// Well above <see cref="MostUnplaced"/>, at which the chain would end anyway. It spares a long demand
    /// the listing of thousands.
    /// </summary>
    private const int MostExtraVictims = 100;

    /// <summary>Less than the price of any circuit, so that chance only breaks ties.</summary>
    private const double Noise = 0.5;

    /// <summary>
    /// With modes only so many options are tried, since a longer route takes more slots on each link too.
    /// </summary>
    private const int MostOptionsWithModes = 10;

    private readonly Surroundings surroundings;
    private readonly Func<Circuit, bool> mayMove;
    private readonly Eviction eviction;
    private readonly Dictionary<string, int> timesForced = [];

    /// <summary>The circuit that each evicted demand had at the start, in the order of their first evictions.</summary>
    private readonly OrderedDictionary<string, Circuit> original = [];

    /// <summary>The circuit that each demand was given last.</summary>
    private readonly Dictionary<string, Circuit> latest = [];

    private Occupancy occupancy;
    private Dice dice;
    private bool isCrowded;

    /// <param name="surroundings">Its fixed circuits are all that is held, those that may move included.</param>
    public EjectionChain(Surroundings surroundings, Func<Circuit, bool> mayMove, long seed)
    {
        this.surroundings = surroundings;
        this.mayMove = mayMove;
        occupancy = surroundings.Fixed;
        eviction = new Eviction(occupancy, PriceOf) { MostExtraVictims = MostExtraVictims };
        dice = Dice.From(seed);
    }

    /// <summary>Whether someone waits for the answer.</summary>
    public bool IsAwaited { get; init; }

    /// <summary>
    /// Whether those that must stay leave a demand any room at all. If not, a chain ends at its first step.
    /// </summary>
    public bool HasAChance(Demand demand, ImmutableArray<RouteOption> options)
    {
        var spare = dice;
        return eviction.Cheapest(demand, Leanest(demand, options), noise: 0, ref spare) is not null;
    }

    /// <summary>Null if no place is found for the newcomer and for all that it evicts.</summary>
    public Placement? Place(Demand newcomer, ImmutableArray<RouteOption> options)
    {
        var unplaced = new Stack<Demand>([newcomer]);
        var stepsLeft = UsualSteps * surroundings.Options.Effort;

        // With modes a gap must also be wide enough, which takes long chains in any crowd.
        isCrowded = IsAwaited && newcomer.Gbps is null && IsInACrowd(newcomer, options);
        var workInCrowd = UsualWork * surroundings.Options.Effort * Math.Max(1, newcomer.Lightpaths / UsualLightpaths);
        var mostWork = isCrowded ? workInCrowd : double.PositiveInfinity;
        while (unplaced.TryPop(out var demand))
        {
            if (stepsLeft <= 0 || eviction.Work > mostWork || unplaced.Count > MostUnplaced + newcomer.Lightpaths)
                return null;
            stepsLeft--;

            var isNewcomer = demand.Id == newcomer.Id;
            var evicted = isNewcomer ? Settle(demand, Leanest(demand, options), like: null) : SettleEvicted(demand);
            if (evicted is null)
                return null;

            foreach (var circuit in evicted)
            {
                if (circuit.Demand.Id != newcomer.Id)
                    original.TryAdd(circuit.Demand.Id, circuit);
                unplaced.Push(circuit.Demand);
            }
        }

        var moves = original
            .Select(each => new Relocation(each.Value, latest[each.Key]))
            .Where(move => move.From != move.To);
        return new Placement(latest[newcomer.Id], Trimming.Needed(occupancy, moves));
    }

    private static ImmutableArray<RouteOption> Leanest(Demand demand, ImmutableArray<RouteOption> options) =>
        demand.Gbps is null ? options : [.. options.OrderBy(option => option.SlotHops).Take(MostOptionsWithModes)];

    /// <summary>A booking may also stay on a route that is no longer among its shortest, as after a repair.</summary>
    private List<Circuit>? SettleEvicted(Demand demand)
    {
        var before = original[demand.Id];
        var own = RouteOption.Of(before);
        var options = Leanest(demand, surroundings.OptionsOf(demand));
        return Settle(demand, options.Contains(own) ? options : options.Add(own), like: before);
    }

    /// <summary>
    /// Gives a demand a circuit, and returns the circuits that it evicts. Null if even that finds it none.
    /// </summary>
    private List<Circuit>? Settle(Demand demand, ImmutableArray<RouteOption> options, Circuit? like)
    {
        if (occupancy.FitFirst(demand, options.OrderBy(option => (option.SlotHops, option.Hops)), like) is { } free)
        {
            Hold(free);
            return [];
        }

        if (eviction.Cheapest(demand, options, Noise, ref dice) is not { } cheapest)
            return null;

        timesForced[demand.Id] = timesForced.GetValueOrDefault(demand.Id) + 1;
        occupancy = occupancy.Remove(cheapest.Victims);
        if (occupancy.Fit(demand, cheapest.Option, like) is not { } forced)
            return null;

        Hold(forced);
        return cheapest.Victims;
    }

    private void Hold(Circuit circuit)
    {
        occupancy = occupancy.Add(circuit);
        latest[circuit.Demand.Id] = circuit;
        eviction.Update(occupancy, repriced: circuit.Demand);
    }

    private double PriceOf(Circuit circuit)
    {
        var demand = circuit.Demand;
        if (circuit.Role != CircuitRole.Service || (!latest.ContainsKey(demand.Id) && !mayMove(circuit)))
            return double.PositiveInfinity;

        var forced = timesForced.GetValueOrDefault(demand.Id);
        var minutes = demand.Window.Duration.TotalMinutes;
        if (IsAwaited && demand.Gbps is not null)
        {
            // With long notice, bookings of many hours may move too, and a gap that lasts so long is seldom found.
            var area = RouteOption.Of(circuit).SlotHops * minutes;
            return Math.Ceiling(Math.Sqrt(area)) * (1 + forced);
        }

        if (!isCrowded)
            return demand.Lightpaths * (1 + forced);

        // A long route meets more others on each of its links, so its hops count more than in proportion.
        var hops = circuit.Working.Route.Hops + (circuit.Backup?.Route.Hops ?? 0);
        var extent = demand.Lightpaths * hops * Math.Sqrt(hops) * minutes;
        return Math.Min(LargestExtent, Math.Ceiling(extent)) * (1 + 2 * forced);
    }

    private bool IsInACrowd(Demand newcomer, ImmutableArray<RouteOption> options)
    {
        var links = options.SelectMany(option => option.Working.Links).Distinct();
        return links.Any(link => occupancy[link].CountDuring(newcomer.Window) > Crowd);
    }
}
