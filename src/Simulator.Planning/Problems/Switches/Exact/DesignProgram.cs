using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// Chang's problem (P) as an integer program over every route, with the switches set anew for each crest.
/// </summary>
internal sealed class DesignProgram(SwitchProblem problem)
{
    // The size of a program that is worth a short try, and the solver's work for that at an effort of 1.
    private const int TinyEntries = 30_000;
    private const double TinyWork = 0.5;

    private readonly TurnGraph graph = problem.Graph;
    private readonly BandGrid grid = problem.Grid;
    private readonly IntegerProgram program = new();
    private readonly EndVariables[] ends = new EndVariables[problem.Graph.LinkCount];
    private readonly Dictionary<SwitchDemand, List<RouteVariables>> routesOf = [];

    /// <summary>What a lightpath that is not carried costs: more than any switches could save.</summary>
    private long Penalty => problem.MostPorts + 1;

    /// <summary>
    /// A short try where the program is so small that it will likely be solved at once. Null elsewhere.
    /// </summary>
    public static BoundedDesign? TryTiny(SwitchProblem problem, Design start, SearchControl control) =>
        control.ShouldStop ? null : Solve(problem, start, TinyEntries, TinyWork, control);

    /// <summary>The best design found, or null if the program would be too large.</summary>
    /// <param name="work">The solver's, at an effort of 1.</param>
    public static BoundedDesign? Solve(
        SwitchProblem problem,
        Design start,
        int mostEntries,
        double work,
        SearchControl control)
    {
        var designs = new DesignProgram(problem);
        try
        {
            if (!designs.TryBuild(mostEntries, mayReject: !problem.IsCarriedBy(start)))
                return null;
            return designs.Beat(start, work * problem.Options.Effort, control);
        }
        catch (PlanningException)
        {
            // The program outgrew what any may hold.
            return null;
        }
    }

    private bool TryBuild(int mostEntries, bool mayReject)
    {
        var enumeration = new RouteEnumeration(problem, mostEntries / grid.Wavelengths);
        foreach (var demand in problem.Demands)
        {
            if (enumeration.RoutesOf(demand) is not { } routes)
                return false;
            AddDemand(demand, routes, mayReject);
        }

        AddSwitches();
        foreach (var crest in Cliques.InTime(problem.Demands, demand => demand.Window))
        {
            if (program.Entries > mostEntries)
                return false;
            AddCrest([.. crest.SelectMany(demand => routesOf[demand])]);
        }
        return program.Entries <= mostEntries;
    }

    private BoundedDesign Beat(Design start, double work, SearchControl control)
    {
        program.AtMost(program.Objective, ObjectiveOf(start) - 1);
        var answer = program.Solve(work, problem.Options.Seed, problem.Options.Threads, control);
        var design = answer.Values is null ? start : Read(answer);
        var gap = Math.Max(0, ObjectiveOf(design) - answer.Bound);
        return new BoundedDesign(design, Math.Max(problem.FewestPorts, design.Ports - gap));
    }

    private long ObjectiveOf(Design design) => design.Ports - problem.FewestPorts + Penalty * problem.BlockedBy(design);

    private void AddDemand(SwitchDemand demand, List<int[]> routes, bool mayReject)
    {
        var isRejected = program.Integer(0, mayReject ? 1 : 0);
        program.Charge(isRejected, Penalty * demand.Lightpaths);

        var variables = new List<RouteVariables>();
        foreach (var links in routes)
            variables.Add(new RouteVariables(links, AddBooleans(grid.Wavelengths)));
        routesOf[demand] = variables;

        program.Exactly([(isRejected, demand.Width), .. variables.SelectMany(route => route.Takes)], demand.Width);
        if (!problem.Options.Split && demand.Width > 1)
            KeepOnOneRoute(demand, isRejected);
    }

    private void KeepOnOneRoute(SwitchDemand demand, Variable isRejected)
    {
        var outcomes = new List<Addend> { isRejected };
        foreach (var route in routesOf[demand])
        {
            var isTaken = program.Boolean();
            program.Exactly([(isTaken, -demand.Width), .. route.Takes], 0);
            outcomes.Add(isTaken);
        }
        program.Exactly(outcomes, 1);
    }

    private void AddSwitches()
    {
        var fibrePorts = grid.Ports(grid.Coarsest);
        var bandPorts = grid.Ports(grid.BandSize);
        var wavelengthPorts = grid.Ports(BandGrid.Finest);
        foreach (var site in problem.Sites())
        {
            var partsFibres = program.Boolean();
            var partsBands = program.Boolean();
            program.AtMost([partsBands, (partsFibres, -1)], 0);
            program.Charge(partsFibres, site.Length * (bandPorts - fibrePorts));
            program.Charge(partsBands, site.Length * (wavelengthPorts - bandPorts));
            foreach (var end in site)
                ends[end] = new EndVariables(partsFibres, partsBands);
        }
    }

