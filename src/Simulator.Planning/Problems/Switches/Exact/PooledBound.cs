using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// A bound on ports, from an integer program that pools the wavelengths of each fibre. A fibre switch still joins each
/// link to one other at most, and to none if it drops the fibre whole. Any finer switch costs as little as the next
/// kind up, and allows every turn. Only the demands of the busiest instant count, and routes may be of any length.
/// </summary>
internal sealed class PooledBound
{
    /// <summary>The solver proves nothing in a larger program.</summary>
    private const int MostEntries = 150_000;

    /// <summary>A flow's variable on a turn stands in about this many places.</summary>
    private const int EntriesPerFlow = 8;

    /// <summary>The solver's, at an effort of 1.</summary>
    private const double UsualWork = 2;

    private readonly SwitchProblem problem;
    private readonly TurnGraph graph;
    private readonly IntegerProgram program = new();

    /// <summary>By end, whether it is finer than a fibre.</summary>
    private readonly Variable[] isFine;

    /// <summary>By turn, whether a whole fibre is passed that way.</summary>
    private readonly Variable[] isJoined;

    /// <summary>By link, whether its whole fibre is dropped. Empty unless that is the rule.</summary>
    private readonly Variable[] isDropped;

    /// <summary>By link, the lightpaths on it.</summary>
    private readonly List<Addend>[] loads;

    private PooledBound(SwitchProblem problem)
    {
        this.problem = problem;
        graph = problem.Graph;
        isFine = new Variable[graph.LinkCount];
        isJoined = new Variable[graph.TurnCount];
        isDropped = new Variable[problem.DropsWhole ? graph.LinkCount : 0];
        loads = [.. graph.Heads.Select(_ => new List<Addend>())];
    }

    /// <summary>The same design, with a higher bound if one is found.</summary>
    /// <param name="share">Of the usual work.</param>
    public static BoundedDesign Raise(SwitchProblem problem, BoundedDesign known, double share, SearchControl control)
    {
        if (known.Design.Ports <= known.Bound || control.ShouldStop)
            return known;
        var groups = SwitchDemand.AtBusiestInstant(known.Design.Carried)
            .GroupBy(demand => (demand.Source, demand.Destination, Width: problem.Options.Split ? 1 : demand.Width))
            .ToArray();
        if ((long)groups.Length * problem.Graph.TurnCount * EntriesPerFlow > MostEntries || !CpSat.IsAvailable)
            return known;

        var bound = new PooledBound(problem);
        bound.AddSwitches();
        foreach (var group in groups)
            bound.AddFlow([.. group], group.Key.Width);
        var least = bound.LeastPorts(known.Design.Ports, share * problem.Options.Effort * UsualWork, control);
        return known with { Bound = Math.Max(known.Bound, least) };
    }

    private long LeastPorts(long knownPorts, double work, SearchControl control)
    {
        foreach (var load in loads)
            program.AtMost(load, problem.Grid.Wavelengths);
        program.AtMost(program.Objective, knownPorts - problem.FewestPorts - 1);
        var answer = program.Solve(work, problem.Options.Seed, problem.Options.Threads, control);
        return problem.FewestPorts + Math.Min(answer.Bound, knownPorts - problem.FewestPorts);
    }

    private void AddSwitches()
    {
        var grid = problem.Grid;
        var upgrade = grid.Ports(grid.Finer(grid.Coarsest)) - grid.Ports(grid.Coarsest);
        foreach (var site in problem.Sites())
        {
            var isUpgraded = program.Boolean();
            program.Charge(isUpgraded, site.Length * upgrade);
            foreach (var end in site)
                isFine[end] = isUpgraded;
        }

        for (var turn = 0; turn < graph.TurnCount; turn++)
            isJoined[turn] = program.Boolean();
        for (var link = 0; link < isDropped.Length; link++)
            isDropped[link] = program.Boolean();
        for (var link = 0; link < graph.LinkCount; link++)
        {
            var onward = TurnsOutOf(link).Select(turn => isJoined[turn]);
            JoinOneAtMost(problem.DropsWhole ? onward.Append(isDropped[link]) : onward, graph.Heads[link]);
            JoinOneAtMost(graph.TurnsInto[link].Select(turn => isJoined[turn]), graph.Tail(link));
        }
    }

