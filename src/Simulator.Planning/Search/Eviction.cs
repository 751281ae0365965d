using System.Numerics;
using System.Runtime.InteropServices;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>Picks cheap circuits whose leaving would make room on given routes.</summary>
/// <param name="price">What it costs to evict a circuit: infinity for one that must stay.</param>
internal sealed class Eviction(Occupancy occupancy, Func<Circuit, double> price)
{
    // By the holds' keys. Two demands with one key would only mislead the choice, since callers price and fit the victims themselves.
    private readonly Dictionary<int, double> prices = [];
    private readonly HashSet<long> counted = [];
    private readonly List<Toll> owed = [];

    /// <summary>Goes on in another occupancy, in which one circuit's price has changed.</summary>
    public void Update(Occupancy changed, Circuit repriced)
    {
        occupancy = changed;
        prices.Remove(Hold.Working(repriced).Key);
    }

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
        && (occupancy.Options.Conversion == Conversion.Full
            ? ClearLoad(claim, victims, ref dice)
            : ClearWavelengths(claim, victims, ref dice));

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
                        if (hold.Excludes(claim.CalledOnBy) && Price(hold) + dice.NextDouble() is var each && each < lowest)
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
        var tolls = new Tolls(this, new double[Math.Min(occupancy.Capacity(claim.Route), Limits.Wavelengths)]);
        owed.Clear();
        counted.Clear();
        occupancy.FindObstacles(claim, ref tolls);
        victims.ForEach(Waive);

        for (var lightpath = 0; lightpath < claim.Demand.Lightpaths; lightpath++)
        {
            var cheapest = Cheapest(tolls.Due, dice.Next(tolls.Due.Length));
            if (double.IsPositiveInfinity(tolls.Due[cheapest]))
                return false;
            for (var index = 0; index < owed.Count && tolls.Due[cheapest] > 0; index++)
            {
                if (owed[index].Price > 0 && owed[index].Covers(cheapest))
                {
                    victims.Add(owed[index].Circuit);
                    Waive(owed[index].Circuit);
                }
            }
            tolls.Due[cheapest] = double.PositiveInfinity;
        }
        return true;

        void Waive(Circuit victim)
        {
            foreach (ref var toll in CollectionsMarshal.AsSpan(owed))
            {
                if (!ReferenceEquals(toll.Circuit, victim))
                    continue;
                toll.Charge(tolls.Due, -toll.Price);
                toll = toll with { Price = 0 };
            }
        }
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

    private double Price(in Hold hold)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(prices, hold.Key, out var isKnown);
        return isKnown ? known : known = price(hold.Circuit);
    }

    /// <summary>What a circuit asks for up to 64 wavelengths, whose bits count from <paramref name="Lowest"/>.</summary>
    private readonly record struct Toll(Circuit Circuit, int Lowest, ulong Bits, double Price)
    {
        public bool Covers(int wavelength) => (uint)(wavelength - Lowest) < 64 && (Bits >> (wavelength - Lowest) & 1) == 1;

        public void Charge(double[] due, double amount)
        {
            for (var bits = Bits; bits != 0 && Lowest + BitOperations.TrailingZeroCount(bits) is var wavelength
                && wavelength < due.Length; bits &= bits - 1)
            {
                due[wavelength] += amount;
            }
        }
    }

    /// <summary>Adds up what each wavelength would cost. A circuit that is met on several links is charged for once.</summary>
    private readonly record struct Tolls(Eviction Eviction, double[] Due) : IObstacles
    {
        public void Block(in Hold hold, int lowest, ulong bits)
        {
            if (!Eviction.counted.Add(((long)hold.Key << 32) + (long)(Dice.Mix(Dice.Mix(bits) + (ulong)lowest) >> 32)))
                return;
            var toll = new Toll(hold.Circuit, lowest, bits, Eviction.Price(hold));
            toll.Charge(Due, toll.Price);
            if (double.IsFinite(toll.Price))
                Eviction.owed.Add(toll);
        }

        public void BlockRange(in Hold hold, int first, int end)
        {
            for (end = Math.Min(end, Due.Length); first < end; first += 64)
                Block(hold, first, ulong.MaxValue >> Math.Max(0, 64 - (end - first)));
        }
    }
}
