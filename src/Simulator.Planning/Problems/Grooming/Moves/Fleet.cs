using System.Globalization;
using System.Runtime.InteropServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>The groups and who rides them: the state that a search for <c>ports</c> changes, with its loads and its costs.</summary>
internal sealed class Fleet
{
    private readonly GroomingModel model;
    private readonly List<Listing>?[] onLane;
    private readonly Ticket[] tickets;
    private readonly string prefix;
    private int named;

    /// <param name="start">A circuit for each of the problem's demands, in their order, each on one of its options.</param>
    public Fleet(GroomingModel model, IReadOnlyList<Circuit> start)
    {
        (this.model, onLane, Loads) = (model, new List<Listing>?[model.Lanes], new BandLoads(model));
        Prices = new SwitchPrices(model, Loads);
        tickets = [.. model.Passengers.Select(_ => new Ticket())];
        prefix = DirectGroups.FreshPrefix(model.Problem, start);

        var known = new Dictionary<string, Carriage>();
        foreach (var anchor in model.Anchors)
        {
            var carriage = known[anchor.Id] = new Carriage(anchor.Lane, model.BandSize, anchor);
            Changed(carriage, default);
        }
        foreach (var (index, passenger) in model.Passengers.Index())
            Board(index, TicketFor(passenger, start[passenger.Place], known));
    }

    public BandLoads Loads { get; }

    public SwitchPrices Prices { get; }

    /// <summary>While a passenger is off, the ticket that it had last.</summary>
    public Ticket this[int passenger] => tickets[passenger];

    /// <summary>The groups that a lane has, if riders may share them.</summary>
    public ReadOnlySpan<Listing> On(Lane lane) => CollectionsMarshal.AsSpan(onLane[lane.Index]);

    public void Board(int passenger, Ticket ticket)
    {
        var (who, hops) = (model.Passengers[passenger], 0);
        tickets[passenger].CopyFrom(ticket);
        foreach (var carriage in ticket.Carriages)
        {
            var (before, isBackup) = (carriage.Extent, hops >= ticket.Itinerary.Working.Hops);
            carriage.Add(new Seat(passenger, who.Crests, who.Demand.Lightpaths, isBackup ? ticket.Itinerary.CalledOnBy : null));
            Changed(carriage, before);
            hops += carriage.Lane.Route.Hops;
        }
    }

    public void Alight(int passenger)
    {
        foreach (var carriage in tickets[passenger].Carriages)
        {
            var before = carriage.Extent;
            carriage.Remove(passenger);
            Changed(carriage, before);
        }
    }

    /// <summary>In the order of the problem's demands.</summary>
    public Circuit[] Circuits()
    {
        var circuits = new Circuit[tickets.Length];
        foreach (var (passenger, ticket) in model.Passengers.Zip(tickets))
        {
            var (next, (working, backup, _)) = (0, ticket.Itinerary);
            circuits[passenger.Place] = new Circuit(passenger.Demand, WayOn(working), backup is null ? null : WayOn(backup));

            Way WayOn(Course course)
            {
                var rides = ImmutableArray.CreateBuilder<Ride>();
                for (var hops = 0; model.HasBands && hops < course.Hops; hops += rides[^1].Hops, next++)
                    rides.Add(new Ride(NameOf(ticket.Carriages[next]), ticket.Carriages[next].Lane.Route.Hops));
                return new Way(course.Route) { Rides = rides.DrainToImmutable() };
            }
        }
        return circuits;
    }

    private string NameOf(Carriage carriage) => carriage.Id ??= string.Create(CultureInfo.InvariantCulture, $"{prefix}{++named}");

    private Ticket TicketFor(Passenger passenger, Circuit circuit, Dictionary<string, Carriage> known)
    {
        var ticket = new Ticket { Itinerary = passenger.Itineraries.First(each => each.Option == RouteOption.Of(circuit)) };
        foreach (var way in new[] { circuit.Working, circuit.Backup }.OfType<Way>())
        {
            if (!model.HasBands)
                ticket.Carriages.Add(new Carriage(model.LaneOf(way.Route, passenger.Demand.Duplex), 1));
            foreach (var (id, route) in way.Legs)
            {
                ticket.Carriages.Add(
                    known.GetValueOrDefault(id) ?? (known[id] = new Carriage(model.LaneOf(route), model.BandSize) { Id = id }));
            }
        }
        return ticket;
    }

    private void Changed(Carriage carriage, Extent before)
    {
        Loads.Change(carriage.Lane, before, carriage.Extent);
        if (!model.HasBands || before.Crests == carriage.Extent.Crests)
            return;
        var (listed, place) = (onLane[carriage.Lane.Index] ??= [], 0);
        if (before.Bands == 0)
        {
            listed.Add(new Listing(carriage.Extent.Crests, carriage));
            return;
        }
        while (listed[place].Carriage != carriage)
            place++;
        if (carriage.Extent.Bands == 0)
            listed.RemoveAt(place);
        else
            listed[place] = new Listing(carriage.Extent.Crests, carriage);
    }

    /// <summary>Repeats a group's crests, so that a scan of a long plan's lane follows no reference to the groups of other days.</summary>
    internal readonly record struct Listing(Run Crests, Carriage Carriage)
    {
        public bool Overlaps(Run crests) => Crests.First < crests.End & crests.First < Crests.End; // One branch, which is seldom taken.
    }
}
