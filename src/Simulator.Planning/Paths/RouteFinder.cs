namespace Simulator.Planning.Paths;

/// <summary>
/// Lists the routes that a demand may take: the shortest of those that its <see cref="Judge"/> allows, and that its
/// terms steer it to. It remembers its answers, and is safe to share between threads.
/// </summary>
internal sealed partial class RouteFinder
{
    private const int MostAnswersKept = 200_000;

    /// <summary>Where risks or reach rule out the cheapest disjoint pair, this many working routes are tried.</summary>
    private const int MostWorkingRoutesTried = 100;

    /// <summary>
    /// A longer route may be in reach where a shorter is not, by passing a regenerator or on better fibre. So this many
    /// more are looked at than are wanted.
    /// </summary>
    private const int MostRoutesOutOfReach = 100;

    /// <summary>The same in haste.</summary>
    private const int FewRoutesOutOfReach = 3;

    private readonly Network network;
    private readonly PlanningOptions options;
    private readonly ShortestRoutes shortest;
    private readonly Memo<Query, ImmutableArray<Route>> routes;
    private readonly Memo<Query, ImmutableArray<Route>> routesToHelp;
    private readonly Memo<OptionQuery, ImmutableArray<RouteOption>> routeOptions;
    private readonly Memo<(OptionQuery, double Gbps), ImmutableArray<RouteOption>> sizedOptions;

    private readonly bool isHasty;

    public RouteFinder(Network network, PlanningOptions options)
        : this(network, options, new ShortestRoutes(network), isHasty: false)
    {
    }

    private RouteFinder(Network network, PlanningOptions options, ShortestRoutes shortest, bool isHasty)
    {
        this.network = network;
        this.options = options;
        Judge = new RouteJudge(network, options);
        this.shortest = shortest;
        this.isHasty = isHasty;
        routes = new(MostAnswersKept, FindRoutes);
        routesToHelp = new(MostAnswersKept, FindRouteToHelp);
        routeOptions = new(MostAnswersKept, FindOptions);
        sizedOptions = new(MostAnswersKept, SizeOptions);
    }

    public RouteJudge Judge { get; }

    /// <summary>For a network with modes. Made when first asked for; racing threads make equal ones.</summary>
    public LikelyCarriers LikelyCarriers => field ??= new LikelyCarriers(network, this);

    /// <summary>A finder that lists one option for each demand, and gives up after a few routes.</summary>
    public RouteFinder InHaste() => new(network, options, shortest, isHasty: true);

    /// <summary>
    /// A demand's options in a sound network if they need no search, since they are remembered. Otherwise none.
    /// </summary>
    public ImmutableArray<RouteOption> Known(Demand demand) =>
        routeOptions.Knows(Ask(demand, Outages.None, count: null, apartFrom: []))
            ? OptionsFor(demand, Outages.None)
            : [];

    /// <summary>Whether a finder that is not in haste would have found no option either.</summary>
    public bool IsSureOf(Refusal refusal) =>
        !isHasty || refusal.Reason == Reason.NoRoute || (refusal.Reason == Reason.TooFar && !network.HasModes);

    /// <summary>The options of a demand whose ends exist, or why it has none.</summary>
    /// <param name="count">How many working routes to list, if not as many as the options say.</param>
    /// <param name="apartFrom">Routes with which its working route must share no span or risk.</param>
    public Candidates For(Demand demand, Outages outages, int? count = null, ImmutableArray<Route> apartFrom = default)
    {
        var found = OptionsFor(demand, outages, count, apartFrom);
        return found.IsEmpty ? new Candidates([], Refuse(demand, outages, count, apartFrom)) : new Candidates(found);
    }

    /// <summary>As <see cref="For"/>, without the work of saying why there are none.</summary>
    public ImmutableArray<RouteOption> OptionsFor(
        Demand demand,
        Outages outages,
        int? count = null,
        ImmutableArray<Route> apartFrom = default)
    {
        if (LostWaypoint(demand) is not null)
            return [];

        var query = Ask(demand, outages, count, apartFrom);
        if (demand.Route.IsEmpty)
            return demand.Gbps is { } gbps ? sizedOptions[(query, gbps)] : routeOptions[query];
        if (StatedRoute(demand) is not { } stated || !LimitsOfWorking(query).Allow(network, stated))
            return [];
        if (!Judge.IsInReach(stated, query.Working.Signal))
            return [];

        var ofStated = query.IsProtected ? PairsOf(stated, query) : [new RouteOption(stated)];
        return [.. ofStated.Select(option => option.SizedFor(network, demand))];
    }

    /// <summary>The shortest backups for a working route that stays as it is.</summary>
    public IEnumerable<Route> BackupsFor(Demand demand, Route working, Outages outages) =>
        BackupsOf(working, AskForBackups(demand, outages));

