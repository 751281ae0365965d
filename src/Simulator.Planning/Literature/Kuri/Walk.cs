using Simulator.Planning.Core;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>One demand takes another of its options.</summary>
internal readonly record struct Neighbour(int Demand, int Option);

/// <summary>
/// Kuri's vector ρ, which names an option for each demand, as his searches move it about: its cost, its neighbours, and the best that
/// it has been. It starts from the shortest routes, or in the daemon from the incumbent. Like the thesis, it knows no capacities.
/// </summary>
internal sealed class Walk
{
    private readonly Problem problem;
    private readonly bool isCongestion;
    private readonly ImmutableArray<RouteOption>[] options;
    private readonly int[] choices, best, movable, costs;
    private readonly ThesisLink[] links;
    private readonly List<int> touched = [];
    private readonly HashSet<int> movedSinceBest = [];

    public Walk(Problem problem)
    {
        (this.problem, isCongestion) = (problem, problem.Options.Objective is Objective.Congestion or Objective.Wavelengths);
        options = [.. problem.Demands.Select(demand => Couples(problem.OptionsOf(demand)))];
        choices = new int[options.Length];
        foreach (var (demand, own) in (problem.Incumbent ?? []).Select(RouteOption.Of).Index())
        {
            options[demand] = options[demand].Contains(own) ? options[demand] : options[demand].Add(own);
            choices[demand] = options[demand].IndexOf(own);
        }
        (best, movable) = ([.. choices], [.. Enumerable.Range(0, options.Length).Where(demand => options[demand].Length > 1)]);
        Neighbours = options.Sum(each => each.Length - 1L);

        var colouring = new SpareColouring();
        links = [.. problem.Network.Links.Select(link => new ThesisLink(problem.Fixed[link], problem.Costs.Floors[link], isCongestion, colouring))];
        for (var demand = 0; demand < choices.Length; demand++)
        {
            touched.Clear();
            Note(1, demand, choices[demand]);
            touched.ForEach(link => links[link].Make(problem.Demands[demand].Window));
        }
        Array.ForEach(links, link => link.Recount());
        costs = Array.ConvertAll(links, link => link.Cost);
        Cost = BestCost = isCongestion ? costs.DefaultIfEmpty().Max() : costs.Sum();
    }

    public int Cost { get; private set; }

    public int BestCost { get; private set; }

    /// <summary>How many neighbours any solution has.</summary>
    public long Neighbours { get; }

    /// <summary>A fingerprint of the solution, which a move changes in constant time.</summary>
    public ulong Hash { get; private set; }

    public RouteOption[] Current => Decode(choices);

    public RouteOption[] Best => Decode(best);

    /// <summary>A demand drawn evenly from those that have a choice, and another option drawn evenly from its own.</summary>
    public Neighbour Draw(ref Dice dice)
    {
        var demand = movable[dice.Next(movable.Length)];
        var option = dice.Next(options[demand].Length - 1);
        return new Neighbour(demand, option < choices[demand] ? option : option + 1);
    }

    public ulong HashOf(Neighbour neighbour) =>
        Hash ^ Mark(neighbour.Demand, choices[neighbour.Demand]) ^ Mark(neighbour.Demand, neighbour.Option);

    public int CostOf(Neighbour neighbour)
    {
        var (window, cost) = (Note(neighbour), Cost);
        foreach (var link in touched)
        {
            costs[link] = links[link].Try(window);
            cost += costs[link] - links[link].Cost;
        }
        cost = isCongestion ? costs.Max() : cost;
        foreach (var link in touched)
            costs[link] = links[link].Cost;
        return cost;
    }

    public void MoveTo(Neighbour neighbour)
    {
        var window = Note(neighbour);
        foreach (var link in touched)
        {
            links[link].Make(window);
            links[link].Recount();
            Cost += links[link].Cost - costs[link];
            costs[link] = links[link].Cost;
        }
        (Cost, Hash, choices[neighbour.Demand]) = (isCongestion ? costs.Max() : Cost, HashOf(neighbour), neighbour.Option);
        movedSinceBest.Add(neighbour.Demand);
        if (Cost >= BestCost)
            return;
        BestCost = Cost;
        foreach (var demand in movedSinceBest)
            best[demand] = choices[demand];
        movedSinceBest.Clear();
    }

    /// <summary>The best routes as a plan. In the daemon they get their wavelengths later, unless those are the objective.</summary>
    public Solution Finish(SearchControl control) => problem.Incumbent is null || problem.Options.Objective == Objective.Wavelengths
        ? Colouring.Of(problem, Best, control)
        : new Solution([.. Best.Zip(problem.Demands, (option, demand) => option.For(demand))], []);

    /// <summary>Kuri's K couples (§6.4): the k-th working route goes with its k-th backup, or with its last if it has fewer.</summary>
    private static ImmutableArray<RouteOption> Couples(ImmutableArray<RouteOption> options) => options[0].Backup is null
        ? options
        : [.. options.GroupBy(option => option.Working).Select((pairs, k) => pairs.Take(k + 1).Last())];

    private static ulong Mark(int demand, int option) => Dice.Mix(((ulong)demand << 32) + (ulong)option + 1);

    private RouteOption[] Decode(int[] some) => [.. some.Select((choice, demand) => options[demand][choice])];

    private Window Note(Neighbour neighbour)
    {
        touched.Clear();
        Note(-1, neighbour.Demand, choices[neighbour.Demand]);
        Note(1, neighbour.Demand, neighbour.Option);
        return problem.Demands[neighbour.Demand].Window;
    }

    private void Note(int sign, int index, int choice)
    {
        var (demand, option) = (problem.Demands[index], options[index][choice]);
        foreach (var link in option.Working.Fibres(demand.Duplex))
            Touch(link).NoteWorking(sign, demand);
        if (option.Backup is null)
            return;
        var calledOnBy = Scenarios.OfBackup(problem.Network, demand, option.Working).CalledOnBy;
        foreach (var link in option.Backup.Fibres(demand.Duplex))
            Touch(link).NoteBackup(sign, index, demand, calledOnBy);
    }

    private ThesisLink Touch(Link link)
    {
        if (!links[link.Index].HasNotes)
            touched.Add(link.Index);
        return links[link.Index];
    }
}
