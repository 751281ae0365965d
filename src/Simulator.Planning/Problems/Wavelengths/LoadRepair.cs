using Simulator.Planning.Core;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>What <see cref="Rescue"/> does, under full conversion, where only the load on each link can be too much.</summary>
internal sealed class LoadRepair
{
    private const int MostStepsForOne = 32;

    // What a step costs, in the unit of WavelengthTable.Work, and what each set-up inside its demand's window adds.
    private const int StepWork = 3_000;
    private const int WorkPerSetUp = 20;

    private readonly Problem problem;
    private readonly Dictionary<string, int> places;
    private readonly List<Demand> unserved;
    private readonly long[] setUps;
    private Occupancy occupancy;
    private Dice dice;

    /// <param name="start">Its circuits have room together.</param>
    public LoadRepair(Problem problem, Solution start, Dice dice)
    {
        (this.problem, this.dice, occupancy) = (problem, dice, problem.Fixed.Add(start.Circuits));
        places = problem.Demands.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        unserved = [.. start.Rejections.Select(rejection => rejection.Demand)];
        setUps = [.. problem.Demands.Select(demand => demand.Window.Start.Milliseconds).Order()];
        FitUnserved();
    }

    public Solution Solution => new(
        [.. occupancy.Circuits.Where(circuit => places.ContainsKey(circuit.Demand.Id)).OrderBy(circuit => places[circuit.Demand.Id])],
        [.. unserved.Select(Problem.NoCapacity)]);

    /// <summary>Keeps each demand on its routes where they have room, and spends some work on the others.</summary>
    public static Solution Of(Problem problem, IReadOnlyList<RouteOption> routing, long work, SearchControl control)
    {
        Circuit[] circuits = [.. problem.Demands.Zip(routing, (demand, option) => option.For(demand))];
        if (Fits(problem, circuits))
            return new Solution(circuits, []);

        // Of windows that crowd one link, keeping those that end first keeps the most.
        var inOrder = circuits.OrderBy(circuit => circuit.Demand.Window.End).ThenBy(circuit => circuit.Working.Route.Hops);
        var routeOf = circuits.ToDictionary(circuit => circuit.Demand.Id, RouteOption.Of);
        var start = problem.Fixed.FitEach(inOrder.Select(circuit => circuit.Demand), demand => [routeOf[demand.Id]]);
        var repair = new LoadRepair(problem, start, Dice.From(problem.Seed));
        repair.Improve(work, 0, control.Phase(1));
        return repair.Solution;
    }

    /// <summary>Short attempts for one demand at a time, for some work or until no more than a bound are blocked.</summary>
    public void Improve(long work, long bound, SearchControl control)
    {
        for (var blocked = unserved.Sum(demand => (long)demand.Lightpaths); work > 0 && blocked > bound && !control.ShouldStop;)
        {
            var place = dice.Next(unserved.Count);
            (var newcomer, unserved[place]) = (unserved[place], unserved[^1]);
            unserved.RemoveAt(unserved.Count - 1);
            var (left, spent) = Attempt(newcomer);
            unserved.AddRange(left);
            (blocked, work) = (blocked - newcomer.Lightpaths + left.Sum(demand => demand.Lightpaths), work - spent);
            control.Report(blocked);
        }
        FitUnserved();
    }

    private static bool Fits(Problem problem, Circuit[] circuits)
    {
        var network = problem.Network;
        return (network.Wavelengths is null && network.Spans.All(span => span.Wavelengths is null))
            || LinkLoad.OfAll(network, [.. problem.Fixed.Circuits, .. circuits]).All(load => load.Busiest <= network.Capacity(load.Link));
    }

    /// <summary>Runs a short chain of evictions, and keeps it up to the last point at which the fewest lightpaths were out.</summary>
    private (Demand[] Left, long Work) Attempt(Demand newcomer)
    {
        var (trial, waiting, pushes) = (occupancy, new Queue<Demand>([newcomer]), new Dictionary<string, int>());
        var (left, work) = (waiting.ToArray(), 0L);
        for (var steps = 1 + dice.Next(MostStepsForOne); steps > 0 && waiting.TryDequeue(out var demand); steps--)
        {
            work += StepWork
                + WorkPerSetUp * (long)(Periods.Before(setUps, demand.Window.End) - Periods.Before(setUps, demand.Window.Start));
            if (Cheapest(trial, demand, Price) is not var (option, victims))
                break;
            trial = trial.Remove(victims).Add(option.For(demand));
            victims.ForEach(victim => waiting.Enqueue(victim.Demand));
            pushes[demand.Id] = pushes.GetValueOrDefault(demand.Id) + 1;
            if (waiting.Sum(each => each.Lightpaths) <= left.Sum(each => each.Lightpaths))
                (occupancy, left) = (trial, waiting.ToArray());
        }
        return (left, work);

        double Price(Circuit circuit) =>
            places.ContainsKey(circuit.Demand.Id)
                ? circuit.Demand.Lightpaths * (1 + 2 * pushes.GetValueOrDefault(circuit.Demand.Id))
                : double.PositiveInfinity;
    }

    private (RouteOption Option, List<Circuit> Victims)? Cheapest(Occupancy trial, Demand demand, Func<Circuit, double> price)
    {
        var options = problem.OptionsOf(demand);
        if (trial.FitFirst(demand, options) is { } circuit)
            return (RouteOption.Of(circuit), []);
        return new Eviction(trial, price).Cheapest(demand, options, noise: 1, ref dice) is { } forced ? (forced.Option, forced.Victims) : null;
    }

    private void FitUnserved() => unserved.RemoveAll(demand =>
    {
        var circuit = occupancy.FitFirst(demand, problem.OptionsOf(demand));
        occupancy = circuit is null ? occupancy : occupancy.Add(circuit);
        return circuit is not null;
    });
}
