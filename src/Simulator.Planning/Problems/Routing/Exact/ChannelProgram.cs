using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Routing;

/// <summary>The part of an integer program in which each route of a chosen option takes its wavelengths, and no two clash.</summary>
internal sealed class ChannelProgram
{
    private readonly IntegerProgram program;
    private readonly Problem problem;
    private readonly Variable[] open;
    private readonly OrderedDictionary<Variable, (Pick Working, Pick? Backup)> picks = [];

    /// <param name="open">For each wavelength, whether it may be used.</param>
    /// <param name="count">The number of those that are open, where that is in question.</param>
    public ChannelProgram(IntegerProgram program, Problem problem, OptionChoices choices, Variable[] open, Variable? count = null)
    {
        (this.program, this.problem, this.open) = (program, problem, open);
        foreach (var choice in choices.All)
        {
            foreach (var (place, option) in choice.Options.Index())
                Offer(choice.Demand, option, choice.Takes[place], place == choice.StartOption ? choice.Start : null);
        }

        var links =
            from option in picks.Values
            from pick in new[] { option.Working, option.Backup }.OfType<Pick>()
            from link in pick.Claim.Fibres
            group pick by link;
        foreach (var onLink in links)
        {
            foreach (var clique in Cliques.Of([.. onLink], pick => pick.Claim))
                KeepApart(clique, count);
            if (problem.Network.HasCoarseSwitches)
                KeepTurnsApart(onLink.Key, [.. onLink]);
        }
    }

    /// <summary>
    /// The wavelengths of the widest span, or where some have no limit, enough beyond it for each lightpath to have its own.
    /// </summary>
    public static int MostOfUse(Problem problem)
    {
        var widest = problem.Network.WidestCapacity;
        return problem.Network.HasUnlimitedFibre
            ? (int)Math.Min(IntegerProgram.MostEntries, widest + problem.Demands.Sum(demand => (long)demand.Lightpaths))
            : widest;
    }

    /// <summary>The circuit of an option that the answer has chosen.</summary>
    public Circuit Read(SolverAnswer answer, Variable chosen) =>
        new(picks[chosen].Working.Claim.Demand, picks[chosen].Working.Read(answer), picks[chosen].Backup?.Read(answer));

    private void Offer(Demand demand, RouteOption option, Variable chosen, Circuit? hint)
    {
        var backup = option.Backup is null
            ? null
            : Colour(Claim.Backup(problem.Network, demand, option.Working, option.Backup), chosen, hint?.Backup);
        picks[chosen] = (Colour(Claim.Working(demand, option.Working), chosen, hint?.Working), backup);
    }

    private Pick Colour(Claim claim, Variable chosen, Way? hint)
    {
        var taken = problem.Fixed.Taken(claim);
        Variable[] takes =
        [
            .. open.Select((_, wavelength) =>
                program.Integer(0, taken.Contains(wavelength) ? 0 : 1, hint: hint?.Wavelengths.Contains(wavelength) == true ? 1 : 0)),
        ];
        program.Exactly([.. takes.Select(each => (Addend)each), (chosen, -claim.Demand.Lightpaths)], 0);
        return new Pick(claim, chosen, takes);
    }

    private void KeepApart(List<Pick> clique, Variable? count)
    {
        for (var wavelength = 0; wavelength < open.Length; wavelength++)
            program.AtMost([.. clique.Select(pick => (Addend)pick.Takes[wavelength]), (open[wavelength], -1)], 0);

        // Their sum says nothing new, but lets the solver refute a routing without trying its colourings.
        if (count is { } most)
            program.AtMost([.. clique.Select(pick => new Addend(pick.Chosen, pick.Claim.Demand.Lightpaths)), (most, -1)], 0);
    }

    private void KeepTurnsApart(Link link, Pick[] onLink)
    {
        foreach (var (place, one) in onLink.Index())
        {
            foreach (var other in onLink.Take(place).Where(other => one.Claim.Excludes(other.Claim)))
            {
                var unit = Math.Min(open.Length, Turns.WidthInConflict(problem.Network, link, one.Claim.Route, other.Claim.Route));
                for (var wavelength = 0; unit > 1 && wavelength < open.Length; wavelength++)
                {
                    var inUnit = other.Takes.Skip(wavelength / unit * unit).Take(unit).Select(each => (Addend)each);
                    program.AtMost([.. inUnit, (one.Takes[wavelength], unit)], unit);
                }
            }
        }
    }

    /// <summary>One route of an option, with a variable for each wavelength.</summary>
    private sealed record Pick(Claim Claim, Variable Chosen, Variable[] Takes)
    {
        public Way Read(SolverAnswer answer) =>
            new(Claim.Route, [.. Enumerable.Range(0, Takes.Length).Where(wavelength => answer[Takes[wavelength]] == 1)]);
    }
}
