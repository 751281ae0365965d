using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Routes that a <see cref="LayeredSearch"/> finds as they are needed, and the listed ones where it falls short.
/// </summary>
internal sealed class SearchedRoutes : IRouteSource
{
    /// <summary>
    /// Weights for more would cost more time and memory than free routes gain. Then the listed ones serve alone.
    /// </summary>
    private const long MostChannels = 4_000_000;

    // A hop over a link of mean scarcity costs more than displacing a demand that has gained no weight. In a full
    // network a detour wastes more than it saves.
    private const int HopPrice = Assignment.FirstWeight / 2;
    private const int ScarcityPrice = 3 * Assignment.FirstWeight;

    /// <summary>
    /// It only keeps sums small. A lower one would blur the prices of a narrow cut, which decide the plan.
    /// </summary>
    private const int MostScarcity = 64;

    // Weights that must be found afresh cost a look at the whole network. The more demands are lit at once, the more
    // steps make do with the list.
    private const int SetUpsPerStep = 64;
    private const int MostStepsPerSearch = 16;

    private readonly Problem problem;
    private readonly int[] linkPrices;
    private readonly LayeredRoutes? finder;
    private readonly int stepsPerSearch;

    // By demand, and filled as they are needed.
    private readonly ImmutableArray<RouteOption>[] listed;
    private readonly RouteLimits?[] limits;

    /// <param name="ceiling">No wavelength from this one on will be asked for.</param>
    /// <param name="scarcity">How much each link limits the plan, where that is known. The mean is one.</param>
    public SearchedRoutes(WavelengthTable table, int ceiling, double[]? scarcity)
    {
        problem = table.Problem;
        listed = new ImmutableArray<RouteOption>[problem.Demands.Count];
        limits = new RouteLimits?[problem.Demands.Count];
        linkPrices = Array.ConvertAll(scarcity ?? new double[table.Network.LinkCount], PriceOfLink);

        var channels = (long)table.Network.LinkCount * ChannelWeights.Padded(ceiling);
        if (problem.Options.AllowedPaths != PlanningOptions.AllPaths || channels > MostChannels)
            return;

        var weights = new ChannelWeights(table, ceiling);
        CommonWeights = weights.AreCommon && !table.Network.HasCoarseSwitches ? weights : null;
        finder = new LayeredRoutes(table, weights, linkPrices);
        stepsPerSearch = weights.AreCommon
            ? 1
            : Math.Clamp(table.SetUpsPerBucket / SetUpsPerStep, 1, MostStepsPerSearch);
    }

    public ChannelWeights? CommonWeights { get; }

    public void Propose(Assignment assignment, int ceiling, List<RouteOption> options, ref Dice dice)
    {
        if (finder is not null && !problem.IsSteered(assignment.Demand) && dice.Next(stepsPerSearch) == 0)
            ProposeFound(finder, assignment, ceiling, options, ref dice);
        if (options.Count > 0 && SearchSuffices(assignment))
            return;

        foreach (var option in ListedFor(assignment))
            AddOnce(options, option);
    }

    public long PriceOf(Assignment assignment, RouteOption option) =>
        PriceOf(option.Working) + (option.Backup is null ? 0 : PriceOf(option.Backup));

    private static int PriceOfLink(double scarcity) =>
        HopPrice + (int)(ScarcityPrice * Math.Min(MostScarcity, scarcity));

    private static void AddOnce(List<RouteOption> options, RouteOption option)
    {
        if (!options.Contains(option))
            options.Add(option);
    }

    private long PriceOf(Route route)
    {
        var price = 0L;
        foreach (var link in route.Links)
            price += linkPrices[link.Index];
        return price;
    }

    /// <summary>The search sees one wavelength and one route at a time, and neither lengths nor turns.</summary>
    private bool SearchSuffices(Assignment assignment) =>
        Claim.LeastWidth(assignment.Demand) == 1
        && !assignment.Demand.IsProtected
        && !problem.Network.HasCoarseSwitches
        && !LimitsOf(assignment).Length.IsFinite;

    private void ProposeFound(
        LayeredRoutes search,
        Assignment assignment,
        int ceiling,
        List<RouteOption> options,
        ref Dice dice)
    {
        var ownLimits = LimitsOf(assignment);
        var routes = search.Find(assignment, Scenarios.All, ownLimits, ceiling, ref dice);
        if (!assignment.Demand.IsProtected)
        {
            foreach (var route in routes)
                AddOnce(options, new RouteOption(route));
            return;
        }
        if (routes.IsEmpty)
            return;

        // Each working route would need a search of its own for backups, so one is drawn.
        var working = routes[dice.Next(routes.Length)];
        var scenarios = Scenarios.OfBackup(problem.Network, assignment.Demand, working);
        var backupLimits = problem.Routes.LimitsOfBackup(assignment.Demand, working, problem.Outages);
        foreach (var backup in search.Find(assignment, scenarios, backupLimits, ceiling, ref dice))
            AddOnce(options, new RouteOption(working, backup));
    }

    private ImmutableArray<RouteOption> ListedFor(Assignment assignment)
    {
        ref var known = ref listed[assignment.Index];
        if (known.IsDefault)
            known = problem.OptionsOf(assignment.Demand);
        return known;
    }

    private RouteLimits LimitsOf(Assignment assignment)
    {
        ref var known = ref limits[assignment.Index];
        known ??= problem.LimitsOf(assignment.Demand);
        return known.Value;
    }
}
