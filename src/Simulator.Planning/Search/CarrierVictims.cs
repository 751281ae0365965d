using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// The part of an <see cref="Eviction"/> for a network with modes. Carrier by carrier, it takes the run of slots whose
/// holders are cheapest, and the others that those holders had come free with it.
/// </summary>
internal sealed class CarrierVictims(Eviction eviction) : IVictims
{
    private readonly CarrierPositions positions = new();
    private readonly HashSet<long> counted = [];
    private readonly List<Holder> holders = [];

    public bool Clear(Occupancy occupancy, in Claim claim, List<Circuit> victims, ref Dice dice)
    {
        foreach (var part in claim.Parts)
        {
            FindHolders(occupancy, part);
            var known = victims.Count;
            if (!part.Stated.IsEmpty)
            {
                if (!ClearStated(part, victims))
                    return false;
            }
            else if (!ClearCarriers(occupancy.Network, part, victims, dice.Next(int.MaxValue)))
            {
                victims.RemoveRange(known, victims.Count - known);
                if (part.Carriers == 1 || !ClearCarriers(occupancy.Network, part, victims, rotation: null))
                    return false;
            }
        }

        return true;
    }

    private void FindHolders(Occupancy occupancy, in Claim part)
    {
        holders.Clear();
        counted.Clear();
        foreach (var link in part.Fibres)
        {
            Note(occupancy[link].Working, part);
            Note(occupancy[link].Backups, part);
        }
    }

    private void Note(HoldList holds, in Claim part)
    {
        foreach (ref readonly var hold in holds.Overlapping(part.Window))
        {
            if (hold.Scenarios.Meets(part.Scenarios))
                Note(hold);
        }
    }

    /// <summary>A circuit that is met on several links with the same slots is charged for once.</summary>
    private void Note(in Hold hold)
    {
        var price = eviction.PriceOf(hold);
        foreach (var (first, end) in new Runs(hold.Wavelengths))
        {
            if (!double.IsFinite(price))
                holders.Add(new Holder(hold.Circuit, first, end, CarrierPositions.Closed));
            else if (counted.Add(KeyOf(hold, first, end)))
                holders.Add(new Holder(hold.Circuit, first, end, (long)price));
        }
    }

    private bool ClearStated(in Claim part, List<Circuit> victims)
    {
        foreach (var (first, end) in new Runs(part.Stated))
        {
            foreach (var holder in holders.Where(each => each.Overlaps(first, end)))
            {
                if (holder.Price == CarrierPositions.Closed || eviction.AreTooMany(victims, part))
                    return false;

                if (!IsAmong(victims, holder))
                    victims.Add(holder.Circuit);
            }
        }

        return true;
    }

    /// <param name="rotation">
    /// Decides ties between the cheapest positions. With none, the lowest are taken at any price.
    /// </param>
    private bool ClearCarriers(Network network, in Claim part, List<Circuit> victims, int? rotation)
    {
        positions.Reset(Math.Min(network.Capacity(part.Route), Limits.Wavelengths), part.CarrierWidth);
        positions.CloseReserved(network, part.Route);
        foreach (var slot in part.Failed)
            positions.Close(slot, slot + 1);

        foreach (var holder in holders)
        {
            if (!IsAmong(victims, holder))
                positions.Charge(holder.First, holder.End, holder.Price);
        }

        for (var carrier = 0; carrier < part.Carriers; carrier++)
        {
            var (first, price) = rotation is { } turn ? positions.TakeCheapest(turn) : positions.TakeLowest();
            if (price >= CarrierPositions.Closed)
                return false;

            Evict(first, part, victims);
        }

        return true;
    }

    private void Evict(int first, in Claim part, List<Circuit> victims)
    {
        var end = first + part.CarrierWidth;
        foreach (var holder in holders)
        {
            if (!holder.Overlaps(first, end) || eviction.AreTooMany(victims, part) || IsAmong(victims, holder))
                continue;

            victims.Add(holder.Circuit);
            foreach (var freed in holders.Where(each => ReferenceEquals(each.Circuit, holder.Circuit)))
                positions.Charge(freed.First, freed.End, -freed.Price);
        }
    }

    /// <summary>A hash of a demand and a run. No slot's number has more than 16 bits.</summary>
    private static long KeyOf(in Hold hold, int first, int end) =>
        (long)Dice.Mix(((ulong)hold.Key << 32) + ((ulong)first << 16) + (ulong)end);

    private static bool IsAmong(List<Circuit> victims, in Holder holder)
    {
        foreach (var victim in victims)
        {
            if (ReferenceEquals(victim, holder.Circuit))
                return true;
        }

        return false;
    }

    /// <summary>A circuit on the slots from one up to another.</summary>
    private readonly record struct Holder(Circuit Circuit, int First, int End, long Price)
    {
        public bool Overlaps(int first, int end) => First < end && first < End;
    }
}
