using Simulator.Planning.Costs;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The part of an integer program in which each claim of a chosen option takes its wavelengths, with no clash.
/// </summary>
internal sealed class ChannelProgram
{
    private readonly IntegerProgram program;
    private readonly Problem problem;
    private readonly Variable[] open;

    /// <summary>By the variable that says whether an option is chosen. The working claim comes first.</summary>
    private readonly OrderedDictionary<Variable, ClaimVariables[]> claimsOfOption = [];

    /// <param name="open">For each wavelength, whether it may be used.</param>
    /// <param name="count">The number of those that are open, where that is in question.</param>
    public ChannelProgram(
        IntegerProgram program,
        Problem problem,
        OptionChoices choices,
        Variable[] open,
        Variable? count = null)
    {
        this.program = program;
        this.problem = problem;
        this.open = open;
        foreach (var choice in choices.All)
        {
            foreach (var (place, option) in choice.Options.Index())
                AddOption(choice.Demand, option, choice.Takes[place], place == choice.StartOption ? choice.Start : null);
        }

        var byLink =
            from claims in claimsOfOption.Values
            from each in claims
            from link in each.Claim.Fibres
            group each by link;
        foreach (var onLink in byLink)
        {
            foreach (var clique in Cliques.Of([.. onLink], each => each.Claim))
                KeepApart(clique, count);
            if (problem.Network.HasCoarseSwitches)
                KeepTurnsApart(onLink.Key, [.. onLink]);
        }
    }

    /// <summary>
    /// The wavelengths of the widest span. Where some have no limit, enough more for each demand to have its own.
    /// </summary>
    public static int MostOfUse(Problem problem)
    {
        var widest = problem.Network.WidestCapacity;
        if (!problem.Network.HasUnlimitedFibre)
            return widest;

        var closed = Math.Max(problem.Network.ReservedCeiling, problem.Fixed.Ceiling);
        var widths =
            problem.Demands.Zip(problem.ShortestOptions(), (demand, option) => (long)option.WorkingClaim(demand).Width);
        return (int)Math.Min(IntegerProgram.MostEntries, Math.Max(widest, closed) + widths.Sum());
    }

    /// <summary>The circuit of an option that the answer has chosen.</summary>
    public Circuit Read(SolverAnswer answer, Variable chosen)
    {
        var claims = claimsOfOption[chosen];
        return new Circuit(claims[0].Claim.Demand, claims[0].Read(answer), claims.ElementAtOrDefault(1)?.Read(answer));
    }

    private void AddOption(Demand demand, RouteOption option, Variable chosen, Circuit? hint)
    {
        var backup = option.Backup is null
            ? null
            : AddClaim(option.BackupClaim(problem.Network, demand), chosen, hint?.Backup);
        var working = AddClaim(option.WorkingClaim(demand), chosen, hint?.Working);
        claimsOfOption[chosen] = backup is null ? [working] : [working, backup];
    }

    private ClaimVariables AddClaim(Claim claim, Variable chosen, Way? hint)
    {
        var taken = problem.Fixed.Taken(claim);
        var takes = new Variable[open.Length];
        for (var wavelength = 0; wavelength < takes.Length; wavelength++)
        {
            var isHinted = hint is not null && hint.Wavelengths.Contains(wavelength);
            takes[wavelength] = program.Integer(0, taken.Contains(wavelength) ? 0 : 1, hint: isHinted ? 1 : 0);
        }
        program.Exactly([.. takes, (chosen, -claim.Width)], 0);
        return new ClaimVariables(claim, chosen, takes);
    }

    private void KeepApart(List<ClaimVariables> clique, Variable? count)
    {
        for (var wavelength = 0; wavelength < open.Length; wavelength++)
            program.AtMost([.. clique.Select(each => each.Takes[wavelength]), (open[wavelength], -1)], 0);

        // Their sum says nothing new, but lets the solver refute a routing without trying its colourings.
        if (count is { } most)
            program.AtMost([.. clique.Select(each => new Addend(each.Chosen, each.Claim.Width)), (most, -1)], 0);
    }

    private void KeepTurnsApart(Link link, ClaimVariables[] onLink)
    {
        foreach (var (place, one) in onLink.Index())
        {
            foreach (var other in onLink.Take(place).Where(other => one.Claim.Excludes(other.Claim)))
            {
                var switchedTogether = Turns.GranularityInConflict(problem.Network, link, one.Claim.Route, other.Claim.Route);
                KeepInOtherUnits(one, other, Math.Min(open.Length, switchedTogether));
            }
        }
    }

    /// <param name="unit">The neighbouring wavelengths that a switch cannot send different ways.</param>
    private void KeepInOtherUnits(ClaimVariables one, ClaimVariables other, int unit)
    {
        if (unit <= 1)
            return;
        for (var wavelength = 0; wavelength < open.Length; wavelength++)
        {
            var inUnit = other.Takes.Skip(wavelength / unit * unit).Take(unit);
            program.AtMost([.. inUnit, (one.Takes[wavelength], unit)], unit);
        }
    }

    /// <param name="Chosen">Whether the claim's option is chosen.</param>
    /// <param name="Takes">For each wavelength, whether the claim takes it.</param>
    private sealed record ClaimVariables(Claim Claim, Variable Chosen, Variable[] Takes)
    {
        public Way Read(SolverAnswer answer) =>
            new(Claim.Route, [.. Enumerable.Range(0, Takes.Length).Where(wavelength => answer[Takes[wavelength]] == 1)]);
    }
}
