using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>
/// Finds the cheapest way to ride a route with nothing moved. The route is cut into subpaths, on each of which the
/// claim joins a group or starts one. As in <see cref="LinkPrices"/>, a band above a peak costs its ports, and one
/// below has a smaller price that grows as it nears.
/// </summary>
internal sealed class CheapestLayout : IClaimPrices
{
    /// <summary>Breaks ties in favour of fewer rides, even where ports cost nothing.</summary>
    private const double PerRide = 1e-3;

    private readonly PortCosts costs;
    private readonly BandTable table;
    private readonly Network network;

    /// <summary>Needed only where a port's price depends on the size of its switch.</summary>
    private readonly NodePorts[]? sizes;

    public CheapestLayout(PortCosts costs, Occupancy occupancy)
    {
        this.costs = costs;
        table = occupancy.Bands!;
        network = occupancy.Network;
        if (costs.Options is not { BandPrice.Exponent: 1, WavelengthPrice.Exponent: 1 })
            sizes = costs.PortsAtNodes(occupancy);
    }

    public double PriceOf(in Claim claim) => For(claim)?.Price ?? double.PositiveInfinity;

    public double AtLeast(in Claim claim) => 0;

    /// <summary>The way and its price, or null if there is no room.</summary>
    public (Way Way, double Price)? For(Claim claim)
    {
        var links = claim.Route.Links;
        GroupShape[] alone = [table.ShapeOf(claim)];
        var crossing = ImmutableArray.CreateRange(links, link =>
            table.HasRoom(link, alone[0]) ? PriceOfCrossing(claim, link, alone) : double.PositiveInfinity);
        var dropping = ImmutableArray.CreateRange(links, link => PriceOfDropping(claim, network.To(link), alone));

        // For each node of the route, the last ride of the cheapest layout up to there.
        var best = new LastRide[links.Length + 1];
        best.AsSpan(1).Fill(new LastRide(double.PositiveInfinity, From: 0, Group: null));
        for (var from = 0; from < links.Length; from++)
        {
            var price = PriceOfAdding(claim, network.From(links[from]), alone);
            for (var to = from + 1; to <= links.Length; to++)
            {
                price += crossing[to - 1];
                Offer(best, from, to, price + dropping[to - 1], group: null);
            }

            foreach (var group in table.Starting[links[from].Index])
            {
                if (group.Shape.Overlaps(claim.Window) && links.AsSpan()[from..].StartsWith(group.Route.Links.AsSpan()))
                    Offer(best, from, from + group.Route.Hops, PriceOfJoining(claim, group), group.Id);
            }
        }

        if (!double.IsFinite(best[^1].Price))
            return null;
        return (new Way(claim.Route) { Rides = RidesOf(claim, best) }, best[^1].Price);
    }

    private static void Offer(LastRide[] best, int from, int to, double price, string? group)
    {
        var total = best[from].Price + price + PerRide;
        if (total < best[to].Price)
            best[to] = new LastRide(total, from, group);
    }

    /// <summary>
    /// A backup may be found before its working way is held, so the two number their new groups alternately.
    /// </summary>
    private ImmutableArray<Ride> RidesOf(in Claim claim, LastRide[] best)
    {
        var rides = new Stack<Ride>();
        var number = table.NextNumber + (claim.IsBackup ? 1 : 0);
        for (var to = best.Length - 1; to > 0; to = best[to].From)
        {
            var group = best[to].Group;
            if (group is null)
            {
                group = GroupIds.Of(number);
                number += 2;
            }
            rides.Push(new Ride(group, to - best[to].From));
        }
        return [.. rides];
    }

    private double PriceOfJoining(in Claim claim, BookedGroup group)
    {
        var shape = group.ShapeWith(claim);
        if (!table.Admits(claim, group, shape))
            return double.PositiveInfinity;

        var growth = Array.FindAll(group.Shape.GrowthTo(shape), piece => piece.HoldsAnything);
        if (growth.Length == 0)
            return 0;

        var links = group.Route.Links;
        var price = 0.0;
        foreach (var link in links)
            price += PriceOfCrossing(claim, link, growth);
        price += PriceOfAdding(claim, network.From(links[0]), growth);
        return price + PriceOfDropping(claim, network.To(links[^1]), growth);
    }

    /// <summary>
    /// A link's band needs a port at both ends, and each is the larger side of its switch half of the time.
    /// </summary>
    private double PriceOfCrossing(in Claim claim, Link link, GroupShape[] growth)
    {
        var perBand = (BandPortAt(network.Tail(link)) + BandPortAt(network.Head(link))) / 2;
        return perBand * BandsCharged(claim, table.Links[link.Index], costs.BandsOn(table, link), growth);
    }

    private double PriceOfAdding(in Claim claim, string node, GroupShape[] growth) =>
        PerBandEnd(node) * BandsCharged(claim, table.Ends[node].Added, costs.BandsAt(table, node), growth);

    private double PriceOfDropping(in Claim claim, string node, GroupShape[] growth) =>
        PerBandEnd(node) * BandsCharged(claim, table.Ends[node].Dropped, costs.BandsAt(table, node), growth);

    /// <summary>A band port and a band's worth of wavelength ports, again for half of the time.</summary>
    private double PerBandEnd(string node)
    {
        var index = network.IndexOf(node);
        var wavelengthPort = costs.Options.WavelengthPrice.Next(sizes?[index].Wavelength ?? 0);
        return (BandPortAt(index) + table.BandSize * wavelengthPort) / 2;
    }

    private double BandPortAt(int node) => costs.Options.BandPrice.Next(sizes?[node].Band ?? 0);

    /// <summary>The bands by which some growth raises a peak, and a rent for the time that it takes below it.</summary>
    private double BandsCharged(in Claim claim, LoadProfile load, int peak, GroupShape[] growth)
    {
        var highest = peak;
        var rent = 0.0;
        foreach (var piece in growth)
        {
            var after = load.PeakIn(piece.Window) + piece.Bands;
            highest = Math.Max(highest, after);

            var ahead = piece.From(table.Now);
            if (!ahead.IsEmpty)
                rent += piece.Bands * (ahead.Window.Duration / claim.Window.Duration) * LinkPrices.Rent(after, peak);
        }
        return highest - peak + rent;
    }

    /// <param name="Group">Null for a new one.</param>
    private readonly record struct LastRide(double Price, int From, string? Group);
}
