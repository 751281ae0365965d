namespace Simulator.Planning;

/// <summary>What <see cref="Colouring"/> does under full conversion, where only the load on each link can be too much.</summary>
internal sealed class LoadRepair
{
    private const int UsualChains = 40;
    private const int DemandsPerChain = 50;

    private readonly Problem problem;
    private readonly Dictionary<string, Circuit> carried = [];
    private readonly HashSet<string> movable;
    private Occupancy occupancy;
    private Dice dice;

    /// <summary>Keeps each demand on its routes where they have room, and then fits the others where it can.</summary>
    public LoadRepair(Problem problem, IReadOnlyList<RouteOption> routing, Dice dice)
    {
        (this.problem, this.dice, occupancy) = (problem, dice, problem.Fixed);
        movable = [.. problem.Demands.Select(demand => demand.Id)];

        // Of windows that crowd one link, keeping those that end first keeps the most.
        foreach (var (demand, option) in problem.Demands.Zip(routing).OrderBy(each => each.First.Window.End).ThenBy(each => each.Second.Working.Hops))
            Hold(occupancy.Fit(demand, option));
        FitUnserved();
    }

    public IEnumerable<Demand> Unserved => problem.Demands.Where(demand => !carried.ContainsKey(demand.Id));

    public Solution Solution => new(
        [.. problem.Demands.Select(demand => carried.GetValueOrDefault(demand.Id)).OfType<Circuit>()], [.. Unserved.Select(Problem.NoCapacity)]);

    public static Solution Of(Problem problem, IReadOnlyList<RouteOption> routing, SearchControl control)
    {
        Circuit[] circuits = [.. problem.Demands.Zip(routing, (demand, option) => option.For(demand))];
        if (Fits(problem, circuits))
            return new Solution(circuits, []);
        var repair = new LoadRepair(problem, routing, Dice.From(problem.Seed));
        repair.Push((int)Math.Ceiling(problem.Options.Effort * (UsualChains + routing.Count / DemandsPerChain)), control);
        return repair.Solution;
    }

    /// <summary>Tries an ejection chain for some of the unserved demands, the largest first.</summary>
    public void Push(int chains, SearchControl control)
    {
        foreach (var demand in Unserved.OrderByDescending(demand => demand.Lightpaths).Take(chains).TakeWhile(_ => !control.ShouldStop))
        {
            var chain = new EjectionChain(occupancy, problem.OptionsOf, circuit => movable.Contains(circuit.Demand.Id), (long)dice.NextBits());
            if (chain.Place(demand, problem.OptionsOf(demand)) is not { } placement)
                continue;
            occupancy = occupancy.Remove(placement.Moves.Select(move => move.From));
            foreach (var circuit in placement.Moves.Select(move => move.To).Append(placement.Circuit))
                Hold(circuit);
        }
        FitUnserved();
    }

    private static bool Fits(Problem problem, Circuit[] circuits)
    {
        var network = problem.Network;
        return (network.Wavelengths is null && network.Spans.All(span => span.Wavelengths is null))
            || LinkLoad.OfAll(network, [.. problem.Fixed.Circuits, .. circuits]).All(load => load.Busiest <= network.Capacity(load.Link));
    }

    private void FitUnserved()
    {
        foreach (var demand in Unserved)
            Hold(occupancy.FitFirst(demand, problem.OptionsOf(demand)));
    }

    private void Hold(Circuit? circuit)
    {
        if (circuit is null)
            return;
        occupancy = occupancy.Add(circuit);
        carried[circuit.Demand.Id] = circuit;
    }
}
