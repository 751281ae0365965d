using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>One demand takes another of its options.</summary>
internal readonly record struct Neighbour(int Demand, int Option);

/// <summary>
/// Kuri's vector ρ, which names an option for each demand, as his searches move it about: its cost, its neighbours, and
/// the best that it has been. It starts from the shortest routes, or in the daemon from the incumbent. Like the thesis,
/// it knows no capacities.
/// </summary>
internal sealed class Walk
{
    /// <summary>A look at the clock costs about as much as pricing a move.</summary>
    private const int MovesBetweenLooks = 16;

    private readonly Problem problem;
    private readonly bool isCongestion;
    private readonly ImmutableArray<RouteOption>[] options;
    private readonly int[] choices;
    private readonly int[] bestChoices;

    /// <summary>The demands that have more than one option.</summary>
    private readonly int[] movable;

    private readonly ThesisLink[] links;
    private readonly int[] linkCosts;

    /// <summary>The links on which the latest move is noted.</summary>
    private readonly List<int> touched = [];

    private readonly HashSet<int> movedSinceBest = [];

    /// <exception cref="DeadlineException">The deadline has passed.</exception>
    public Walk(Problem problem, Deadline? deadline = null)
    {
        deadline ??= Deadline.Never;
        this.problem = problem;
        isCongestion = problem.Options.Objective is Objective.Congestion or Objective.Wavelengths;
        options = [.. deadline.Watch(problem.Demands).Select(demand => Couples(problem.OptionsOf(demand)))];
        choices = new int[options.Length];
        foreach (var (demand, own) in (problem.Incumbent ?? []).Select(RouteOption.Of).Index())
        {
            options[demand] = options[demand].Including(own);
            choices[demand] = options[demand].IndexOf(own);
        }
        bestChoices = [.. choices];
        movable = [.. Enumerable.Range(0, options.Length).Where(demand => options[demand].Length > 1)];
        Neighbours = options.Sum(own => own.Length - 1L);

        var colouring = new SpareColouring();
        var counted = CountOf(problem);
        var everyLink = deadline.Watch(problem.Network.Links);
        links = [.. everyLink.Select(link => new ThesisLink(problem, link, isCongestion, colouring, counted))];
        LoadLinks(deadline);
        linkCosts = Array.ConvertAll(links, link => link.Cost);
        Cost = isCongestion ? Highest.Of(linkCosts) : linkCosts.Sum();
        BestCost = Cost;
    }

    public int Cost { get; private set; }

    public int BestCost { get; private set; }

    /// <summary>How many neighbours any solution has.</summary>
    public long Neighbours { get; }

    public RouteOption[] Current => Decode(choices);

    /// <summary>Whether a loop that prices moves should end before the one with this number.</summary>
    public static bool ShouldStop(long move, SearchControl control) =>
        StopRule.IsCutShort(control, move, MovesBetweenLooks);

    public int ChoiceOf(int demand) => choices[demand];

    public int OptionCountOf(int demand) => options[demand].Length;

    /// <summary>Evenly, from the demands that have a choice.</summary>
    public int DrawDemand(ref Dice dice) => movable[dice.Next(movable.Length)];

    /// <summary>A demand, and another option drawn evenly from its own.</summary>
    public Neighbour Draw(ref Dice dice)
    {
        var demand = DrawDemand(ref dice);
        var option = dice.Next(options[demand].Length - 1);
        return new Neighbour(demand, option < choices[demand] ? option : option + 1);
    }

    public int CostOf(Neighbour neighbour)
    {
        NoteMove(neighbour);
        var rise = 0;
        foreach (var link in touched)
        {
            var tried = links[link].Try(neighbour.Demand);
            rise += tried - linkCosts[link];
            linkCosts[link] = tried;
        }

        var cost = CostAfter(rise);
        foreach (var link in touched)
            linkCosts[link] = links[link].Cost;
        return cost;
    }

    public void MoveTo(Neighbour neighbour)
    {
        NoteMove(neighbour);
        var rise = 0;
        foreach (var link in touched)
        {
            links[link].Make(neighbour.Demand);
            links[link].Recount();
            rise += links[link].Cost - linkCosts[link];
            linkCosts[link] = links[link].Cost;
        }

        Cost = CostAfter(rise);
        choices[neighbour.Demand] = neighbour.Option;
        movedSinceBest.Add(neighbour.Demand);
        if (Cost < BestCost)
            RecordBest();
    }

    /// <summary>
    /// The best routes as a plan. In the daemon they get their wavelengths later, unless those are the objective.
    /// </summary>
    public Solution Finish(SearchControl control)
    {
        var best = Decode(bestChoices);
        if (!problem.IsLive || problem.Options.Objective == Objective.Wavelengths)
            return Colouring.Of(problem, best, control);
        return new Solution(problem.CircuitsOn(best), []);
    }

    /// <summary>
    /// Kuri's K couples (§6.4): the k-th working route goes with its k-th backup, or its last if it has fewer.
    /// </summary>
    private static ImmutableArray<RouteOption> Couples(ImmutableArray<RouteOption> options)
    {
        if (options[0].Backup is null)
            return options;
        return [.. options.GroupBy(option => option.Working).Select((pairs, k) => pairs.Take(k + 1).Last())];
    }

    private static Func<LoadProfile, ICountedLoad> CountOf(Problem problem)
    {
        Window[] windows = [.. problem.Demands.Select(demand => demand.Window)];
        if (!ThesisCount.IsByThetaBeta(problem.Options))
            return fixedLoad => new PeakLoad(windows, fixedLoad);
        var matrix = OverlapMatrix.ThetaBeta(windows);
        return fixedLoad => new ThetaBetaLoad(matrix, windows, fixedLoad);
    }

    private void LoadLinks(Deadline deadline)
    {
        for (var demand = 0; demand < choices.Length; demand++)
        {
            deadline.ThrowIfPassed();
            touched.Clear();
            Note(demand, choices[demand], ThesisLink.Coming);
            foreach (var link in touched)
                links[link].Make(demand);
        }
        foreach (var link in deadline.Watch(links))
            link.Recount();
    }

    /// <param name="rise">The change in the sum of the links' costs, which hold their new values.</param>
    private int CostAfter(int rise) => isCongestion ? Highest.Of(linkCosts) : Cost + rise;

    private void RecordBest()
    {
        BestCost = Cost;
        foreach (var demand in movedSinceBest)
            bestChoices[demand] = choices[demand];
        movedSinceBest.Clear();
    }

    private RouteOption[] Decode(int[] some) => [.. some.Select((choice, demand) => options[demand][choice])];

    private void NoteMove(Neighbour neighbour)
    {
        touched.Clear();
        Note(neighbour.Demand, choices[neighbour.Demand], ThesisLink.Going);
        Note(neighbour.Demand, neighbour.Option, ThesisLink.Coming);
    }

    private void Note(int index, int choice, int sign)
    {
        var demand = problem.Demands[index];
        var option = options[index][choice];
        var working = option.WorkingClaim(demand);
        foreach (var link in working.Fibres)
            Touch(link).NoteWorking(working.Width, sign);
        if (option.Backup is null)
            return;

        var backup = option.BackupClaim(problem.Network, demand);
        foreach (var link in backup.Fibres)
            Touch(link).NoteBackup(RankedBackup.Of(backup, rank: index), sign);
    }

    private ThesisLink Touch(Link link)
    {
        if (!links[link.Index].HasNotes)
            touched.Add(link.Index);
        return links[link.Index];
    }
}