    /// <summary>
    /// A node that is fine all over has no use for joins, and saying so makes the relaxation tighter.
    /// </summary>
    private void JoinOneAtMost(IEnumerable<Variable> joins, int node)
    {
        List<Addend> sum = [.. joins];
        if (!problem.Options.MixedNodes)
            sum.Add(isFine[graph.Exits[node][0]]);
        program.AtMost(sum, 1);
    }

    /// <summary>Routes some demands that have the same ends, in parts of one width.</summary>
    private void AddFlow(SwitchDemand[] demands, int width)
    {
        var source = demands[0].Source;
        var destination = demands[0].Destination;
        var parts = demands.Sum(demand => (long)demand.Width) / width;
        var most = Math.Min(parts, problem.Grid.Wavelengths / width);
        var onto = Array.ConvertAll(loads, _ => new List<Variable>());
        var off = Array.ConvertAll(loads, _ => new List<Variable>());
        foreach (var link in graph.Exits[source].Where(link => demands.Any(demand => MayTake(demand, link))))
            onto[link].Add(program.Integer(0, most));
        var turns = Enumerable.Range(0, graph.TurnCount);
        foreach (var turn in turns.Where(turn => demands.Any(demand => MayTurn(demand, turn))))
        {
            var flow = AddTurn(turn, most);
            off[graph.Arriving[turn]].Add(flow);
            onto[graph.Leaving[turn]].Add(flow);
        }

        program.Exactly([.. graph.Exits[source].SelectMany(link => onto[link])], parts);
        for (var link = 0; link < graph.LinkCount; link++)
        {
            loads[link].AddRange(onto[link].Select(flow => new Addend(flow, width)));
            if (graph.Heads[link] != destination)
                program.Exactly([.. onto[link], .. off[link].Select(flow => new Addend(flow, -1))], 0);
            else if (problem.DropsWhole)
                program.AtMost([.. onto[link], (isDropped[link], -most), (isFine[TurnGraph.Reverse(link)], -most)], 0);
        }

        if (problem.Options.Split)
            return;
        foreach (var entries in graph.Entries)
            program.AtMost([.. entries.SelectMany(link => onto[link])], parts);
    }

    /// <summary>A turn is open if its fibres are joined, or both its ends are fine.</summary>
    private Variable AddTurn(int turn, long most)
    {
        var flow = program.Integer(0, most);
        Variable[] ends = [isFine[TurnGraph.Reverse(graph.Arriving[turn])], isFine[graph.Leaving[turn]]];
        foreach (var end in ends.Distinct())
            program.AtMost([flow, (isJoined[turn], -most), (end, -most)], 0);
        return flow;
    }

    /// <summary>A route that passes its source or its destination can be cut short there.</summary>
    private bool MayTake(SwitchDemand demand, int link)
    {
        if (graph.Heads[link] == demand.Source || graph.Tail(link) == demand.Destination)
            return false;
        return demand.MayTakeAnyRoute
            ? demand.Limits.Allow(new Link(link), km: 0)
            : demand.ListedRoutes.Any(route => route.Contains(link));
    }

    private bool MayTurn(SwitchDemand demand, int turn)
    {
        var arriving = graph.Arriving[turn];
        var leaving = graph.Leaving[turn];
        var turnsBack = graph.Heads[leaving] == graph.Tail(arriving);
        return (problem.Options.Split || !turnsBack) && MayTake(demand, arriving) && MayTake(demand, leaving);
    }

    private IEnumerable<int> TurnsOutOf(int link) =>
        Enumerable.Range(graph.FirstTurn[link], graph.FirstTurn[link + 1] - graph.FirstTurn[link]);
}
