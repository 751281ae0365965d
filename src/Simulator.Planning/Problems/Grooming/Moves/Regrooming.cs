using System.Runtime.InteropServices;
using Simulator.Planning.Core;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>A circuit for each of a problem's demands, in their order, and what they score.</summary>
internal sealed record Groomed(Circuit[] Circuits, PortScore Score);

/// <summary>
/// One line of search for <c>ports</c>: annealing by ruin and recreation. A band is saved only when the last rider that needs it
/// leaves, so a step takes off all the riders of a group or two, puts them back one by one where each is cheapest, and keeps the result
/// with a chance that falls with the rise in the soft cost. That one step reroutes, merges, splits and ends groups.
/// </summary>
internal sealed class Regrooming
{
    private const int MostTakenOff = 8, Stages = 100;

    /// <summary>The shares of steps that take off one passenger alone, and the riders of two groups.</summary>
    private const double SingleShare = 0.4, DoubleShare = 0.2;

    /// <summary>A neighbour is among this many before or after a passenger, in order of set-up, at its source or its destination.</summary>
    private const int Nearness = 12;

    private readonly GroomingModel model;
    private readonly Fleet fleet;
    private readonly TicketOffice office;
    private readonly (int[] Passengers, int Place)[][] neighbours;
    private readonly Ticket[] before = [.. Enumerable.Range(0, MostTakenOff).Select(_ => new Ticket())];
    private readonly List<int> taken = [];

    /// <summary>In the daemon, the tickets that passengers would rather keep.</summary>
    private readonly Ticket[]? home;

    private AnnealingStage climate;
    private Dice dice;

    public Regrooming(GroomingModel model, IReadOnlyList<Circuit> start, Dice dice)
    {
        (this.model, this.dice, fleet) = (model, dice, new Fleet(model, start));
        office = new TicketOffice(model, fleet);
        neighbours = [NeighboursAt(demand => demand.Source), NeighboursAt(demand => demand.Destination)];
        Best = new Groomed([.. start], fleet.Prices.Score());
        home = model.Problem.Incumbent is null ? null : [.. model.Passengers.Select(_ => new Ticket())];
        foreach (var (passenger, ticket) in (home ?? []).Index())
            ticket.CopyFrom(fleet[passenger]);
    }

    public Groomed Best { get; private set; }

    /// <summary>
    /// Goes through a schedule in so many sweeps, or faster if the clock demands it. In a sweep each passenger starts one step.
    /// </summary>
    /// <param name="schedule">Its prices are in units of what a band costs an average passenger.</param>
    /// <param name="bound">The search ends once it meets this.</param>
    public void Anneal(CoolingSchedule schedule, double sweeps, double bound, SearchControl control, Action<Groomed>? watcher = null)
    {
        var (steps, stage) = (0L, -1);
        for (var progress = control.Progress; progress < 1 && new PortScore(0, bound).Beats(Best.Score);)
        {
            if ((int)(progress * Stages) > stage)
            {
                stage = (int)(progress * Stages);
                Enter(schedule.At((stage + 1.0) / Stages));
                watcher?.Invoke(Best);
            }
            for (var batch = 0; batch < 64; batch++)
            {
                Step((int)(steps++ % model.Passengers.Length));
                if (steps % model.Passengers.Length == 0)
                    Record();
            }
            progress = Math.Max(steps / (sweeps * model.Passengers.Length), control.Progress);
        }
        Record();
    }

    private (int[] Passengers, int Place)[] NeighboursAt(Func<Demand, string> end)
    {
        var places = new (int[], int)[model.Passengers.Length];
        foreach (var passengers in model.Passengers.Index()
            .GroupBy(each => end(each.Item.Demand), each => each.Index, (_, all) => all.ToArray()))
        {
            foreach (var (place, passenger) in passengers.Index())
                places[passenger] = (passengers, place);
        }
        return places;
    }

    private void Enter(AnnealingStage next)
    {
        fleet.Loads.Sharpen(next.Sharpness);
        fleet.Prices.SoftCost();
        var shortest = model.Passengers.Select(passenger => passenger.Itineraries[0].Working);
        var unit = 1e-9 + shortest.Average(course => course[0, course.Hops]!.Tracks.Sum(fleet.Prices.Slope));
        climate = next with
        {
            Temperature = unit * next.Temperature,
            OverflowPrice = unit * next.OverflowPrice,
            MovePrice = unit * next.MovePrice,
        };
        (office.Noise, office.OverflowPrice) = (climate.Temperature, climate.OverflowPrice);
    }

    private void Record()
    {
        if (fleet.Prices.Score() is var score && score.Beats(Best.Score))
            Best = new Groomed(fleet.Circuits(), score);
    }

    private void Step(int first)
    {
        Choose(first);
        var allowed = Energy() - climate.Temperature * PortableMath.Log(1 - dice.NextDouble());
        for (var place = 0; place < taken.Count; place++)
        {
            before[place].CopyFrom(fleet[taken[place]]);
            fleet.Alight(taken[place]);
        }
        foreach (var passenger in taken)
            fleet.Board(passenger, office.Cheapest(passenger, ref dice));
        if (Energy() <= allowed)
            return;

        foreach (var passenger in taken)
            fleet.Alight(passenger);
        for (var place = 0; place < taken.Count; place++)
            fleet.Board(taken[place], before[place]);
    }

    /// <summary>The passenger alone, with its fellow riders, or with those and a neighbour's too, in a random order.</summary>
    private void Choose(int first)
    {
        taken.Clear();
        taken.Add(first);
        var kind = dice.NextDouble();
        if (kind > SingleShare)
            TakeWithFellows(first);
        if (kind > 1 - DoubleShare)
        {
            var (passengers, place) = neighbours[dice.Next(2)][first];
            TakeWithFellows(passengers[Math.Clamp(place + dice.Next(2 * Nearness + 1) - Nearness, 0, passengers.Length - 1)]);
        }
        dice.Shuffle(CollectionsMarshal.AsSpan(taken));
    }

    private void TakeWithFellows(int passenger)
    {
        var carriages = fleet[passenger].Carriages;
        var seats = carriages[dice.Next(carriages.Count)].Seats;
        for (int count = 0, from = dice.Next(seats.Length); count < seats.Length && taken.Count < MostTakenOff; count++)
        {
            if (seats[(from + count) % seats.Length].Passenger is >= 0 and var fellow && !taken.Contains(fellow))
                taken.Add(fellow);
        }
    }

    /// <summary>Only its change in a step means anything, so it counts the moves of just the passengers that are taken off.</summary>
    private double Energy()
    {
        var energy = fleet.Prices.SoftCost() + climate.OverflowPrice * fleet.Loads.Overflow;
        foreach (var passenger in taken)
            energy += home is null || fleet[passenger].IsSameAs(home[passenger]) ? 0 : climate.MovePrice;
        return energy;
    }
}
