using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>Chang's problem (P) as an integer program over every route, with the switches set anew for each crest in time.</summary>
internal sealed class DesignProgram
{
    private const int TinyEntries = 30_000;
    private const double TinyWork = 0.5;

    private readonly SwitchProblem problem;
    private readonly Fabric fabric;
    private readonly IntegerProgram program = new();

    /// <summary>By end: whether it is finer than a fibre, and whether it is finer than a band.</summary>
    private readonly (Variable PartsFibres, Variable PartsBands)[] ends;

    /// <summary>By request: its routes, and for each wavelength whether a lightpath takes it there.</summary>
    private readonly Dictionary<Request, (int[] Links, Variable[] Takes)[]> choices = [];

    private DesignProgram(SwitchProblem problem) =>
        (this.problem, fabric, ends) = (problem, problem.Fabric, new (Variable, Variable)[problem.Fabric.Links]);

    /// <summary>What a lightpath that is not carried costs: more than any switches could save.</summary>
    private long Penalty => problem.MostPorts + 1;

    /// <summary>A short try where the program is so small that it will likely be solved at once. Null elsewhere.</summary>
    public static (Design, long Bound)? TryTiny(SwitchProblem problem, Design start, SearchControl control) =>
        control.ShouldStop ? null : Solve(problem, start, TinyEntries, TinyWork, control);

    /// <summary>The best design, and a bound in ports for the requests that it carries. Null if the program would be too large.</summary>
    public static (Design, long Bound)? Solve(SwitchProblem problem, Design start, int mostEntries, double work, SearchControl control)
    {
        var (builder, listing) = (new DesignProgram(problem), new EveryRoute(problem, mostEntries / problem.Fabric.Wavelengths));
        try
        {
            foreach (var request in problem.Requests)
            {
                if (listing.Of(request) is not { } routes)
                    return null;
                builder.AddRequest(request, routes, mayReject: !problem.IsCarriedBy(start));
            }
            builder.AddSwitches();
            foreach (var crest in Overlaps.Crests(problem.Requests).TakeWhile(_ => builder.program.Entries <= mostEntries))
                builder.AddCrest(crest);
            return builder.program.Entries <= mostEntries ? builder.Beat(start, work * problem.Options.Effort, control) : null;
        }
        catch (PlanningException)
        {
            // The program outgrew what any may hold.
            return null;
        }
    }

    private (Design, long) Beat(Design start, double work, SearchControl control)
    {
        program.AtMost(program.Objective, ValueOf(start) - 1);
        var answer = program.Solve(work, problem.Options.Seed, problem.Options.Threads, control);
        var design = answer.Values is null ? start : Read(answer);
        var gap = Math.Max(0, ValueOf(design) - answer.Bound);
        return (design, Math.Max(problem.FewestPorts, design.Ports - gap));
    }

    private long ValueOf(Design design) =>
        design.Ports - problem.FewestPorts + Penalty * (problem.Requests.Sum(request => (long)request.Lightpaths) - design.Lightpaths);

    private void AddRequest(Request request, List<int[]> routes, bool mayReject)
    {
        var (rejected, count) = (program.Integer(0, mayReject ? 1 : 0), request.Lightpaths);
        program.Charge(rejected, Penalty * count);
        choices[request] = [.. routes.Select(links => (links, Booleans(fabric.Wavelengths)))];
        program.Exactly([(rejected, count), .. choices[request].SelectMany(choice => choice.Takes)], count);
        if (problem.Options.Split || count == 1)
            return;
        var taken = new List<Addend> { rejected };
        foreach (var (_, takes) in choices[request])
        {
            taken.Add(program.Boolean());
            program.Exactly([(taken[^1].Variable, -count), .. takes], 0);
        }
        program.Exactly(taken, 1);
    }

    private Variable[] Booleans(int count) => [.. Enumerable.Range(0, count).Select(_ => program.Boolean())];

    private void AddSwitches()
    {
        foreach (var site in problem.Sites)
        {
            var (partsFibres, partsBands) = (program.Boolean(), program.Boolean());
            program.AtMost([partsBands, (partsFibres, -1)], 0);
            program.Charge(partsFibres, site.Length * (fabric.Bands - 1L));
            program.Charge(partsBands, site.Length * (long)(fabric.Wavelengths - fabric.Bands));
            Array.ForEach(site, end => ends[end] = (partsFibres, partsBands));
        }
    }

    private void AddCrest(List<Request> crest)
    {
        var routes = crest.SelectMany(request => choices[request]).ToList();
        foreach (var sharing in from route in routes from link in route.Links group route by link)
        {
            for (var wavelength = 0; wavelength < fabric.Wavelengths; wavelength++)
                program.AtMost([.. sharing.Select(route => route.Takes[wavelength])], 1);
        }

        var turns = routes.SelectMany(route => route.Links.Zip(route.Links.Skip(1), fabric.Turn), (route, turn) => (route.Takes, turn))
            .GroupBy(use => use.turn, use => use.Takes).Select(AddTurn).ToList();
        foreach (var sharing in turns.GroupBy(turn => turn.From).Concat(turns.GroupBy(turn => turn.To)).Select(group => group.ToList()))
        {
            foreach (var (one, other) in sharing.SelectMany((one, place) => sharing.Take(place), (one, other) => (one, other)))
                KeepApart(one, other);
        }
    }

    private TurnUse AddTurn(IGrouping<int, Variable[]> routes)
    {
        var inBand = Booleans(fabric.Bands);
        var use = new TurnUse(Fabric.Reverse(fabric.Arriving[routes.Key]), fabric.Leaving[routes.Key], program.Boolean(), inBand);
        foreach (var band in inBand)
            program.AtMost([band, (use.InFibre, -1)], 0);
        for (var wavelength = 0; wavelength < fabric.Wavelengths; wavelength++)
            program.AtMost([(inBand[wavelength / fabric.BandSize], -1), .. routes.Select(takes => takes[wavelength])], 0);
        return use;
    }

    /// <summary>
    /// Two turns that share a link are both used in a fibre, or in a band, only where all three of their ends can part it.
    /// </summary>
    private void KeepApart(TurnUse one, TurnUse other)
    {
        foreach (var (partsFibres, partsBands) in new[] { one.From, one.To, other.From, other.To }.Select(end => ends[end]).Distinct())
        {
            program.AtMost([one.InFibre, other.InFibre, (partsFibres, -1)], 1);
            foreach (var (first, second) in one.InBand.Zip(other.InBand))
                program.AtMost([first, second, (partsBands, -1)], 1);
        }
    }

    private Design Read(SolverAnswer answer) => new(
        fabric,
        [.. ends.Select(end => answer[end.PartsBands] == 1 ? 1 : answer[end.PartsFibres] == 1 ? fabric.BandSize : fabric.Wavelengths)],
        [
            .. from request in problem.Requests
               from choice in choices[request]
               let wavelengths = Enumerable.Range(0, fabric.Wavelengths)
                   .Where(wavelength => answer[choice.Takes[wavelength]] == 1)
                   .ToArray()
               where wavelengths.Length > 0
               select new Piece(request, choice.Links, wavelengths),
        ]);

    /// <summary>Whether a turn between two ends is used at a crest: at all, and in each band.</summary>
    private sealed record TurnUse(int From, int To, Variable InFibre, Variable[] InBand);
}
