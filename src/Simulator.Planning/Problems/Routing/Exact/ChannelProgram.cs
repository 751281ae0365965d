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

    /// <summary>
    /// By the variable that says whether an option is chosen. The parts of the working claim come first.
    /// </summary>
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
            {
                var hint = place == choice.StartOption ? choice.Start : null;
                AddOption(choice.Demand, option, choice.Takes[place], hint);
            }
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
            from demand in problem.Demands
            let claims = problem.OptionsOf(demand).SelectMany(option => option.ClaimsOf(problem.Network, demand))
            select (long)claims.Max(claim => claim.Width);
        return (int)Math.Min(IntegerProgram.MostEntries, Math.Max(widest, closed) + widths.Sum());
    }

    /// <summary>The circuit of an option that the answer has chosen.</summary>
    public Circuit Read(SolverAnswer answer, Variable chosen)
    {
        var parts = claimsOfOption[chosen];
        var byRole = parts.ToLookup(part => part.Claim.IsBackup, part => (part.Claim, part.Read(answer)));
        var backup = byRole.Contains(true) ? Claim.WayOf([.. byRole[true]]) : null;
        return new Circuit(parts[0].Claim.Demand, Claim.WayOf([.. byRole[false]]), backup);
    }

    private void AddOption(Demand demand, RouteOption option, Variable chosen, Circuit? hint)
    {
        var backup = option.Backup is null
            ? []
            : AddClaim(option.BackupClaim(problem.Network, demand), chosen, hint?.Backup);
        var working = AddClaim(option.WorkingClaim(demand), chosen, hint?.Working);
        claimsOfOption[chosen] = [.. working, .. backup];
    }

    private ClaimVariables[] AddClaim(Claim claim, Variable chosen, Way? hint)
    {
        var parts = claim.Parts;
        var added = new ClaimVariables[parts.Length];
        foreach (var (place, part) in parts.Index())
        {
            var hinted = hint?.SegmentOn(part.Route.Links[0])?.Carriers ?? hint?.Wavelengths ?? [];
            added[place] = AddPart(part, chosen, hinted);
        }

        return added;
    }

    private ClaimVariables AddPart(Claim claim, Variable chosen, ImmutableArray<int> hint)
    {
        var taken = problem.Fixed.Taken(claim);
        var takes = new Variable[open.Length];
        for (var wavelength = 0; wavelength < takes.Length; wavelength++)
        {
            var covered = Enumerable.Range(wavelength, claim.CarrierWidth);
            var isFree = covered.All(each => each < takes.Length && !taken.Contains(each));
            takes[wavelength] = program.Integer(0, isFree ? 1 : 0, hint: hint.Contains(wavelength) ? 1 : 0);
        }
        program.Exactly([.. takes, (chosen, -claim.Carriers)], 0);
        return new ClaimVariables(claim, chosen, takes);
    }

    private void KeepApart(List<ClaimVariables> clique, Variable? count)
    {
        for (var wavelength = 0; wavelength < open.Length; wavelength++)
            program.AtMost([.. clique.SelectMany(each => each.Covering(wavelength)), (open[wavelength], -1)], 0);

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
                var unit = Turns.GranularityInConflict(problem.Network, link, one.Claim.Route, other.Claim.Route);
                KeepInOtherUnits(one, other, Math.Min(open.Length, unit));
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
    /// <param name="Takes">
    /// For each wavelength, whether the claim takes it. With modes, whether a carrier starts there.
    /// </param>
    private sealed record ClaimVariables(Claim Claim, Variable Chosen, Variable[] Takes)
    {
        public Variable[] Covering(int wavelength) =>
            Takes[Math.Max(0, wavelength - Claim.CarrierWidth + 1)..(wavelength + 1)];

        public ImmutableArray<int> Read(SolverAnswer answer) =>
            [.. Enumerable.Range(0, Takes.Length).Where(wavelength => answer[Takes[wavelength]] == 1)];
    }
}