    /// <param name="routes">Those of all the demands that are in force at the crest.</param>
    private void AddCrest(List<RouteVariables> routes)
    {
        foreach (var onLink in GroupRoutes(routes, links => links))
        {
            for (var wavelength = 0; wavelength < grid.Wavelengths; wavelength++)
                program.AtMost([.. onLink.Select(route => route.Takes[wavelength])], 1);
        }

        var turns = new List<TurnVariables>();
        foreach (var onTurn in GroupRoutes(routes, graph.TurnsOf))
            turns.Add(AddTurn(TurnGraph.Reverse(graph.Arriving[onTurn.Key]), graph.Leaving[onTurn.Key], onTurn));

        var drops = problem.DropsWhole ? AddDrops(routes) : [];
        foreach (var fromOneLink in turns.Concat(drops).GroupBy(turn => turn.FromEnd))
            KeepEachPairApart([.. fromOneLink]);
        foreach (var toOneLink in turns.GroupBy(turn => turn.ToEnd))
            KeepEachPairApart([.. toOneLink]);
    }

    /// <summary>The routes by each of their links, or by each of their turns.</summary>
    private static IEnumerable<IGrouping<int, RouteVariables>> GroupRoutes(
        List<RouteVariables> routes,
        Func<int[], IEnumerable<int>> stepsOf) =>
        from route in routes
        from step in stepsOf(route.Links)
        group route by step;

    /// <summary>A unit that is dropped whole is like one that takes a turn into the end at which it arrives.</summary>
    private List<TurnVariables> AddDrops(List<RouteVariables> routes)
    {
        var drops = new List<TurnVariables>();
        foreach (var atEnd in routes.GroupBy(route => TurnGraph.Reverse(route.Links[^1])))
            drops.Add(AddTurn(atEnd.Key, atEnd.Key, atEnd));
        return drops;
    }

    private TurnVariables AddTurn(int fromEnd, int toEnd, IEnumerable<RouteVariables> routes)
    {
        var inBand = AddBooleans(grid.Bands);
        var inFibre = program.Boolean();
        foreach (var band in inBand)
            program.AtMost([band, (inFibre, -1)], 0);
        for (var wavelength = 0; wavelength < grid.Wavelengths; wavelength++)
        {
            var takes = routes.Select(route => route.Takes[wavelength]);
            program.AtMost([(inBand[grid.BandOf(wavelength)], -1), .. takes], 0);
        }

        return new TurnVariables(fromEnd, toEnd, inFibre, inBand);
    }

    private void KeepEachPairApart(TurnVariables[] turns)
    {
        for (var later = 1; later < turns.Length; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
                KeepApart(turns[later], turns[earlier]);
        }
    }

    /// <summary>
    /// Two turns that share a link are both used in a fibre, or a band, only if all their ends can part it.
    /// </summary>
    private void KeepApart(TurnVariables one, TurnVariables other)
    {
        EndVariables[] passed = [ends[one.FromEnd], ends[one.ToEnd], ends[other.FromEnd], ends[other.ToEnd]];
        foreach (var end in passed.Distinct())
        {
            program.AtMost([one.InFibre, other.InFibre, (end.PartsFibres, -1)], 1);
            for (var band = 0; band < grid.Bands; band++)
                program.AtMost([one.InBand[band], other.InBand[band], (end.PartsBands, -1)], 1);
        }
    }

    private Variable[] AddBooleans(int count)
    {
        var added = new Variable[count];
        for (var place = 0; place < count; place++)
            added[place] = program.Boolean();
        return added;
    }

    private Design Read(SolverAnswer answer)
    {
        var circuits =
            from demand in problem.Demands
            from route in routesOf[demand]
            let taken = Enumerable.Range(0, grid.Wavelengths).Where(wavelength => answer[route.Takes[wavelength]] == 1)
            where taken.Any()
            select new SwitchCircuit(demand, route.Links, [.. taken]);
        var switches = new SwitchChoice(graph, grid, Array.ConvertAll(ends, GranularityOf));
        return new Design(switches, [.. circuits]);

        int GranularityOf(EndVariables end)
        {
            if (answer[end.PartsBands] == 1)
                return BandGrid.Finest;
            return answer[end.PartsFibres] == 1 ? grid.BandSize : grid.Coarsest;
        }
    }

    /// <summary>
    /// Whether the switch at a span's end is finer than a fibre, and whether it is finer than a band.
    /// </summary>
    private readonly record struct EndVariables(Variable PartsFibres, Variable PartsBands);

    /// <summary>A route of one demand, and for each wavelength whether the demand takes it there.</summary>
    private sealed record RouteVariables(int[] Links, Variable[] Takes);

    /// <summary>Whether a turn between two ends is used at a crest: at all, and in each band.</summary>
    private sealed record TurnVariables(int FromEnd, int ToEnd, Variable InFibre, Variable[] InBand);
}
