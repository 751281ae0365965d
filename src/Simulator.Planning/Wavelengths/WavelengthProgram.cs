namespace Simulator.Planning;

/// <summary>
/// Routing and colouring as one integer program. Each demand picks an option, each route of that option picks its wavelengths, and each
/// wavelength is open or not. If the starting plan rejects demands, any may be, at a price above that of all the wavelengths.
/// </summary>
internal sealed class WavelengthProgram
{
    private readonly IntegerProgram program = new();
    private readonly Problem problem;
    private readonly Solution start;
    private readonly Variable[] open;
    private readonly Variable count;
    private readonly List<(Variable Chosen, Pick Working, Pick? Backup)> choices = [];

    /// <param name="start">Where the solver starts. Its bound, if it has one, is taken as proved.</param>
    /// <exception cref="PlanningException">The program would be too large.</exception>
    public WavelengthProgram(Problem problem, Solution start)
    {
        (this.problem, this.start) = (problem, start);
        var used = (int)Standing.Of(problem, start).Value;
        var least = Math.Max((int)problem.Fixed.Value, start.Rejections.Count == 0 ? (int)(start.Bound ?? 0) : 0);
        var width = start.Rejections.Count == 0 ? used : Math.Max(used, MostOfUse(problem));
        count = Hinted(program.Integer(least, width), used);
        open = [.. Enumerable.Range(0, width).Select(wavelength => Hinted(program.Boolean(), wavelength < used ? 1 : 0))];
        program.Charge(count, 1);
        program.Exactly([.. open.Select(each => (Addend)each), (count, -1)], 0);
        foreach (var (lower, higher) in open.Zip(open.Skip(1)))
            program.AtMost([higher, (lower, -1)], 0);

        var circuits = start.Circuits.ToDictionary(circuit => circuit.Demand.Id);
        foreach (var (demand, options) in problem.Demands.Zip(RouteSearch.OptionsOf(problem)))
            Offer(demand, options, circuits.GetValueOrDefault(demand.Id));

        var links =
            from choice in choices
            from pick in new[] { choice.Working, choice.Backup }.OfType<Pick>()
            from link in pick.Claim.Fibres
            group pick by link;
        foreach (var picks in links)
        {
            foreach (var clique in Cliques.Of([.. picks], pick => pick.Claim))
                KeepApart(clique);
            if (problem.Network.HasCoarseSwitches)
                KeepTurnsApart(picks.Key, [.. picks]);
        }
    }

    public Solution Solve(double work, SearchControl control)
    {
        var isWhole = start.Rejections.Count == 0;
        var answer = program.Solve(work, problem.Seed, problem.Options.Threads, control, isWhole ? (cost, bound) => control.Report(cost, bound) : null);
        var solution = answer.Values is not null && Read(answer) is var found && Standing.Of(problem, found).Beats(Standing.Of(problem, start)) ? found : start;

        // What is left of the solver's bound after the price of the rejections holds for any plan that rejects as much.
        var left = answer.Bound - Standing.BlockedBy(solution) * (open.Length + 1);
        return solution with { Bound = Math.Max(left, isWhole || ReferenceEquals(solution, start) ? start.Bound ?? 0 : 0) };
    }

    /// <summary>The wavelengths of the widest span, or where some have no limit, enough beyond it for each lightpath to have its own.</summary>
    private static int MostOfUse(Problem problem)
    {
        var (widest, isEndless) = Rescue.Widest(problem.Network);
        return isEndless ? (int)Math.Min(IntegerProgram.MostEntries, widest + problem.Demands.Sum(demand => (long)demand.Lightpaths)) : widest;
    }

    private Variable Hinted(Variable variable, long value)
    {
        program.Hint(variable, value);
        return variable;
    }

    private void Offer(Demand demand, ImmutableArray<RouteOption> options, Circuit? circuit)
    {
        var alternatives = new List<Addend>();
        foreach (var option in options)
        {
            var own = circuit is not null && RouteOption.Of(circuit) == option ? circuit : null;
            var chosen = Hinted(program.Boolean(), own is null ? 0 : 1);
            var backup = option.Backup is null ? null : Colour(Claim.Backup(problem.Network, demand, option.Working, option.Backup), chosen, own?.Backup);
            choices.Add((chosen, Colour(new Claim(demand, option.Working), chosen, own?.Working), backup));
            alternatives.Add(chosen);
        }
        if (start.Rejections.Count > 0)
        {
            var rejected = Hinted(program.Boolean(), circuit is null ? 1 : 0);
            program.Charge(rejected, demand.Lightpaths * (open.Length + 1L));
            alternatives.Add(rejected);
        }
        program.Exactly(alternatives, 1);
    }

    private Pick Colour(Claim claim, Variable chosen, Way? hint)
    {
        var taken = problem.Fixed.Taken(claim);
        Variable[] takes =
        [
            .. Enumerable.Range(0, open.Length).Select(wavelength =>
                Hinted(program.Integer(0, taken.Contains(wavelength) ? 0 : 1), hint?.Wavelengths.Contains(wavelength) == true ? 1 : 0)),
        ];
        program.Exactly([.. takes.Select(each => (Addend)each), (chosen, -claim.Demand.Lightpaths)], 0);
        return new Pick(claim, chosen, takes);
    }

    private void KeepApart(List<Pick> clique)
    {
        for (var wavelength = 0; wavelength < open.Length; wavelength++)
            program.AtMost([.. clique.Select(pick => (Addend)pick.Takes[wavelength]), (open[wavelength], -1)], 0);

        // Their sum says nothing new, but lets the solver refute a routing without trying its colourings.
        program.AtMost([.. clique.Select(pick => new Addend(pick.Chosen, pick.Claim.Demand.Lightpaths)), (count, -1)], 0);
    }

    private void KeepTurnsApart(Link link, Pick[] picks)
    {
        foreach (var (place, one) in picks.Index())
        {
            foreach (var other in picks.Take(place).Where(other => Cliques.Clash(one.Claim, other.Claim)))
            {
                var unit = Math.Min(open.Length, Turns.WidthInConflict(problem.Network, link, one.Claim.Route, other.Claim.Route));
                for (var wavelength = 0; unit > 1 && wavelength < open.Length; wavelength++)
                    program.AtMost([.. other.Takes.Skip(wavelength / unit * unit).Take(unit).Select(each => (Addend)each), (one.Takes[wavelength], unit)], unit);
            }
        }
    }

    private Solution Read(SolverAnswer answer)
    {
        Circuit[] circuits =
        [
            .. choices.Where(choice => answer[choice.Chosen] == 1)
                .Select(choice => new Circuit(choice.Working.Claim.Demand, choice.Working.Read(answer), choice.Backup?.Read(answer))),
        ];
        return new Solution(circuits, [.. problem.Demands.Except(circuits.Select(circuit => circuit.Demand)).Select(Problem.NoCapacity)]);
    }

    /// <summary>One route of an option, with a variable for each wavelength.</summary>
    private sealed record Pick(Claim Claim, Variable Chosen, Variable[] Takes)
    {
        public Way Read(SolverAnswer answer) => new(Claim.Route, [.. Enumerable.Range(0, Takes.Length).Where(wavelength => answer[Takes[wavelength]] == 1)]);
    }
}
