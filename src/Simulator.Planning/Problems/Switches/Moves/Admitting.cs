using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Switches;

/// <summary>Carries as many lightpaths as it can under wavelength switches everywhere, which is where every design starts.</summary>
internal static class Admitting
{
    private const int StepsPerTenant = 300;
    private const double MostWork = 1e9;

    /// <summary>A design that carries more than the one given, or else that one.</summary>
    public static Design Improve(SwitchProblem problem, Design design, SearchControl control)
    {
        var fabric = problem.Fabric;
        var layout = new Layout(fabric, new Design(fabric, fabric.Everywhere(1), design.Pieces), Unplaced(problem, design));
        var ejection = new Ejection(problem, Dice.From(problem.Options.Seed));
        ejection.Fill(layout);
        design = design.OrBetter(layout.ToDesign());

        // Letting every tenant in finds a tight fit soonest. Where there is none, being choosy keeps the most in.
        var steps = problem.Options.Effort * StepsPerTenant * layout.Pieces.Length;
        var work = ejection.Work + problem.Options.Effort * MostWork;
        var total = layout.Pieces.Select((_, tenant) => layout[tenant]).Sum(tenant => (long)tenant.Lightpaths);
        while (layout.Waiting.Count > 0 && Math.Max(ejection.Steps / steps, ejection.Work / work) is < 1 and var spent
            && !control.ShouldStop)
        {
            ejection.Step(layout, onlyIfHeavier: Math.Max(spent, control.Progress) > 0.3);
            var blocked = layout.Waiting.Select(tenant => layout[tenant].Request).Distinct().Sum(request => (long)request.Lightpaths);
            if (total - blocked > design.Lightpaths)
                design = layout.ToDesign();
        }
        return design;
    }

    /// <summary>A request that no route, or with splitting no set of routes, could ever hold is not worth a try.</summary>
    private static IEnumerable<(Request, int)> Unplaced(SwitchProblem problem, Design design)
    {
        var (fabric, split) = (problem.Fabric, problem.Options.Split);
        int Routes(Request request) => split ? Math.Min(fabric.Exits[request.Source].Length, fabric.Exits[request.Destination].Length) : 1;
        return problem.Requests.Except(design.Carried)
            .Where(request => request.Lightpaths <= Routes(request) * fabric.Wavelengths)
            .SelectMany(request => split ? Enumerable.Repeat((request, 1), request.Lightpaths) : [(request, request.Lightpaths)]);
    }
}
