namespace Simulator.Planning;

/// <summary>Picks cheap circuits whose leaving would make room on given routes.</summary>
/// <param name="price">What it costs to evict a circuit: infinity for one that must stay.</param>
internal sealed class Eviction(Occupancy occupancy, Func<Circuit, double> price)
{
    private readonly Dictionary<Circuit, double> prices = new(ReferenceEqualityComparer.Instance);

    /// <summary>Null if those that must stay leave no room.</summary>
    public List<Circuit>? For(Demand demand, RouteOption option, ref Dice dice)
    {
        var victims = new List<Circuit>();
        var cleared = Clear(new Claim(demand, option.Working), victims, ref dice)
            && (option.Backup is null || Clear(Claim.Backup(occupancy.Network, demand, option.Working, option.Backup), victims, ref dice));
        return cleared ? victims : null;
    }

    private bool Clear(Claim claim, List<Circuit> victims, ref Dice dice) =>
        claim.Demand.Lightpaths <= occupancy.Capacity(claim.Route)
        && (occupancy.Options.Conversion == Conversion.Full ? ClearLoad(claim, victims, ref dice) : ClearWavelengths(claim, victims, ref dice));

    /// <summary>On each link that is too full, takes the cheapest circuit off its busiest instant until the claim fits.</summary>
    private bool ClearLoad(Claim claim, List<Circuit> victims, ref Dice dice)
    {
        var left = occupancy.Remove(victims);
        foreach (var link in claim.Fibres)
        {
            while (!left.HasCapacity(claim, link))
            {
                var busiest = LoadSweep.WorstCase(left[link].Working, left[link].Backups, claim.Window, claim.CalledOnBy).At;
                var (victim, lowest) = (default(Circuit), double.PositiveInfinity);
                foreach (var holds in (ReadOnlySpan<HoldList>)[left[link].Working, left[link].Backups])
                {
                    foreach (ref readonly var hold in holds.Overlapping(Window.At(busiest)))
                    {
                        if (hold.Excludes(claim.CalledOnBy) && Price(hold.Circuit) + dice.NextDouble() is var each && each < lowest)
                            (victim, lowest) = (hold.Circuit, each);
                    }
                }
                if (victim is null)
                    return false;
                victims.Add(victim);
                left = left.Remove(victim);
            }
        }
        return true;
    }

    /// <summary>Takes the cheapest wavelength, one lightpath at a time: those that its victims also held come free with it.</summary>
    private bool ClearWavelengths(Claim claim, List<Circuit> victims, ref Dice dice)
    {
        var holders = new Holders(Math.Min(occupancy.Capacity(claim.Route), Limits.Wavelengths));
        occupancy.FindObstacles(claim, ref holders);
        var due = new double[holders.Width];
        var owed = holders.Blocks.Where(each => !victims.Contains(each.Key)).Select(each => (Circuit: each.Key, Wavelengths: each.Value, Price: Price(each.Key))).ToList();
        foreach (var holder in owed)
            holder.Wavelengths.ForEach(wavelength => due[wavelength] += holder.Price);

        for (var lightpath = 0; lightpath < claim.Demand.Lightpaths; lightpath++)
        {
            var cheapest = Cheapest(due, dice.Next(due.Length));
            if (double.IsPositiveInfinity(due[cheapest]))
                return false;
            foreach (var holder in due[cheapest] == 0 ? [] : owed.FindAll(holder => holder.Wavelengths.Contains(cheapest)))
            {
                victims.Add(holder.Circuit);
                owed.Remove(holder);
                holder.Wavelengths.ForEach(wavelength => due[wavelength] -= holder.Price);
            }
            due[cheapest] = double.PositiveInfinity;
        }
        return true;
    }

    /// <summary>Ties go to the first from <paramref name="from"/> on, wrapping round.</summary>
    private static int Cheapest(double[] due, int from)
    {
        var cheapest = from;
        for (var step = 1; step < due.Length; step++)
        {
            var wavelength = from + step - (from + step < due.Length ? 0 : due.Length);
            cheapest = due[wavelength] < due[cheapest] ? wavelength : cheapest;
        }
        return cheapest;
    }

    private double Price(Circuit circuit) => prices.TryGetValue(circuit, out var known) ? known : prices[circuit] = price(circuit);

    /// <summary>The wavelengths that each circuit keeps a claim off.</summary>
    private readonly struct Holders(int width) : IObstacles
    {
        public int Width => width;

        public OrderedDictionary<Circuit, List<int>> Blocks { get; } = new(ReferenceEqualityComparer.Instance);

        public void Block(in Hold hold, int first, int end)
        {
            if (!Blocks.TryGetValue(hold.Circuit, out var blocked))
                Blocks[hold.Circuit] = blocked = [];
            for (var wavelength = first; wavelength < Math.Min(end, width); wavelength++)
            {
                if (!blocked.Contains(wavelength))
                    blocked.Add(wavelength);
            }
        }
    }
}
