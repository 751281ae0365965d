using static System.FormattableString;

namespace Simulator.Planning.Paths;

/// <summary>
/// The one place that knows which routes a demand may take: those that keep to its terms and the reach, and cross no span that is down.
/// Free wavelengths play no part here. It remembers its answers, and is safe to share between threads.
/// </summary>
internal sealed class RouteFinder
{
    private const int MostAnswersKept = 200_000;

    /// <summary>Where risks or reach rule out the cheapest disjoint pair, this many working routes are tried before giving up.</summary>
    private const int MostWorkingRoutesTried = 100;

    private readonly Network network;
    private readonly PlanningOptions options;
    private readonly ShortestRoutes shortest;
    private readonly Memo<Question, ImmutableArray<Route>> routes;
    private readonly Memo<(Question, double Km, bool Protected), ImmutableArray<RouteOption>> choices;

    public RouteFinder(Network network, PlanningOptions options)
    {
        (this.network, this.options, shortest) = (network, options, new ShortestRoutes(network));
        routes = new(MostAnswersKept, Routes);
        choices = new(MostAnswersKept, key =>
            key.Protected ? Pairs(key.Item1, key.Km) : [.. Within(key.Km, key.Item1).Select(route => new RouteOption(route))]);
    }

    /// <summary>
    /// The options of a demand whose nodes exist. <paramref name="count"/> overrides how many working routes the options allow.
    /// </summary>
    public Candidates For(Demand demand, Outages outages, int? count = null) =>
        OptionsFor(demand, outages, count) is { IsEmpty: false } found
            ? new Candidates(found)
            : Refuse(demand, Ask(demand, outages, count));

    /// <summary>As <see cref="For"/>, without the work of saying why there are none.</summary>
    public ImmutableArray<RouteOption> OptionsFor(Demand demand, Outages outages, int? count = null) =>
        choices[(Ask(demand, outages, count), options.LongestKm(demand), demand.IsProtected)];

    /// <summary>The shortest backups for a working route that stays as it is.</summary>
    public IEnumerable<Route> BackupsFor(Demand demand, Route working, Outages outages) =>
        Partners(Ask(demand, outages, null), working, options.LongestKm(demand));

    /// <summary>
    /// The spans that a demand cannot use, for a search that finds its own routes. It must also keep to the longest length allowed.
    /// </summary>
    public SpanSet Banned(Demand demand, Outages outages)
    {
        var down = default(SpanSet).With(outages.During(demand.Window));
        return demand.Avoid.IsEmpty ? down : down.With(demand.Avoid.SelectMany(SpansNamed));
    }

    /// <summary>Whether a route of this network, found some other way or some time ago, may carry a demand.</summary>
    public bool IsUsable(Demand demand, Route route, Outages outages) =>
        route.Links.All(link => network.Capacity(link) > 0) && IsWithin(options.LongestKm(demand), route)
        && !outages.Cut(route, demand.Window) && !Banned(demand, Outages.None).Cuts(route);

    public bool AreDisjoint(Route working, Route backup) => !Shunned(default, working).Cuts(backup);

    private Question Ask(Demand demand, Outages outages, int? count) =>
        new(network.IndexOf(demand.Source), network.IndexOf(demand.Destination), Banned(demand, outages), count ?? options.ListedPaths);

    private IEnumerable<int> SpansNamed(string id) =>
        (network.HasNode(id) ? SpansAt(network.IndexOf(id)) : []).Concat(network.SpanNumberOf(id) is { } spanNumber ? [spanNumber] : []);

    private IEnumerable<int> SpansAt(int node) => network.Exits(node).Select(link => link.SpanNumber);

    private ImmutableArray<Route> Routes(Question question)
    {
        // Most bans touch none of the shortest routes of most pairs.
        if (!question.Banned.IsEmpty && routes[question with { Banned = default }] is var free && !free.Any(question.Banned.Cuts))
            return free;
        return [.. shortest.Between(question.Source, question.Destination, question.Banned).Take(question.Count)];
    }

    private IEnumerable<Route> Within(double km, Question question) => routes[question].Where(route => IsWithin(km, route));

    public bool IsWithin(double km, Route route) => double.IsPositiveInfinity(km) || network.Km(route) <= km + 1e-7;

    private IEnumerable<Route> Partners(Question question, Route working, double km)
    {
        var unhindered = question with { Banned = Shunned(default, working) };
        var hindered = routes[unhindered].Any(question.Banned.Cuts);
        return Within(km, hindered ? question with { Banned = Shunned(question.Banned, working) } : unhindered);
    }

    /// <summary>Adds the spans that a backup must keep off.</summary>
    public SpanSet Shunned(SpanSet banned, Route working)
    {
        var spanNumbers = network.Failures.Hitting(working).SelectMany(network.Failures.SpansHitBy);
        return banned.With(
            options.Disjoint == Disjointness.Node ? spanNumbers.Concat(working.Links.Skip(1).Select(network.Tail).SelectMany(SpansAt)) : spanNumbers);
    }

    private ImmutableArray<RouteOption> Pairs(Question question, double km)
    {
        ImmutableArray<RouteOption> listed = [.. Within(km, question).SelectMany(Paired)];
        if (!listed.IsEmpty || DisjointPair.Find(network, question.Source, question.Destination,
            question.Banned, options.Disjoint) is not var (first, second))
        {
            return listed;
        }

        var further = shortest.Between(question.Source, question.Destination, question.Banned).Take(MostWorkingRoutesTried);
        return new[] { first, second }.OrderBy(shortest.LengthOf).Concat(further)
            .Where(working => IsWithin(km, working))
            .Select(working => Paired(working).ToImmutableArray())
            .FirstOrDefault(pairs => !pairs.IsEmpty, []);

        IEnumerable<RouteOption> Paired(Route working) =>
            Partners(question, working, km).Select(backup => new RouteOption(working, backup));
    }

    private Candidates Refuse(Demand demand, Question question)
    {
        var (ends, km) = ($"from '{demand.Source}' to '{demand.Destination}'", options.LongestKm(demand));
        var banned = question.Banned.SpanNumbers.ToArray().Select(spanNumber => $"'{network.AllSpans[spanNumber].Span.Id}'").ToArray();
        var without = banned.Length switch
        {
            0 => "",
            <= 5 => $" without {Names.List(banned)}, avoided or down in the window",
            _ => $" without the {banned.Length} spans that are avoided or down in the window",
        };
        if (routes[question] is not [var nearest, ..])
            return Candidates.None(Reason.NoRoute, $"No route leads {ends}{without}.");
        if (!IsWithin(km, nearest))
        {
            return Candidates.None(Reason.TooFar,
                Invariant($"The shortest route {ends}{without} is {network.Km(nearest):0.###} km, over the limit of {km:0.###} km."));
        }
        var (shared, limit) = (options.Disjoint == Disjointness.Node
            ? "span, risk or node"
            : "span or risk", double.IsFinite(km) ? Invariant($" within {km:0.###} km") : "");
        return Candidates.None(
            Reason.NoDisjointRoute, $"No two routes that share no {shared} lead {ends}{limit}{without}, so it cannot be protected.");
    }

    private readonly record struct Question(int Source, int Destination, SpanSet Banned, int Count);
}