    /// <summary>
    /// Whether a working route keeps to a demand's terms. Outages count only for what its stretch is measured by.
    /// </summary>
    public bool AllowsWorking(
        Demand demand,
        Route working,
        Outages outages,
        ImmutableArray<Route> apartFrom = default) =>
        Judge.IsUsable(demand, working, Outages.None)
        && Judge.IsSteeredTo(demand, working)
        && LengthOfWorking(Ask(demand, outages, count: null, apartFrom)).Allows(network, working);

    /// <summary>The same for a backup, which must also be disjoint from its working route.</summary>
    public bool AllowsBackup(Demand demand, Route working, Route backup, Outages outages) =>
        Judge.IsUsable(demand, backup, Outages.None)
        && Judge.AreDisjoint(working, backup)
        && LengthOfBackup(working, AskForBackups(demand, outages)).Allows(network, backup);

    /// <summary>
    /// For a search that finds working routes of its own. They say nothing of a stated route, or of nodes to pass.
    /// </summary>
    public RouteLimits LimitsOf(Demand demand, Outages outages) =>
        LimitsOfWorking(Ask(demand, outages, count: null, apartFrom: []));

    /// <summary>The same for the backup of a working route.</summary>
    public RouteLimits LimitsOfBackup(Demand demand, Route working, Outages outages)
    {
        var query = AskForBackups(demand, outages);
        var banned = query.Backups.Banned.With(Judge.SpansSharedWith(working));
        return new RouteLimits(banned, LengthOfBackup(working, query));
    }

    /// <summary>A route's length over that of the shortest between its ends, whatever is down or ruled out.</summary>
    public double StretchOf(Route route)
    {
        var source = network.StartOf(route);
        var destination = network.EndOf(route);
        if (!network.HasNode(source) || !network.HasNode(destination))
            return 1;

        var query =
            new Query(network.IndexOf(source), network.IndexOf(destination), SpanSet.Empty, Via: default, Count: 1);
        var least = routes[query] is [var nearest, ..] ? network.Km(nearest) : 0;

        // A route on a span that has since been removed may be shorter than any that is left.
        return least > 0 ? Math.Max(1, network.Km(route) / least) : 1;
    }

    /// <summary>A node that a booking must pass may have been removed since it was made.</summary>
    private string? LostWaypoint(Demand demand) =>
        demand.Via.IsEmpty ? null : demand.Via.FirstOrDefault(node => !network.HasNode(node));

    private Route? StatedRoute(Demand demand) =>
        network.Follow(demand.Source, demand.Route) is { } route && network.EndOf(route) == demand.Destination
            ? route
            : null;

    private OptionQuery AskForBackups(Demand demand, Outages outages) =>
        Ask(demand.Via.IsEmpty ? demand : demand with { Via = [] }, outages, count: null, apartFrom: []);

    private OptionQuery Ask(Demand demand, Outages outages, int? count, ImmutableArray<Route> apartFrom)
    {
        var (banned, length) = Judge.LimitsOf(demand, outages);
        var source = network.IndexOf(demand.Source);
        var destination = network.IndexOf(demand.Destination);
        var wanted = count ?? (isHasty ? 1 : options.ListedPaths);
        var working = new Query(source, destination, banned, Waypoints.Of(network, demand.Via), wanted)
        {
            Signal = Signal.Of(demand),
        };
        if (!apartFrom.IsDefaultOrEmpty)
            working = working with { Banned = banned.With(apartFrom.SelectMany(Judge.SpansFailingWith)) };
        return new OptionQuery(working, banned, length, options.StretchOf(demand), demand.IsProtected);
    }

    private IEnumerable<Route> Search(Query query) => query.Via.IsEmpty
        ? shortest.Between(query.Source, query.Destination, query.Banned)
        : ViaRoutes.Through(network, shortest, [query.Source, .. query.Via.Nodes, query.Destination], query.Banned);

    private ImmutableArray<Route> FindRoutes(Query query)
    {
        if (!query.Banned.IsEmpty)
        {
            // Most bans touch none of the shortest routes of most pairs.
            var unbanned = routes[query with { Banned = SpanSet.Empty }];
            if (StandsUnder(unbanned, query))
                return unbanned;
        }

        return [.. InReach(Search(query), query).Take(query.Count)];
    }

    /// <summary>
    /// Whether a list that was made with fewer bans is the answer under a query's own. With modes a list may be short
    /// only because routes out of reach used the search up, and the bans may clear those away.
    /// </summary>
    private static bool StandsUnder(ImmutableArray<Route> listed, Query query) =>
        !listed.Any(query.Banned.Cuts) && (query.Signal is null || listed.Length == query.Count);

