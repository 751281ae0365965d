using static System.FormattableString;

namespace Simulator.Planning.Paths;

/// <summary>
/// Lists the routes that a demand may take: the shortest of those that its <see cref="Judge"/> allows. It remembers its
/// answers, and is safe to share between threads.
/// </summary>
internal sealed class RouteFinder
{
    private const int MostAnswersKept = 200_000;
    private const int MostSpansNamed = 5;

    /// <summary>Where risks or reach rule out the cheapest disjoint pair, this many working routes are tried.</summary>
    private const int MostWorkingRoutesTried = 100;

    private readonly Network network;
    private readonly PlanningOptions options;
    private readonly ShortestRoutes shortest;
    private readonly Memo<Query, ImmutableArray<Route>> routes;
    private readonly Memo<OptionQuery, ImmutableArray<RouteOption>> routeOptions;

    public RouteFinder(Network network, PlanningOptions options)
    {
        this.network = network;
        this.options = options;
        Judge = new RouteJudge(network, options);
        shortest = new ShortestRoutes(network);
        routes = new(MostAnswersKept, FindRoutes);
        routeOptions = new(MostAnswersKept, FindOptions);
    }

    public RouteJudge Judge { get; }

    /// <summary>The options of a demand whose nodes exist, or why it has none.</summary>
    /// <param name="count">How many working routes to list, if not as many as the options say.</param>
    public Candidates For(Demand demand, Outages outages, int? count = null)
    {
        var query = Ask(demand, outages, count);
        var found = routeOptions[query];
        return found.IsEmpty ? Refuse(demand, query) : new Candidates(found);
    }

    /// <summary>As <see cref="For"/>, without the work of saying why there are none.</summary>
    public ImmutableArray<RouteOption> OptionsFor(Demand demand, Outages outages, int? count = null) =>
        routeOptions[Ask(demand, outages, count)];

    /// <summary>The shortest backups for a working route that stays as it is.</summary>
    public IEnumerable<Route> BackupsFor(Demand demand, Route working, Outages outages) =>
        BackupsOf(working, Ask(demand, outages, count: null));

    private OptionQuery Ask(Demand demand, Outages outages, int? count)
    {
        var (banned, length) = Judge.LimitsOf(demand, outages);
        var source = network.IndexOf(demand.Source);
        var destination = network.IndexOf(demand.Destination);
        return new OptionQuery(new Query(source, destination, banned, count ?? options.ListedPaths), length, demand.IsProtected);
    }

    private ImmutableArray<Route> FindRoutes(Query query)
    {
        if (!query.Banned.IsEmpty)
        {
            // Most bans touch none of the shortest routes of most pairs.
            var unbanned = routes[query with { Banned = SpanSet.Empty }];
            if (!unbanned.Any(query.Banned.Cuts))
                return unbanned;
        }

        return [.. shortest.Between(query.Source, query.Destination, query.Banned).Take(query.Count)];
    }

    private ImmutableArray<RouteOption> FindOptions(OptionQuery query)
    {
        var working = Within(query.Length, routes[query.Routes]);
        if (!query.IsProtected)
            return [.. working.Select(route => new RouteOption(route))];

        ImmutableArray<RouteOption> listed = [.. working.SelectMany(route => PairsOf(route, query))];
        return listed.IsEmpty ? FindFurtherPairs(query) : listed;
    }

    /// <summary>None of the listed working routes has a backup, but a longer one may.</summary>
    private ImmutableArray<RouteOption> FindFurtherPairs(OptionQuery query)
    {
        var (source, destination, banned, _) = query.Routes;
        if (DisjointPair.Find(network, source, destination, banned, options.Disjoint) is not var (first, second))
            return [];

        var ofThePair = new[] { first, second }.OrderBy(shortest.LengthOf);
        var further = shortest.Between(source, destination, banned).Take(MostWorkingRoutesTried);
        return Within(query.Length, ofThePair.Concat(further))
            .Select(working => PairsOf(working, query).ToImmutableArray())
            .FirstOrDefault(pairs => !pairs.IsEmpty, []);
    }

    private IEnumerable<RouteOption> PairsOf(Route working, OptionQuery query) =>
        BackupsOf(working, query).Select(backup => new RouteOption(working, backup));

    private IEnumerable<Route> BackupsOf(Route working, OptionQuery query)
    {
        // The backups in a sound network are remembered for every demand, and most bans touch none of them.
        var shared = SpanSet.Empty.With(Judge.SpansSharedWith(working));
        var backups = routes[query.Routes with { Banned = shared }];
        var banned = query.Routes.Banned;
        if (backups.Any(banned.Cuts))
            backups = routes[query.Routes with { Banned = banned.With(Judge.SpansSharedWith(working)) }];
        return Within(query.Length, backups);
    }

    private IEnumerable<Route> Within(LengthLimit limit, IEnumerable<Route> found) =>
        found.Where(route => limit.Allows(network, route));

    private Candidates Refuse(Demand demand, OptionQuery query)
    {
        var ends = $"from '{demand.Source}' to '{demand.Destination}'";
        var without = Without(query.Routes.Banned);
        if (routes[query.Routes] is not [var nearest, ..])
            return Candidates.None(Reason.NoRoute, $"No route leads {ends}{without}.");

        var limit = Invariant($"{query.Length.Km:0.###} km");
        if (!query.Length.Allows(network, nearest))
        {
            var length = Invariant($"{network.Km(nearest):0.###} km");
            return Candidates.None(Reason.TooFar, $"The shortest route {ends}{without} is {length}, over the limit of {limit}.");
        }

        var shared = options.Disjoint == Disjointness.Node ? "span, risk or node" : "span or risk";
        var within = query.Length.IsFinite ? $" within {limit}" : "";
        var message = $"No two routes that share no {shared} lead {ends}{within}{without}, so it cannot be protected.";
        return Candidates.None(Reason.NoDisjointRoute, message);
    }

    private string Without(SpanSet banned)
    {
        string[] names = [.. banned.SpanNumbers.ToArray().Select(span => $"'{network.AllSpans[span].Span.Id}'")];
        return names.Length switch
        {
            0 => "",
            <= MostSpansNamed => $" without {Names.List(names)}, avoided or down in the window",
            _ => $" without the {names.Length} spans that are avoided or down in the window",
        };
    }

    private readonly record struct Query(int Source, int Destination, SpanSet Banned, int Count);

    private readonly record struct OptionQuery(Query Routes, LengthLimit Length, bool IsProtected);
}
