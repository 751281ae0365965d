using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// A demand in the numbers of a <see cref="TurnGraph"/>, with what it claims and the limits on its routes.
/// </summary>
internal sealed class SwitchDemand
{
    public SwitchDemand(Problem problem, Demand demand, int index)
    {
        Original = demand;
        Index = index;
        Source = problem.Network.IndexOf(demand.Source);
        Destination = problem.Network.IndexOf(demand.Destination);
        Limits = problem.LimitsOf(demand);

        // The searches find routes of their own, and take the claim on the listed ones to hold for all of them.
        var options = problem.OptionsOf(demand);
        var claim = Claim.CommonTo(demand, options);
        Width = claim.Width;
        Window = claim.Window;

        MayTakeAnyRoute = problem.Options.AllowedPaths == PlanningOptions.AllPaths;
        var needsList = !MayTakeAnyRoute || Limits.Length.IsFinite;
        ListedRoutes = needsList ? [.. options.Select(option => LinksOf(option.Working))] : [];
    }

    public Demand Original { get; }

    /// <summary>Its place among the problem's demands.</summary>
    public int Index { get; }

    public int Source { get; }

    public int Destination { get; }

    /// <summary>What it counts for, if it is blocked.</summary>
    public long Lightpaths => Original.Lightpaths;

    /// <summary>The wavelengths that it takes.</summary>
    public int Width { get; }

    /// <summary>When it holds them.</summary>
    public Window Window { get; }

    public RouteLimits Limits { get; }

    /// <summary>Whether it may take routes besides its <see cref="ListedRoutes"/>.</summary>
    public bool MayTakeAnyRoute { get; }

    /// <summary>
    /// Its shortest routes, where no others are allowed or where a search could miss all that are in reach.
    /// </summary>
    public int[][] ListedRoutes { get; }

    /// <summary>Those of some demands that are in force at the instant when they are widest together.</summary>
    public static List<SwitchDemand> AtBusiestInstant(SwitchDemand[] demands) =>
        Cliques.InTime(demands, demand => demand.Window).MaxBy(WidthOf) ?? [];

    public static long WidthOf(List<SwitchDemand> demands) => demands.Sum(demand => (long)demand.Width);

    private static int[] LinksOf(Route route) => [.. route.Links.Select(link => link.Index)];
}
