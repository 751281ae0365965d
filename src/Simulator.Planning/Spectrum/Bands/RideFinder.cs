using Simulator.Planning.Costs;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// Finds the cheapest way to ride a route with nothing moved: a shortest path over its nodes, in which each step joins a group or
/// founds one. As in <see cref="Pricing"/>, a band above a peak costs its ports, and one below has a smaller price that grows as it nears.
/// </summary>
internal sealed class RideFinder(PortBook book)
{
    private const double Rent = 0.3, Scarcity = 0.5;

    /// <summary>Breaks ties in favour of fewer rides, even where ports cost nothing.</summary>
    private const double Boarding = 1e-3;

    private readonly PlanningOptions options = book.Options;

    /// <summary>Needed only where a port's price depends on the size of its switch.</summary>
    private readonly NodePorts[]? sizes = book.Options is { BandPrice.Exponent: 1, WavelengthPrice.Exponent: 1 }
        ? null
        : book.AtNodes(_ => 0);

    /// <summary>The way and its price, or null if there is no room.</summary>
    public (Way Way, double Price)? Cheapest(Claim claim)
    {
        var links = claim.Route.Links;
        var best = new Step[links.Length + 1];
        best.AsSpan(1).Fill(new Step(double.PositiveInfinity, 0, null));
        Shape[] alone = [book.ShapeOf(claim)];
        var tolls =
            ImmutableArray.CreateRange(links, link => book.HasRoom(link, alone[0]) ? Toll(claim, link, alone) : double.PositiveInfinity);
        var drops = ImmutableArray.CreateRange(links, link => Fare(claim, book.Network.To(link), alone, adds: false));

        for (var from = 0; from < links.Length; from++)
        {
            var price = Fare(claim, book.Network.From(links[from]), alone, adds: true);
            for (var to = from + 1; to <= links.Length; to++)
                Offer(from, to, (price += tolls[to - 1]) + drops[to - 1], null);
            foreach (var group in book.Starting[links[from].Index])
            {
                if (group.Shape.Overlaps(claim.Window) && links.AsSpan()[from..].StartsWith(group.Route.Links.AsSpan()))
                    Offer(from, from + group.Route.Hops, PriceOfJoining(claim, group), group.Id);
            }
        }
        return double.IsFinite(best[^1].Price) ? (new Way(claim.Route) { Rides = Rides(claim, best) }, best[^1].Price) : null;

        void Offer(int from, int to, double price, string? group)
        {
            if (best[from].Price + price + Boarding is var total && total < best[to].Price)
                best[to] = new Step(total, from, group);
        }
    }

    /// <summary>A backup may be found before its working way is held, so the two number their new groups alternately.</summary>
    private ImmutableArray<Ride> Rides(Claim claim, Step[] best)
    {
        var (rides, number) = (new Stack<Ride>(), book.NextNumber - (claim.IsBackup ? 1 : 2));
        for (var to = best.Length - 1; to > 0; to = best[to].From)
            rides.Push(new Ride(best[to].Group ?? PortBook.NameOf(number += 2), to - best[to].From));
        return [.. rides];
    }

    private double PriceOfJoining(Claim claim, BookedGroup group)
    {
        var shape = group.ShapeWith(claim);
        if (!book.Admits(claim, group, shape))
            return double.PositiveInfinity;
        var growth = Array.FindAll(group.Shape.GrowthTo(shape), piece => piece is { IsEmpty: false, Bands: > 0 });
        var links = group.Route.Links;
        return growth.Length == 0 ? 0 : links.Sum(link => Toll(claim, link, growth))
            + Fare(claim, book.Network.From(links[0]), growth, adds: true) + Fare(claim, book.Network.To(links[^1]), growth, adds: false);
    }

    /// <summary>A link's band needs a port at both its ends, and each is the larger side of its switch about half of the time.</summary>
    private double Toll(Claim claim, Link link, Shape[] growth) =>
        (BandPort(book.Network.Tail(link)) + BandPort(book.Network.Head(link))) / 2
        * Bands(claim, book.Links[link.Index].Load, book.Links[link.Index].Peak, growth);

    private double Fare(Claim claim, string node, Shape[] growth, bool adds)
    {
        var (ends, index) = (book.Ends[node], book.Network.IndexOf(node));
        var price = BandPort(index) + book.BandSize * options.WavelengthPrice.Next(sizes?[index].Wavelength ?? 0);
        return price / 2 * Bands(claim, (adds ? ends.Added : ends.Dropped).Load, ends.Peak, growth);
    }

    private double BandPort(int node) => options.BandPrice.Next(sizes?[node].Band ?? 0);

    private double Bands(Claim claim, LoadProfile load, int peak, Shape[] growth)
    {
        var (highest, rent) = (peak, 0.0);
        foreach (var piece in growth)
        {
            var after = load.PeakIn(piece.Window) + piece.Bands;
            var (fill, ahead) = (Math.Min(1, (double)after / Math.Max(1, peak)), piece.From(book.Now));
            highest = Math.Max(highest, after);
            rent += ahead.IsEmpty
                ? 0
                : piece.Bands * (ahead.Window.Duration / claim.Window.Duration) * (Rent + Scarcity * fill * fill * fill * fill);
        }
        return highest - peak + rent;
    }

    /// <summary>The last ride of the cheapest way to a node. With no group, it founds one.</summary>
    private readonly record struct Step(double Price, int From, string? Group);
}
