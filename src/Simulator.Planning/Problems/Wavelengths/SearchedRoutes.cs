using Simulator.Planning.Core;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>Routes found as they are needed: the cheapest on each of the few wavelengths where the way is cheapest.</summary>
internal sealed class SearchedRoutes : IRouteSource
{
    /// <summary>A larger table of tolls would cost more time and memory than free routes gain. Then the listed ones serve alone.</summary>
    private const long MostTolls = 4_000_000;

    // A hop over a link of mean scarcity costs more than pushing a fresh tenant aside. In a full network a detour wastes more than it
    // saves.
    private const int PerHop = ConflictSearch.FirstWeight / 2;
    private const int PerScarcity = 3 * ConflictSearch.FirstWeight;
    private const int Scarcest = 8;

    // The search charges for a holder on every link that it shares, and the auction only once. So the runners-up get a hearing too.
    private const int WavelengthsTried = 12;
    private const int Slack = 4 * ConflictSearch.FirstWeight;

    // Tolls that must be quoted afresh cost a look at the whole network. The more crowded it is, the more steps make do with the list.
    private const int CrowdPerStep = 64;
    private const int MostStepsPerSearch = 16;

    private readonly Problem problem;
    private readonly int[] fares;
    private readonly (Tolls Tolls, LayeredSearch Search)? layers;
    private readonly ImmutableArray<RouteOption>[] listed;
    private readonly List<Route> found = [];
    private readonly int stepsPerSearch;
    private long[] ranks = [];

    /// <param name="width">No wavelength from this one on will be asked for.</param>
    /// <param name="scarcity">How much each link limits the plan, where that is known. The mean is one.</param>
    public SearchedRoutes(WavelengthTable spectrum, int width, double[]? scarcity)
    {
        problem = spectrum.Problem;
        listed = new ImmutableArray<RouteOption>[problem.Demands.Count];
        scarcity ??= new double[problem.Network.LinkCount];
        fares = Array.ConvertAll(scarcity, each => PerHop + (int)(PerScarcity * Math.Min(Scarcest, each)));
        if (problem.Options.AllowedPaths == PlanningOptions.AllPaths && (long)fares.Length * Tolls.Padded(width) <= MostTolls)
        {
            var tolls = new Tolls(spectrum, width);
            layers = (tolls, new LayeredSearch(spectrum, tolls, fares));
            stepsPerSearch = tolls.IsStanding ? 1 : Math.Clamp(spectrum.Crowd / CrowdPerStep, 1, MostStepsPerSearch);
        }
    }

    public void Propose(Tenant tenant, int width, List<RouteOption> options, ref Dice dice)
    {
        var demand = tenant.Demand;
        if (layers is not null && dice.Next(stepsPerSearch) == 0)
            Search(tenant, width, options, ref dice);

        // The search sees one wavelength and one route at a time, and neither lengths nor turns. Beyond that it only adds to the list.
        var searchSuffices = demand is { Lightpaths: 1, IsProtected: false } && !problem.Network.HasCoarseSwitches
            && double.IsPositiveInfinity(problem.Options.LongestKm(demand));
        if (searchSuffices && options.Count > 0)
            return;
        ref var own = ref listed[tenant.Index];
        foreach (var option in own.IsDefault ? own = problem.OptionsOf(demand) : own)
            Offer(options, option);
    }

    public long Fare(Tenant tenant, RouteOption option) => Fare(option.Working) + (option.Backup is null ? 0 : Fare(option.Backup));

    private static void Offer(List<RouteOption> options, RouteOption option)
    {
        if (!options.Contains(option))
            options.Add(option);
    }

    private long Fare(Route route)
    {
        var fare = 0L;
        foreach (var link in route.Links)
            fare += fares[link.Index];
        return fare;
    }

    private void Search(Tenant tenant, int width, List<RouteOption> options, ref Dice dice)
    {
        var (demand, banned) = (tenant.Demand, problem.LimitsOf(tenant.Demand).Banned);
        if (!demand.IsProtected)
        {
            foreach (var route in Cheapest(tenant, null, banned, width, ref dice))
                Offer(options, new RouteOption(route));
        }
        else if (Cheapest(tenant, null, banned, width, ref dice) is [_, ..] routes)
        {
            var working = routes[dice.Next(routes.Count)];
            var calledOnBy = Scenarios.OfBackup(problem.Network, demand, working).CalledOnBy;
            foreach (var backup in Cheapest(tenant, calledOnBy, banned.With(problem.Routes.Judge.SpansSharedWith(working)), width, ref dice))
                Offer(options, new RouteOption(working, backup));
        }
    }

    private List<Route> Cheapest(Tenant tenant, int[]? calledOnBy, SpanSet banned, int width, ref Dice dice)
    {
        var (demand, (tolls, search)) = (tenant.Demand, layers!.Value);
        tolls.Quote(tenant, calledOnBy);
        var costs = search.Run(demand, banned, width, demand.Lightpaths == 1 ? Slack : Tolls.Closed);

        // A rank is a cost, then a random number, then the wavelength.
        if (ranks.Length < width)
            ranks = new long[width];
        for (var wavelength = 0; wavelength < width; wavelength++)
            ranks[wavelength] = (long)costs[wavelength] << 32 | (long)dice.Next(256) << 24 | (long)wavelength;

        found.Clear();
        var longest = problem.Options.LongestKm(demand);
        for (var tries = Math.Min(width, WavelengthsTried); tries > 0; tries--)
        {
            var wavelength = TakeLowest(ranks.AsSpan(0, width));
            if (costs[wavelength] < Tolls.Closed && search.Trace(wavelength, ref dice) is var route
                && new LengthLimit(longest).Allows(problem.Network, route))
            {
                found.Add(route);
            }
        }
        return found;
    }

    private static int TakeLowest(Span<long> ranks)
    {
        var lowest = long.MaxValue;
        foreach (var rank in ranks)
            lowest = Math.Min(lowest, rank);
        var wavelength = (int)(lowest & 0xFFFFFF);
        ranks[wavelength] = long.MaxValue;
        return wavelength;
    }
}
