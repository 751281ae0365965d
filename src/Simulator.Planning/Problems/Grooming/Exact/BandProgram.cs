using System.Globalization;
using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// The part of an integer program in which each chosen route is cut into rides. Two groups with the same lane and window can always be
/// one, so there is a <b>slot</b> for each lane and each pair of a start and an end among its possible riders, with a variable for its
/// bands. A way is a path through slots. That covers every layout and every grouping, so the program's bound holds for any plan.
/// </summary>
internal sealed class BandProgram
{
    private readonly IntegerProgram program;
    private readonly GroomingModel model;
    private readonly OrderedDictionary<(Lane Lane, Run Crests, string? Anchor), Slot> slots = [];
    private readonly List<(Trip Trip, Slot Slot, Variable Takes)> rides = [];

    /// <exception cref="PlanningException">The program would be too large.</exception>
    public BandProgram(IntegerProgram program, GroomingModel model, OptionChoices choices)
    {
        (this.program, this.model) = (program, model);
        Trip[] trips = [.. model.Passengers.SelectMany(passenger => TripsOf(passenger, choices.All[passenger.Place].Takes))];
        var runs = trips.SelectMany(trip => trip.Course.Cuts, (trip, cut) => (cut.Lane, trip.Passenger.Crests)).Distinct()
            .ToLookup(each => each.Lane, each => each.Crests);
        foreach (var anchor in model.Anchors)
            slots[(anchor.Lane, anchor.Extent.Crests, anchor.Id)] = new Slot(anchor.Lane, anchor.Extent.Crests, anchor);
        foreach (var trip in trips)
            Lay(trip, runs);
        foreach (var slot in slots.Values)
            Size(slot);

        var onTrack = slots.Values.SelectMany(slot => slot.Lane.Tracks, (slot, track) => (slot, track))
            .ToLookup(use => use.track, use => use.slot);
        Variable[] peaks = [.. Enumerable.Range(0, model.Tracks).GroupBy(model.GaugeOf, (_, tracks) => Peak([.. tracks], onTrack))];
        Switches = new SwitchProgram(program, model, link => [peaks[link.Index]], node => peaks[model.Network.LinkCount + node]);
    }

    public SwitchProgram Switches { get; }

    /// <summary>The circuits on the routes that an answer has chosen, with their rides.</summary>
    public Circuit[] Read(SolverAnswer answer, IEnumerable<Circuit> routed)
    {
        var prefix = DirectGroups.FreshPrefix(model.Problem, []);
        var names = slots.Values.Index()
            .ToDictionary(
                each => each.Item, each => each.Item.Anchor?.Id ?? string.Create(CultureInfo.InvariantCulture, $"{prefix}{each.Index}"));
        var taken = rides.Where(ride => answer[ride.Takes] == 1)
            .ToLookup(
                ride => (ride.Trip.Passenger.Demand.Id, ride.Trip.IsBackup), ride => new Ride(names[ride.Slot], ride.Slot.Lane.Route.Hops));
        return
        [
            .. routed.Select(circuit => new Circuit(
                circuit.Demand,
                circuit.Working with { Rides = [.. taken[(circuit.Demand.Id, false)]] },
                circuit.Backup is { } backup ? backup with { Rides = [.. taken[(circuit.Demand.Id, true)]] } : null)),
        ];
    }

    private static IEnumerable<Trip> TripsOf(Passenger passenger, Variable[] takes) =>
        from option in passenger.Itineraries.Zip(takes, (itinerary, take) => (itinerary, take))
        from way in new (Course? Course, bool IsBackup, int[]? CalledOnBy)[]
        {
            (option.itinerary.Working, false, null),
            (option.itinerary.Backup, true, option.itinerary.CalledOnBy),
        }
        where way.Course is not null
        group option.take by way into alike
        select new Trip(passenger, alike.Key.Course!, alike.Key.IsBackup, alike.Key.CalledOnBy, [.. alike]);

