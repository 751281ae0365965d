using System.Numerics;
using System.Runtime.InteropServices;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// The part of an <see cref="Eviction"/> for continuous spectrum. It takes the wavelength whose holders are cheapest,
/// one at a time, and the others that those holders had come free with it.
/// </summary>
internal sealed class WavelengthVictims(Eviction eviction) : IVictims
{
    private readonly HashSet<long> counted = [];
    private readonly List<Holder> holders = [];

    /// <summary>What it would cost to clear each wavelength.</summary>
    private double[] prices = [];

    private ulong claimsCleared;

    public bool Clear(Occupancy occupancy, in Claim claim, List<Circuit> victims, ref Dice dice)
    {
        prices = new double[Math.Min(occupancy.Network.Capacity(claim.Route), Limits.Wavelengths)];
        holders.Clear();
        counted.Clear();
        claimsCleared++;
        var listener = new Listener(this);
        occupancy.FindObstacles(claim, ref listener);
        foreach (var victim in victims)
            Waive(victim);

        if (occupancy.Network.HasReserved)
            CloseReserved(occupancy.Network, claim.Route);
        CloseFailed(claim);

        for (var taken = 0; taken < claim.Width; taken++)
        {
            var wavelength = taken < claim.Stated.Length
                ? claim.Stated[taken]
                : Cheapest(from: dice.Next(prices.Length));
            if (wavelength >= prices.Length || double.IsPositiveInfinity(prices[wavelength]))
                return false;
            EvictFrom(wavelength, claim, victims);
            prices[wavelength] = double.PositiveInfinity;
        }
        return true;
    }

    private void CloseReserved(Network network, Route route)
    {
        var reserved = route.Links.SelectMany(link => network.SpanOf(link).Reserved);
        foreach (var wavelength in reserved.Where(wavelength => wavelength < prices.Length))
            prices[wavelength] = double.PositiveInfinity;
    }

    /// <summary>A wavelength that has failed the demand is often free, and would otherwise seem the cheapest.</summary>
    private void CloseFailed(in Claim claim)
    {
        foreach (var wavelength in claim.Failed)
        {
            if (wavelength < prices.Length)
                prices[wavelength] = double.PositiveInfinity;
        }
    }

    /// <summary>Ties go to the first from <paramref name="from"/> on, wrapping round.</summary>
    private int Cheapest(int from)
    {
        var cheapest = from;
        for (var wavelength = from + 1; wavelength < prices.Length; wavelength++)
            cheapest = prices[wavelength] < prices[cheapest] ? wavelength : cheapest;
        for (var wavelength = 0; wavelength < from; wavelength++)
            cheapest = prices[wavelength] < prices[cheapest] ? wavelength : cheapest;
        return cheapest;
    }

    private void EvictFrom(int wavelength, in Claim claim, List<Circuit> victims)
    {
        for (var index = 0; index < holders.Count && prices[wavelength] > 0; index++)
        {
            var holder = holders[index];
            if (holder.Price > 0 && holder.Has(wavelength) && !eviction.AreTooMany(victims, claim))
            {
                victims.Add(holder.Circuit);
                Waive(holder.Circuit);
            }
        }
    }

    /// <summary>A circuit that leaves anyway costs nothing more.</summary>
    private void Waive(Circuit victim)
    {
        foreach (ref var holder in CollectionsMarshal.AsSpan(holders))
        {
            if (!ReferenceEquals(holder.Circuit, victim))
                continue;
            Charge(holder, -holder.Price);
            holder = holder with { Price = 0 };
        }
    }

    /// <summary>A circuit that is met on several links with the same wavelengths is charged for once.</summary>
    private void Note(in Hold hold, int lowest, ulong bits)
    {
        ref var known = ref eviction.Meet(hold);
        var charge = Dice.Mix((claimsCleared << 16) + (ulong)lowest) ^ bits;
        if (known.LastCharge == charge)
            return;

        known.LastCharge = charge;
        Add(new Holder(hold.Circuit, lowest, bits, known.Price));
    }

    /// <summary>
    /// The same for a hold that comes in several parts on each link, so that its last charge does not tell.
    /// </summary>
    private void NotePart(in Hold hold, int lowest, ulong bits)
    {
        var wavelengthsHash = (long)(Dice.Mix(Dice.Mix(bits) + (ulong)lowest) >> 32);
        if (counted.Add(((long)hold.Key << 32) + wavelengthsHash))
            Add(new Holder(hold.Circuit, lowest, bits, eviction.PriceOf(hold)));
    }

    private void Add(in Holder holder)
    {
        Charge(holder, holder.Price);
        if (double.IsFinite(holder.Price))
            holders.Add(holder);
    }

    private void Charge(in Holder holder, double amount)
    {
        var due = prices;
        for (var bits = holder.Bits; bits != 0; bits &= bits - 1)
        {
            var wavelength = holder.Lowest + BitOperations.TrailingZeroCount(bits);
            if (wavelength >= due.Length)
                return;
            due[wavelength] += amount;
        }
    }

    /// <summary>A circuit on up to 64 wavelengths, whose bits count from <paramref name="Lowest"/>.</summary>
    private readonly record struct Holder(Circuit Circuit, int Lowest, ulong Bits, double Price)
    {
        public bool Has(int wavelength) =>
            (uint)(wavelength - Lowest) < SlotBits.WordBits && ((Bits >> (wavelength - Lowest)) & 1) == 1;
    }

    /// <summary>A struct, so that the scan is compiled for it and makes no virtual call.</summary>
    private readonly struct Listener(WavelengthVictims owner) : IObstacles
    {
        public void Block(in Hold hold, int lowest, ulong bits) => owner.Note(hold, lowest, bits);

        public void BlockRange(in Hold hold, int first, int end)
        {
            end = Math.Min(end, owner.prices.Length);
            for (var lowest = first; lowest < end; lowest += SlotBits.WordBits)
                owner.NotePart(hold, lowest, ulong.MaxValue >> Math.Max(0, SlotBits.WordBits - (end - lowest)));
        }
    }
}
