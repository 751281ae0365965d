using Simulator.Planning.Core;
using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>A passenger's option (Kuri's ρ) and the layout of its routes (his ν), both counted from 0.</summary>
internal readonly record struct LayoutChoice(int Option, int Layout);

/// <summary>A walk through Kuri's solutions for <c>ports</c>, in which each subpath has one group.</summary>
internal sealed class GroomingWalk
{
    private readonly GroomingModel model;
    private readonly Fleet fleet;
    private readonly int mostLayouts;
    private readonly Dictionary<Itinerary, Lane[][]> layouts = [];
    private readonly Ticket held = new(), tried = new();

    /// <summary>Counts the channels where the model cannot. It is exact, and much slower.</summary>
    private Occupancy? occupancy;

    public GroomingWalk(GroomingModel model, IReadOnlyList<Circuit> start, int mostLayouts)
    {
        (this.model, fleet, this.mostLayouts) = (model, new Fleet(model, start), mostLayouts);
        occupancy = model.IsExact ? null : model.Problem.Fixed.Add(start.Select(circuit => RouteOption.Of(circuit).For(circuit.Demand)));
        Choices = [.. model.Passengers.Select((passenger, index) =>
            new LayoutChoice(Array.IndexOf(passenger.Itineraries, fleet[index].Itinerary), 0))];
    }

    public LayoutChoice[] Choices { get; }

    public PortScore Score => occupancy is not { } exact ? fleet.Prices.Score() : new PortScore(
        Enumerable.Range(0, model.Network.LinkCount)
            .Sum(link => Math.Max(0L, model.Problem.Costs.Busiest(exact, new Link(link)) - (long)model.Capacities[link])),
        model.Problem.Costs.ValueOf(exact));

    public Circuit[] Circuits() => fleet.Circuits();

    /// <summary>The choices that differ from a passenger's in the option alone, or in the layout alone.</summary>
    public IEnumerable<LayoutChoice> Neighbours(int passenger)
    {
        var (own, itineraries) = (Choices[passenger], model.Passengers[passenger].Itineraries);
        var rerouted =
            itineraries.Select((itinerary, option) => new LayoutChoice(option, own.Layout < LayoutsOf(itinerary).Length ? own.Layout : 0));
        return rerouted.Concat(LayoutsOf(itineraries[own.Option]).Select((_, layout) => own with { Layout = layout }))
            .Where(choice => choice != own);
    }

    public LayoutChoice Draw(int passenger, ref Dice dice)
    {
        var itineraries = model.Passengers[passenger].Itineraries;
        var option = dice.Next(itineraries.Length);
        return new LayoutChoice(option, dice.Next(LayoutsOf(itineraries[option]).Length));
    }

    public PortScore ScoreOf(int passenger, LayoutChoice choice)
    {
        var before = (Choices[passenger], occupancy);
        held.CopyFrom(fleet[passenger]);
        MoveTo(passenger, choice);
        var score = Score;
        fleet.Alight(passenger);
        fleet.Board(passenger, held);
        (Choices[passenger], occupancy) = before;
        return score;
    }

    public void MoveTo(int passenger, LayoutChoice choice)
    {
        var (demand, itinerary) = (model.Passengers[passenger].Demand, model.Passengers[passenger].Itineraries[choice.Option]);
        occupancy = occupancy?.Remove(fleet[passenger].Itinerary.Option.For(demand)).Add(itinerary.Option.For(demand));
        fleet.Alight(passenger);
        (tried.Itinerary, Choices[passenger]) = (itinerary, choice);
        tried.Carriages.Clear();
        foreach (var lane in LayoutsOf(itinerary)[choice.Layout])
            tried.Carriages.Add(GroupOn(lane, model.Passengers[passenger]) ?? new Carriage(lane, model.BandSize));
        fleet.Board(passenger, tried);
    }

    /// <summary>In the daemon time has no end, so there a lane has a group for each stretch in which it is busy.</summary>
    private Carriage? GroupOn(Lane lane, Passenger passenger)
    {
        foreach (var listed in fleet.On(lane))
        {
            if (model.Problem.Incumbent is null || listed.Overlaps(passenger.Crests))
                return listed.Carriage;
        }
        return null;
    }

    /// <summary>The lanes of the working route, and then those of the backup.</summary>
    private Lane[][] LayoutsOf(Itinerary itinerary)
    {
        if (layouts.TryGetValue(itinerary, out var known))
            return known;
        var both = Cut(itinerary.Working)
            .SelectMany(_ => itinerary.Backup is { } course ? Cut(course) : [[]], Lane[] (working, backup) => [.. working, .. backup]);
        return layouts[itinerary] = [.. both.Take(model.HasBands ? mostLayouts : 1)];

        static IEnumerable<Lane[]> Cut(Course course) =>
            Layouts.Of(course.Hops)
                .Select(hops => hops.Select((length, part) => course[hops[..part].Sum(), hops[..part].Sum() + length]!).ToArray());
    }
}