    private IEnumerable<Route> InReach(IEnumerable<Route> found, Query query) =>
        query.Signal is null ? found : found.Take(DepthOf(query)).Where(route => Judge.IsInReach(route, query.Signal));

    /// <summary>A query for fewer routes looks as far as the usual one, and so finds its first.</summary>
    private int DepthOf(Query query) => isHasty
        ? query.Count + FewRoutesOutOfReach
        : Math.Max(query.Count, options.ListedPaths) + MostRoutesOutOfReach;

    private ImmutableArray<RouteOption> SizeOptions((OptionQuery Query, double Gbps) asked)
    {
        var (mode, isDuplex) = asked.Query.Working.Signal!.Value;
        var demand = new Demand("", "", "", 1, Window.Always) { Gbps = asked.Gbps, Mode = mode, Duplex = isDuplex };
        return ImmutableArray.CreateRange(routeOptions[asked.Query], option => option.SizedFor(network, demand));
    }

    private ImmutableArray<RouteOption> FindOptions(OptionQuery query)
    {
        var working = Within(LengthOfWorking(query), routes[query.Working]);
        if (!query.IsProtected)
            return [.. working.Select(route => new RouteOption(route))];

        ImmutableArray<RouteOption> listed = [.. working.SelectMany(route => PairsOf(route, query))];
        return listed.IsEmpty ? FindFurtherPairs(query) : listed;
    }

    /// <summary>None of the listed working routes has a backup, but a longer one may.</summary>
    private ImmutableArray<RouteOption> FindFurtherPairs(OptionQuery query)
    {
        var (source, destination, banned, via, _) = query.Working;
        var pair = DisjointPair.Find(network, source, destination, query.BannedForBoth, options.Disjoint);
        if (pair is not var (first, second))
            return [];

        var ofThePair = new[] { first, second }
            .Where(route => via.IsEmpty && !banned.Cuts(route))
            .OrderBy(shortest.LengthOf);
        var further = Search(query.Working).Take(MostWorkingRoutesTried);

        // A route beyond the listed ones is allowed only if none of those has a backup. Among modes, haste cannot tell.
        var tried = isHasty
            ? further.Take(options.ListedPaths).Concat(network.HasModes ? [] : ofThePair)
            : ofThePair.Concat(further);
        return Within(LengthOfWorking(query), InReach(tried, query.Working))
            .Select(working => PairsOf(working, query).ToImmutableArray())
            .FirstOrDefault(pairs => !pairs.IsEmpty, []);
    }

    private IEnumerable<RouteOption> PairsOf(Route working, OptionQuery query) =>
        BackupsOf(working, query).Select(backup => new RouteOption(working, backup));

    private IEnumerable<Route> BackupsOf(Route working, OptionQuery query) =>
        Within(LengthOfBackup(working, query), ShortestBackups(working, query.Backups));

    private ImmutableArray<Route> ShortestBackups(Route working, Query query)
    {
        // The backups in a sound network are remembered for every demand, and most bans touch none of them.
        var backups = routes[query with { Banned = SpanSet.Empty.With(Judge.SpansSharedWith(working)) }];
        return query.Banned.IsEmpty || StandsUnder(backups, query)
            ? backups
            : routes[query with { Banned = query.Banned.With(Judge.SpansSharedWith(working)) }];
    }

    private RouteLimits LimitsOfWorking(OptionQuery query) => new(query.Working.Banned, LengthOfWorking(query));

    private LengthLimit LengthOfWorking(OptionQuery query) =>
        query.HasStretch ? Stretched(query, routes[query.Working]) : query.Length;

    private LengthLimit LengthOfBackup(Route working, OptionQuery query) =>
        query.HasStretch ? Stretched(query, ShortestBackups(working, query.Backups)) : query.Length;

    private LengthLimit Stretched(OptionQuery query, ImmutableArray<Route> shortestFirst) =>
        shortestFirst is [var nearest, ..] ? query.Length.AtMost(query.Stretch * network.Km(nearest)) : query.Length;

    private IEnumerable<Route> Within(LengthLimit limit, IEnumerable<Route> found) =>
        found.Where(route => limit.Allows(network, route));

    private readonly record struct Query(int Source, int Destination, SpanSet Banned, Waypoints Via, int Count)
    {
        /// <summary>With one, only the routes that are in its reach count.</summary>
        public Signal? Signal { get; init; }
    }

    /// <param name="BannedForBoth">The spans that the backup keeps off too. Nothing else steers it.</param>
    /// <param name="Stretch">Infinite where there is no limit.</param>
    private readonly record struct OptionQuery(
        Query Working,
        SpanSet BannedForBoth,
        LengthLimit Length,
        double Stretch,
        bool IsProtected)
    {
        public Query Backups => Working with { Banned = BannedForBoth, Via = default };

        public bool HasStretch => double.IsFinite(Stretch);
    }
}
