using Simulator.Planning.Core;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// Finds the ticket that adds least to a fleet's soft cost, give or take some noise. As in <see cref="CheapestLayout"/>, each route's layout
/// is a shortest path over its nodes. Routes overlap a great deal, so each track and each lane is priced once. This is the inner loop.
/// </summary>
internal sealed class TicketOffice(GroomingModel model, Fleet fleet)
{
    /// <summary>A larger group gains nothing that two would not, and its peak takes long to find.</summary>
    private const int MostSeats = 24;

    private readonly (long Stamp, double Price)[] trackPrices = new (long, double)[model.Tracks];
    private readonly (long Stamp, double Price, Carriage? Carriage)[] lanePrices = new (long, double, Carriage?)[model.Lanes];
    private readonly (double Price, int From)[] steps = new (double, int)[model.Network.Nodes.Length + 1];
    private readonly Ticket ticket = new();
    private readonly List<(Lane Lane, Carriage? Carriage)> best = [], legs = [];
    private long trackStamp, laneStamp;
    private Passenger passenger = null!;
    private Seat seat;
    private Extent alone;

    /// <summary>The most that is added to a lane's price, at random.</summary>
    public double Noise { get; set; }

    /// <summary>For one band above capacity at one crest.</summary>
    public double OverflowPrice { get; set; }

    /// <summary>For a passenger that is off. The ticket holds until the next call.</summary>
    public Ticket Cheapest(int index, ref Dice dice)
    {
        passenger = model.Passengers[index];
        seat = new Seat(index, passenger.Crests, passenger.Demand.Lightpaths, null);
        alone = Extent.Of(seat.Crests, BandGroup.BandsFor(seat.Lightpaths, model.BandSize));
        (trackStamp, laneStamp) = (trackStamp + 1, laneStamp + 1);

        var (lowest, working, workingPrice, workingLegs) = (double.PositiveInfinity, default(Course), 0.0, 0);
        foreach (var itinerary in passenger.Itineraries)
        {
            if (itinerary.Working != working)
            {
                legs.Clear();
                SitAs(calledOnBy: null);
                (working, workingPrice, workingLegs) = (itinerary.Working, Lay(itinerary.Working, lowest, ref dice), legs.Count);
                SitAs(itinerary.CalledOnBy);
            }
            legs.RemoveRange(workingLegs, legs.Count - workingLegs);
            var price = workingPrice + (itinerary.Backup is { } backup ? Lay(backup, lowest - workingPrice, ref dice) : 0);
            if (price >= lowest)
                continue;
            (lowest, ticket.Itinerary) = (price, itinerary);
            best.Clear();
            best.AddRange(legs);
        }

        ticket.Carriages.Clear();
        foreach (var (lane, carriage) in best)
            ticket.Carriages.Add(carriage ?? new Carriage(lane, model.BandSize));
        return ticket;
    }

    /// <summary>A shared backup needs less in a group than a working way does, so lanes must be priced again.</summary>
    private void SitAs(int[]? calledOnBy)
    {
        if (seat.CalledOnBy != calledOnBy)
            (seat, laneStamp) = (seat with { CalledOnBy = calledOnBy }, laneStamp + 1);
    }

    /// <summary>Adds a course's cheapest layout to the legs, and returns its price. Infinity if that would not be under a limit.</summary>
    private double Lay(Course course, double limit, ref Dice dice)
    {
        steps.AsSpan(1, course.Hops).Fill((limit, -1));
        for (var from = 0; from < course.Hops; from++)
        {
            for (var to = course.Hops; to > from && steps[from].Price < steps[course.Hops].Price; to--)
            {
                if (course[from, to] is { } lane && steps[from].Price + PriceOf(lane, ref dice) is var price && price < steps[to].Price)
                    steps[to] = (price, from);
            }
        }
        if (steps[course.Hops].From < 0)
            return double.PositiveInfinity;

        for (var (to, place) = (course.Hops, legs.Count); to > 0; to = steps[to].From)
            legs.Insert(place, (course[steps[to].From, to]!, lanePrices[course[steps[to].From, to]!.Index].Carriage));
        return steps[course.Hops].Price;
    }

    /// <summary>The price of the best group to join on a lane, or of a new one.</summary>
    private double PriceOf(Lane lane, ref Dice dice)
    {
        ref var known = ref lanePrices[lane.Index];
        if (known.Stamp == laneStamp)
            return known.Price;
        known = (laneStamp, Noise * dice.NextDouble(), null);
        foreach (var track in lane.Tracks)
        {
            ref var fresh = ref trackPrices[track];
            fresh = fresh.Stamp == trackStamp ? fresh : (trackStamp, PriceOf(track, default, alone));
            known.Price += fresh.Price;
        }
        foreach (ref readonly var listed in fleet.On(lane))
        {
            if (listed.Overlaps(seat.Crests) && listed.Carriage is { Seats.Length: < MostSeats } carriage
                && PriceOfJoining(carriage, Noise * dice.NextDouble(), known.Price) is var price && price < known.Price)
            {
                known = (laneStamp, price, carriage);
            }
        }
        return known.Price;
    }

    /// <summary>Gives up once the price has passed a limit.</summary>
    private double PriceOfJoining(Carriage carriage, double price, double limit)
    {
        var (from, to, tracks) = (carriage.Extent, carriage.ExtentWith(seat), carriage.Lane.Tracks);
        for (var place = 0; to != from && place < tracks.Length && price < limit; place++)
            price += PriceOf(tracks[place], from, to);
        return carriage.MayGrow(passenger, to) ? price : limit;
    }

    private double PriceOf(int track, Extent from, Extent to) =>
        fleet.Prices.Slope(track) * fleet.Loads.Rise(track, from, to) + OverflowPrice * fleet.Loads.Spill(track, from, to);
}
