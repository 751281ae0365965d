using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// Finds the assignment that adds least to the soft cost, give or take some noise. As in <see cref="CheapestLayout"/>, a
/// route's layout is a shortest path over its nodes, with a step for each subpath. This is the search's inner loop.
/// </summary>
/// <remarks>
/// Routes overlap a great deal, so each row and each subpath is priced once for a demand. A price holds while it has the
/// present stamp, and a new stamp forgets them all at once.
/// </remarks>
internal sealed class CheapestAssignment(GroomingModel model, GroomingState state)
{
    /// <summary>A larger group gains nothing that two would not, and its peak takes long to find.</summary>
    private const int MostRiders = 24;

    private const int Unreached = -1;

    private readonly (long Stamp, double Price)[] rowPrices = new (long, double)[model.Rows.Count];
    private readonly SubpathPrice[] subpathPrices = new SubpathPrice[model.SubpathCount];

    /// <summary>For each node of a route, the cheapest rides to it, and the node at which the last of them starts.</summary>
    private readonly (double Price, int From)[] reached = new (double, int)[model.Rows.Nodes + 1];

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

    /// <summary>A shared backup needs less in a group than a working way does, so subpaths must be priced again.</summary>
    private void RideIn(Scenarios scenarios)
    {
        if ((rider.Scenarios.IsAll && scenarios.IsAll) || rider.Scenarios == scenarios)
            return;
        rider = rider with { Scenarios = scenarios };
        subpathStamp++;
    }

    /// <summary>Adds a route's cheapest rides to the list, and returns their price. Infinity if it is not under a limit.</summary>
    private double LayOut(SplitRoute route, double limit, ref Dice dice)
    {
        var last = route.Hops;
        reached.AsSpan(1, last).Fill((limit, Unreached));
        for (var from = 0; from < last; from++)
        {
            for (var to = last; to > from && reached[from].Price < reached[last].Price; to--)
            {
                if (route[from, to] is not { } subpath)
                    continue;
                var price = reached[from].Price + PriceOf(subpath, ref dice);
                if (price < reached[to].Price)
                    reached[to] = (price, from);
            }
        }
        if (reached[last].From == Unreached)
            return double.PositiveInfinity;

        var firstRide = rides.Count;
        for (var to = last; to > 0; to = reached[to].From)
        {
            var subpath = route[reached[to].From, to]!;
            rides.Insert(firstRide, new ChosenRide(subpath, subpathPrices[subpath.Index].Joined));
        }
        return reached[last].Price;
    }

    /// <summary>The price of the best group to join on a subpath, or of a new one.</summary>
    private double PriceOf(Subpath subpath, ref Dice dice)
    {
        ref var known = ref subpathPrices[subpath.Index];
        if (known.Stamp == subpathStamp)
            return known.Price;

        TrialGroup? joined = null;
        var lowest = PriceOfFounding(subpath, Noise * dice.NextDouble());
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
        known = new SubpathPrice(subpathStamp, lowest, joined);
        return lowest;
    }

    private double PriceOfFounding(Subpath subpath, double noise)
    {
        var price = noise;
        foreach (var row in subpath.Rows)
        {
            ref var known = ref rowPrices[row];
            if (known.Stamp != rowStamp)
                known = (rowStamp, PriceOfGrowth(row, GroupExtent.Empty, alone));
            price += known.Price;
        }
        return price;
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
        state.Prices.SlopeOf(row) * state.Loads.Rise(row, from, to) + OverflowPrice * state.Loads.AddedOverflow(row, from, to);

    /// <param name="Joined">Null for a new group.</param>
    private readonly record struct SubpathPrice(long Stamp, double Price, TrialGroup? Joined);

    /// <param name="Joined">Null for a new group.</param>
    private readonly record struct ChosenRide(Subpath Subpath, TrialGroup? Joined);
}
