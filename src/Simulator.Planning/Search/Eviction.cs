using System.Runtime.InteropServices;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>An option, and the circuits that must leave for a demand to take it.</summary>
internal sealed record ForcedOption(RouteOption Option, List<Circuit> Victims);

/// <summary>A circuit that an eviction has met.</summary>
/// <param name="Price">What it costs to evict the circuit.</param>
/// <param name="LastCharge">Tells the claim and the wavelengths for which that was last charged.</param>
internal record struct KnownHolder(double Price, ulong LastCharge);

/// <summary>Picks cheap circuits whose leaving would make room for a demand.</summary>
internal sealed class Eviction
{
    private readonly Func<Circuit, double> priceOf;
    private readonly IVictims chooser;

    /// <summary>
    /// By the holds' keys. Two demands with one key only mislead the choice: callers fit the demand anew.
    /// </summary>
    private readonly Dictionary<int, KnownHolder> known = [];

    private Occupancy occupancy;

    /// <param name="priceOf">What it costs to evict a circuit: infinity for one that must stay.</param>
    public Eviction(Occupancy occupancy, Func<Circuit, double> priceOf)
    {
        this.occupancy = occupancy;
        this.priceOf = priceOf;

        // The one place that asks for the kind of spectrum. A model lies below the search, and cannot name these.
        chooser = occupancy.Model switch
        {
            FlexibleSpectrum => new CarrierVictims(this),
            ContinuousSpectrum => new WavelengthVictims(this),
            _ => new LoadVictims(this),
        };
    }

    /// <summary>An option is given up once its victims outnumber the demand's lightpaths by more than this.</summary>
    public int MostExtraVictims { get; init; } = int.MaxValue;

    /// <summary>How many holds it has met, which is in proportion to the time that it has taken.</summary>
    public long Work { get; private set; }

    /// <summary>Goes on in a later occupancy, in which one demand's price has changed.</summary>
    public void Update(Occupancy changed, Demand repriced)
    {
        occupancy = changed;
        known.Remove(Hold.KeyOf(repriced));
    }

    /// <summary>The option whose victims cost least. Null if those that must stay leave no room on any.</summary>
    /// <param name="noise">The most that is added to an option's price, at random.</param>
    public ForcedOption? Cheapest(Demand demand, ImmutableArray<RouteOption> options, double noise, ref Dice dice)
    {
        ForcedOption? cheapest = null;
        var lowest = double.PositiveInfinity;
        foreach (var option in options)
        {
            if (VictimsOf(demand, option, ref dice) is not { } victims)
                continue;

            var price = victims.Sum(priceOf) + noise * dice.NextDouble();
            if (price < lowest)
            {
                cheapest = new ForcedOption(option, victims);
                lowest = price;
            }
        }
        return cheapest;
    }

    public double PriceOf(in Hold hold) => Meet(hold).Price;

    /// <summary>What is known of a hold's circuit. The reference holds until the next call.</summary>
    public ref KnownHolder Meet(in Hold hold)
    {
        Work++;
        ref var holder = ref CollectionsMarshal.GetValueRefOrAddDefault(known, hold.Key, out var isKnown);
        if (!isKnown)
            holder.Price = priceOf(hold.Circuit);
        return ref holder;
    }

    public bool AreTooMany(List<Circuit> victims, in Claim claim) =>
        victims.Count - claim.Demand.Lightpaths > MostExtraVictims;

    private List<Circuit>? VictimsOf(Demand demand, RouteOption option, ref Dice dice)
    {
        var victims = new List<Circuit>();
        foreach (var claim in option.ClaimsOf(occupancy.Network, demand))
        {
            if (claim.IsTooWideFor(occupancy.Network))
                return null;

            if (!chooser.Clear(occupancy, claim, victims, ref dice) || AreTooMany(victims, claim))
                return null;
        }
        return victims;
    }
}
