using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// Finds the assignment that adds least to the soft cost, give or take some noise. As in <see cref="CheapestLayout"/>,
/// a route's layout is a shortest path over its nodes, with a step for each subpath. This is the search's inner loop.
/// </summary>
/// <remarks>
/// Routes overlap a great deal, so each row, and the groups on each subpath, are priced once for a demand.
/// A price holds while it has the present stamp, and a new stamp forgets them all at once.
/// </remarks>
internal sealed class CheapestAssignment(GroomingModel model, GroomingState state)
{
    /// <summary>A larger group gains nothing that two would not, and its peak takes long to find.</summary>
    private const int MostRiders = 24;

    private const int Unreached = -1;

    private readonly (long Stamp, double Price)[] rowPrices = new (long, double)[model.Rows.Count];
    private readonly Joining[] joinings = new Joining[model.SubpathCount];

    /// <summary>For each node of a route, the cheapest rides to it.</summary>
    private readonly LastRide[] reached = new LastRide[model.Rows.Nodes + 1];

    /// <summary>For each node of a route, the price of a new group's links up to it, and of ending there.</summary>
    private readonly (double Crossing, double Ending)[] founding = new (double, double)[model.Rows.Nodes + 1];

    private readonly List<ChosenRide> rides = [];
    private readonly List<ChosenRide> bestRides = [];
    private readonly GroupAssignment best = new();
    private long rowStamp;
    private long subpathStamp;

    /// <summary>The demand that is being priced, as a rider.</summary>
    private RiderLoad rider;

    /// <summary>The extent of a group that it would have to itself.</summary>
    private GroupExtent alone;

    /// <summary>The most that is added to a subpath's price, at random.</summary>
    public double Noise { get; set; }

    /// <summary>For one band above capacity at one crest.</summary>
    public double OverflowPrice { get; set; }

    /// <summary>For a demand that is taken out. The assignment holds until the next call.</summary>
    public GroupAssignment For(int index, ref Dice dice)
    {
        var demand = model.Demands[index];
        rider = new RiderLoad(index, demand.Crests, demand.Width, Scenarios.All);
        alone = GroupExtent.Of(demand.Crests, model.BandsFor(demand.Width));
        rowStamp++;
        subpathStamp++;

        best.Option = CheapestOption(demand.Options, ref dice);
        best.Groups.Clear();
        foreach (var (subpath, joined) in bestRides)
            best.Groups.Add(joined ?? new TrialGroup(subpath, model.BandSize));
        return best;
    }

    /// <summary>It leaves that option's rides in <see cref="bestRides"/>.</summary>
    private GroomingOption CheapestOption(GroomingOption[] options, ref Dice dice)
    {
        var cheapest = options[0];
        var lowest = double.PositiveInfinity;

        // Options with the same working route follow one another, and it is laid out once for them all.
        SplitRoute? working = null;
        var workingPrice = 0.0;
        var workingRides = 0;
        foreach (var option in options)
        {
            if (option.Working != working)
            {
                working = option.Working;
                rides.Clear();
                RideIn(Scenarios.All);
                workingPrice = LayOut(working, lowest, ref dice);
                workingRides = rides.Count;
                RideIn(option.BackupScenarios);
            }

            rides.RemoveRange(workingRides, rides.Count - workingRides);
            var backupPrice = option.Backup is null ? 0 : LayOut(option.Backup, lowest - workingPrice, ref dice);
            if (workingPrice + backupPrice >= lowest)
                continue;
            cheapest = option;
            lowest = workingPrice + backupPrice;
            bestRides.Clear();
            bestRides.AddRange(rides);
        }
        return cheapest;
    }

    /// <summary>
    /// A shared backup needs less in a group than a working way does, so subpaths must be priced again.
    /// </summary>
    private void RideIn(Scenarios scenarios)
    {
        if ((rider.Scenarios.IsAll && scenarios.IsAll) || rider.Scenarios == scenarios)
            return;
        rider = rider with { Scenarios = scenarios };
        subpathStamp++;
    }

    /// <summary>
    /// Adds a route's cheapest rides to the list, and returns their price. Infinity if it is not under a limit.
    /// </summary>
    private double LayOut(SplitRoute route, double limit, ref Dice dice)
    {
        if (!model.HasBands)
            return LayOutWhole(route.Whole, limit, ref dice);

        var last = route.Hops;
        PriceFounding(route.HopRows);
        reached.AsSpan(1, last).Fill(new LastRide(limit, Unreached, Joins: false));
        for (var from = 0; from < last; from++)
        {
            if (reached[from].Price < reached[last].Price)
                OfferRides(route, from, ref dice);
        }
        if (reached[last].From == Unreached)
            return double.PositiveInfinity;

        var firstRide = rides.Count;
        for (var to = last; to > 0; to = reached[to].From)
        {
            var subpath = route[reached[to].From, to]!;
            rides.Add(new ChosenRide(subpath, reached[to].Joins ? joinings[subpath.Index].Group : null));
        }
        rides.Reverse(firstRide, rides.Count - firstRide);
        return reached[last].Price;
    }