    /// <summary>As many rides leave each node of the route as arrive there, and one leaves its source if the route is taken.</summary>
    private void Lay(Trip trip, ILookup<Lane, Run> runs)
    {
        var (own, balances) = (trip.Passenger.Crests, Enumerable.Range(0, trip.Course.Hops + 1).Select(_ => new List<Addend>()).ToArray());
        balances[0].AddRange(trip.Takes.Select(take => new Addend(take, -1)));
        foreach (var (start, lane) in trip.Course.Cuts)
        {
            var fresh =
                from first in runs[lane].Select(run => run.First).Where(first => first <= own.First).Distinct()
                from end in runs[lane].Select(run => run.End).Where(end => end >= own.End).Distinct()
                select (lane, new Run(first, end - first), default(string?));
            var standing = model.Anchors.Where(each => each.Lane == lane && each.Extent.First <= own.First && own.End <= each.Extent.End);
            foreach (var key in fresh.Concat(standing.Select(each => (lane, each.Extent.Crests, (string?)each.Id))))
            {
                var (slot, takes) = (slots.GetValueOrDefault(key) ?? (slots[key] = new Slot(lane, key.Item2, null)), program.Boolean());
                slot.Riders.Add((new Seat(trip.Passenger.Place, own, trip.Passenger.Demand.Lightpaths, trip.CalledOnBy), takes));
                rides.Add((trip, slot, takes));
                balances[start].Add(takes);
                balances[start + lane.Route.Hops].Add((takes, -1));
            }
        }
        foreach (var balance in balances[..^1])
            program.Exactly(balance, 0);
    }

    private void Size(Slot slot)
    {
        Seat[] seated = slot.Anchor?.Seats ?? [], all = [.. seated, .. slot.Riders.Select(rider => rider.Seat)];
        var least = slot.Anchor?.Extent.Bands ?? 0;
        var most = slot.Riders.DistinctBy(each => each.Seat.Passenger).Sum(each => each.Seat.Lightpaths);
        slot.Bands = program.Integer(least, least + BandGroup.BandsFor(most, model.BandSize));
        foreach (var (seat, takes) in slot.Riders)
            program.AtMost([(takes, BandGroup.BandsFor(seat.Lightpaths, model.BandSize)), (slot.Bands, -1)], 0);

        foreach (var crest in slot.Riders.Count == 0 ? [] : all.Select(seat => seat.Crests.First).Distinct())
        {
            foreach (var failure in all.Where(seat => seat.Covers(crest))
                .SelectMany(seat => seat.CalledOnBy ?? [])
                .Distinct()
                .DefaultIfEmpty())
            {
                bool IsInUse(Seat seat) => seat.Covers(crest) && seat.CalledOnBy?.Contains(failure) != false;
                var load = slot.Riders.Where(rider => IsInUse(rider.Seat)).Select(rider => new Addend(rider.Takes, rider.Seat.Lightpaths));
                program.AtMost([.. load, (slot.Bands, -model.BandSize)], -seated.Where(IsInUse).Sum(seat => seat.Lightpaths));
            }
        }
    }

    /// <summary>
    /// A variable for the highest load on a gauge's tracks. No plan worth having needs more than every ride in a group of its own.
    /// </summary>
    private Variable Peak(int[] tracks, ILookup<int, Slot> onTrack)
    {
        var (floor, capacity) = (model.Floors[tracks[0]], model.Capacities[tracks[0]]);
        var alone =
            model.Passengers.Sum(each => (each.Demand.IsProtected ? 2L : 1) * BandGroup.BandsFor(each.Demand.Lightpaths, model.BandSize));
        var peak = program.Integer(floor, Math.Max(floor, Math.Min(capacity, floor + alone)));
        foreach (var groups in tracks.Select(track => onTrack[track]))
        {
            foreach (var crest in groups.Select(slot => slot.Crests.First).Distinct())
                program.AtMost([.. groups.Where(slot => slot.Covers(crest)).Select(slot => (Addend)slot.Bands), (peak, -1)], 0);
        }
        return peak;
    }

    /// <summary>A route that a passenger may take as its working way or its backup, and the options in which it does.</summary>
    private sealed record Trip(Passenger Passenger, Course Course, bool IsBackup, int[]? CalledOnBy, Variable[] Takes);

    private sealed class Slot(Lane lane, Run crests, Anchor? anchor)
    {
        public Lane Lane => lane;

        public Run Crests => crests;

        public Anchor? Anchor => anchor;

        public List<(Seat Seat, Variable Takes)> Riders { get; } = [];

        public Variable Bands { get; set; }

        public bool Covers(int crest) => crests.First <= crest && crest < crests.End;
    }
}
