using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// Lets a demand in by evicting the cheapest bookings in its way, which then look for places in the same manner. A demand grows dearer
/// to evict each time it has to force its way in, so the chain does not circle. It gives up after a fixed number of steps.
/// </summary>
internal sealed class EjectionChain(
    Occupancy occupancy, Func<Demand, ImmutableArray<RouteOption>> optionsOf, Func<Circuit, bool> mayMove, long seed)
{
    private const int UsualSteps = 400;

    /// <summary>A chain that leaves this many without a place is running away, and will not come back.</summary>
    private const int MostHomeless = 24;

    private readonly Dictionary<string, int> forced = [];
    private readonly OrderedDictionary<string, (Circuit? First, Circuit? Last)> touched = [];
    private Dice dice = Dice.From(seed);

    public Placement? Place(Demand newcomer, ImmutableArray<RouteOption> options)
    {
        var eviction = new Eviction(occupancy, Price);
        var homeless = new Stack<Demand>([newcomer]);
        touched[newcomer.Id] = (null, null);
        for (var steps = UsualSteps * occupancy.Options.Effort; homeless.TryPop(out var demand); steps--)
        {
            if (steps <= 0 || homeless.Count > MostHomeless + newcomer.Lightpaths
                || Settle(eviction, demand, demand.Id == newcomer.Id ? options : OptionsOfBooking(demand)) is not { } evicted)
            {
                return null;
            }
            evicted.ForEach(circuit => homeless.Push(circuit.Demand));
        }
        var moves = touched.Values.Where(each => each.First is not null && each.First != each.Last)
            .Select(each => new Move(each.First!, each.Last!));
        return new Placement(touched[newcomer.Id].Last!, Trimming.Needed(occupancy, [.. moves], keepsCost: false));
    }

    /// <summary>A booking may also stay on a route that is no longer among its shortest, as after a repair.</summary>
    private ImmutableArray<RouteOption> OptionsOfBooking(Demand demand)
    {
        var (options, own) = (optionsOf(demand), RouteOption.Of(touched[demand.Id].First!));
        return options.Contains(own) ? options : options.Add(own);
    }

    /// <summary>Gives a demand a circuit, and returns the circuits that it evicts. Null if even that finds it none.</summary>
    private List<Circuit>? Settle(Eviction eviction, Demand demand, ImmutableArray<RouteOption> options)
    {
        var (evicted, like) = (new List<Circuit>(), touched[demand.Id].First);
        var circuit = occupancy.FitFirst(demand, options.OrderBy(option => option.Working.Hops + (option.Backup?.Hops ?? 0)), like);
        if (circuit is null)
        {
            if (Cheapest(eviction, demand, options) is not var (option, victims))
                return null;
            forced[demand.Id] = forced.GetValueOrDefault(demand.Id) + 1;
            foreach (var victim in evicted = victims)
                touched.TryAdd(victim.Demand.Id, (victim, null));
            occupancy = occupancy.Remove(victims);
            if ((circuit = occupancy.Fit(demand, option, like)) is null)
                return null;
        }
        occupancy = occupancy.Add(circuit);
        touched[demand.Id] = (like, circuit);
        eviction.Update(occupancy, circuit);
        return evicted;
    }

    private (RouteOption Option, List<Circuit> Victims)? Cheapest(Eviction eviction, Demand demand, ImmutableArray<RouteOption> options)
    {
        var (best, lowest) = (default((RouteOption, List<Circuit>)?), double.PositiveInfinity);
        foreach (var option in options)
        {
            if (eviction.For(demand, option, ref dice) is { } victims
                && victims.Sum(Price) + dice.NextDouble() / 2 is var price && price < lowest)
            {
                (best, lowest) = ((option, victims), price);
            }
        }
        return best;
    }

    private double Price(Circuit circuit) =>
        touched.ContainsKey(circuit.Demand.Id) || mayMove(circuit)
            ? circuit.Demand.Lightpaths * (1 + forced.GetValueOrDefault(circuit.Demand.Id))
            : double.PositiveInfinity;
}