    private double LayOutWhole(Subpath whole, double limit, ref Dice dice)
    {
        var price = Noise * dice.NextDouble();
        foreach (var row in whole.Rows)
            price += PriceAlone(row);
        if (price >= limit)
            return double.PositiveInfinity;

        rides.Add(new ChosenRide(whole, Joined: null));
        return price;
    }

    /// <summary>A new group's price is a sum over its rows, so that of any subpath follows from these.</summary>
    private void PriceFounding(HopRows[] hops)
    {
        var crossing = 0.0;
        for (var hop = 0; hop < hops.Length; hop++)
        {
            crossing += PriceAlone(hops[hop].Link);
            founding[hop + 1] = (crossing, crossing + PriceAlone(hops[hop].Dropped));
        }
    }

    /// <summary>Tries each subpath from one node, in a new group and in those that are there.</summary>
    private void OfferRides(SplitRoute route, int from, ref Dice dice)
    {
        var before = reached[from].Price;
        var starting = PriceAlone(route.HopRows[from].Added) - founding[from].Crossing;
        var subpaths = route.IndexesFrom(from);
        for (var to = route.Hops; to > from; to--)
        {
            ref var there = ref reached[to];
            var ofNewGroup = starting + founding[to].Ending + Noise * dice.NextDouble();
            if (before + ofNewGroup < there.Price)
                there = new LastRide(before + ofNewGroup, from, Joins: false);
            if (!state.MayHaveGroups(subpaths[to - 1], rider.Crests) || before >= there.Price)
                continue;

            ref var joining = ref joinings[subpaths[to - 1]];
            if (joining.Stamp != subpathStamp)
                joining = CheapestGroupOn(route[from, to]!, ofNewGroup, ref dice);
            if (joining.Group is not null && before + joining.Price < there.Price)
                there = new LastRide(before + joining.Price, from, Joins: true);
        }
    }

    private Joining CheapestGroupOn(Subpath subpath, double limit, ref Dice dice)
    {
        TrialGroup? joined = null;
        var lowest = limit;
        foreach (ref readonly var listed in state.GroupsOn(subpath))
        {
            if (!listed.Overlaps(rider.Crests) || listed.Group.Riders.Length >= MostRiders)
                continue;

            var price = PriceOfJoining(listed.Group, Noise * dice.NextDouble(), limit: lowest);
            if (price < lowest)
            {
                joined = listed.Group;
                lowest = price;
            }
        }
        return new Joining(subpathStamp, lowest, joined);
    }

    /// <summary>What a group that the rider has to itself costs in one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PriceAlone(int row)
    {
        ref var known = ref rowPrices[row];
        if (known.Stamp != rowStamp)
            known = (rowStamp, PriceOfGrowth(row, GroupExtent.Empty, alone));
        return known.Price;
    }

    /// <summary>Gives up once the price has reached a limit.</summary>
    private double PriceOfJoining(TrialGroup group, double noise, double limit)
    {
        var from = group.Extent;
        var to = group.ExtentWith(rider);
        if (to == from)
            return noise;
        if (!group.MayGrow(model.Demands[rider.Demand], to))
            return limit;

        var price = noise;
        var rows = group.Subpath.Rows;
        for (var place = 0; place < rows.Length && price < limit; place++)
            price += PriceOfGrowth(rows[place], from, to);
        return price;
    }

    private double PriceOfGrowth(int row, GroupExtent from, GroupExtent to) =>
        state.Prices.SlopeOf(row) * state.Loads.Rise(row, from, to)
        + OverflowPrice * state.Loads.AddedOverflow(row, from, to);

    /// <param name="Group">The cheapest to join on a subpath. Null if a new one would be cheaper.</param>
    private readonly record struct Joining(long Stamp, double Price, TrialGroup? Group);

    /// <param name="From">The node at which the last ride starts.</param>
    private readonly record struct LastRide(double Price, int From, bool Joins);

    /// <param name="Joined">Null for a new group.</param>
    private readonly record struct ChosenRide(Subpath Subpath, TrialGroup? Joined);
}
