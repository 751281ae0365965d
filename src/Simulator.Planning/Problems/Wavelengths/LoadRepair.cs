using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Lets blocked demands in under full conversion, where only the load on a link can be too much. As in
/// <see cref="WavelengthRepair"/>, an attempt never loses, but may trade one demand for others that are no larger.
/// </summary>
internal sealed class LoadRepair
{
    /// <summary>The length of an attempt is drawn from up to this.</summary>
    private const int MostStepsForOne = 32;

    /// <summary>How much dearer a demand is to evict for each time that it was placed in this attempt.</summary>
    private const int PricePerPlacing = 2;

    // What a step costs, in the unit of WavelengthTable.Work, and what each set-up inside its demand's window adds.
    private const long StepWork = 3_000;
    private const long WorkPerSetUp = 20;

    private readonly Problem problem;

    /// <summary>The place of each demand that may move, by its id.</summary>
    private readonly Dictionary<string, int> places;

    private readonly SortedTimes setUps;
    private List<Demand> blocked;
    private Occupancy occupancy;
    private Dice dice;
    private long work;

    /// <param name="start">Its circuits have room together.</param>
    private LoadRepair(Problem problem, Solution start, Dice dice)
    {
        this.problem = problem;
        this.dice = dice;
        places = problem.Demands.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        setUps = SortedTimes.SetUpsOf(problem.Demands);
        blocked = [.. start.Rejections.Select(rejection => rejection.Demand)];
        occupancy = problem.Fixed.Add(start.Circuits);
    }

    /// <summary>Keeps each demand on its routes where they have room, and spends some work on the others.</summary>
    /// <exception cref="DeadlineException">The deadline passed before there was a plan.</exception>
    public static Solution Of(Problem problem, IReadOnlyList<RouteOption> routing, StopRule stop)
    {
        var circuits = problem.CircuitsOn(routing);
        if (AllFit(problem, circuits))
            return new Solution(circuits, []);

        // Of windows that overlap on one link, keeping those that end first keeps the most.
        var claims = circuits.Select(Claim.Working);
        var inOrder = claims.OrderBy(claim => claim.Window.End).ThenBy(claim => claim.Route.Hops);
        var routesOf = circuits.ToDictionary(circuit => circuit.Demand.Id, RouteOption.Of);
        var arrivals = stop.Control.Deadline.Watch(inOrder.Select(claim => claim.Demand));
        var start = problem.Fixed.FitEach(arrivals, demand => [routesOf[demand.Id]]);

        // What is blocked is not the caller's cost, so it is not reported.
        return Improve(problem, start, Dice.From(problem.Seed), stop with { Control = stop.Control.Phase(1) });
    }

    /// <summary>
    /// Makes short attempts for one blocked demand at a time, and reports the size of those that are left out.
    /// </summary>
    /// <param name="start">Its circuits have room together.</param>
    public static Solution Improve(Problem problem, Solution start, Dice dice, StopRule stop)
    {
        var repair = new LoadRepair(problem, start, dice);
        repair.FitBlocked(stop.Control.Deadline);
        repair.InsertSingly(stop);
        repair.FitBlocked(stop.Control.Deadline);
        return repair.ToSolution();
    }

    private static bool AllFit(Problem problem, Circuit[] circuits)
    {
        var network = problem.Network;
        if (!network.IsLimited)
            return true;

        var loads = LinkLoad.OfAll(network, [.. problem.Fixed.Circuits, .. circuits]);
        return loads.All(load => load.Busiest <= network.Usable(load.Link));
    }

    private static long SizeOf(IEnumerable<Demand> demands) => demands.Sum(demand => (long)demand.Size);

    private void InsertSingly(StopRule stop)
    {
        var size = SizeOf(blocked);
        while (blocked.Count > 0 && !stop.IsMet(work, Score.OfBlocked(size)))
        {
            var newcomer = DrawBlocked();
            var leftOut = Attempt(newcomer);
            blocked.AddRange(leftOut);
            size += SizeOf(leftOut) - newcomer.Size;
            stop.Control.Report(size);
        }
    }

    /// <summary>Takes a random demand off the list. The last fills the gap.</summary>
    private Demand DrawBlocked()
    {
        var place = dice.Next(blocked.Count);
        var drawn = blocked[place];
        blocked[place] = blocked[^1];
        blocked.RemoveAt(blocked.Count - 1);
        return drawn;
    }

    /// <summary>
    /// Runs a short chain of evictions, and keeps it up to the last point at which the least was out.
    /// Gives the demands that were out then.
    /// </summary>
    private Demand[] Attempt(Demand newcomer)
    {
        var trial = occupancy;
        var waiting = new Queue<Demand>([newcomer]);
        var placings = new Dictionary<string, int>();
        Demand[] leftOut = [newcomer];
        for (var steps = 1 + dice.Next(MostStepsForOne); steps > 0 && waiting.Count > 0; steps--)
        {
            var demand = waiting.Dequeue();
            work += StepWork + WorkPerSetUp * setUps.CountIn(demand.Window);
            if (CheapestOption(trial, demand, placings) is not var (option, victims))
                break;

            trial = trial.Remove(victims).Add(option.For(demand));
            placings[demand.Id] = placings.GetValueOrDefault(demand.Id) + 1;
            foreach (var victim in victims)
                waiting.Enqueue(victim.Demand);

            if (SizeOf(waiting) <= SizeOf(leftOut))
            {
                occupancy = trial;
                leftOut = [.. waiting];
            }
        }
        return leftOut;
    }

    private ForcedOption? CheapestOption(Occupancy trial, Demand demand, Dictionary<string, int> placings)
    {
        var options = problem.OptionsOf(demand);
        if (trial.FitFirst(demand, options) is { } circuit)
            return new ForcedOption(RouteOption.Of(circuit), Victims: []);

        var eviction = new Eviction(trial, victim => PriceOfEvicting(victim.Demand, placings));
        return eviction.Cheapest(demand, options, noise: 1, ref dice);
    }

    private double PriceOfEvicting(Demand demand, Dictionary<string, int> placings) => places.ContainsKey(demand.Id)
        ? demand.Lightpaths * (1 + PricePerPlacing * placings.GetValueOrDefault(demand.Id))
        : double.PositiveInfinity;

    /// <summary>First fit, for each blocked demand that has room with nothing moved.</summary>
    private void FitBlocked(Deadline deadline)
    {
        var optionsOf = problem.OptionsUntil(deadline);
        var stillBlocked = new List<Demand>();
        foreach (var demand in blocked)
        {
            if (occupancy.FitFirst(demand, optionsOf(demand)) is { } circuit)
                occupancy = occupancy.Add(circuit);
            else
                stillBlocked.Add(demand);
        }
        blocked = stillBlocked;
    }

    private Solution ToSolution()
    {
        var carried = occupancy.Circuits.Where(circuit => places.ContainsKey(circuit.Demand.Id));
        var inOrder = carried.OrderBy(circuit => places[circuit.Demand.Id]);
        return new Solution([.. inOrder], [.. blocked.Select(Problem.NoCapacity)]);
    }
}
