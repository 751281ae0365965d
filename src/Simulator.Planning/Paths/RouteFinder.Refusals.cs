using static System.FormattableString;

namespace Simulator.Planning.Paths;

// Why a demand has no options.
internal sealed partial class RouteFinder
{
    private const int MostSpansNamed = 5;

    private static string Km(double km) => Invariant($"{km:0.###} km");

    private static string Quoted(IEnumerable<string> ids) => Names.List(ids.Select(id => $"'{id}'"));

    private Refusal Refuse(Demand demand, Outages outages, int? count, ImmutableArray<Route> apartFrom)
    {
        if (LostWaypoint(demand) is { } node)
            return new Refusal(Reason.NoRoute, $"via names '{node}', and that node has been removed.");

        var via = demand.Via.IsEmpty ? "" : $" via {Quoted(demand.Via)}";
        var ends = $"from '{demand.Source}' to '{demand.Destination}'{via}";
        if (!apartFrom.IsDefaultOrEmpty && !OptionsFor(demand, outages, count).IsEmpty)
        {
            var subject = demand.Route.IsEmpty ? $"Every usable route {ends}" : "The stated route";
            var partners = demand.DiverseFrom.IsEmpty ? "a demand that is diverse from it" : Quoted(demand.DiverseFrom);
            var message = $"{subject} shares a span or a risk with the route of {partners}.";
            return new Refusal(Reason.NoDisjointRoute, message);
        }

        var query = Ask(demand, outages, count, apartFrom: []);
        var ofWorking = demand.Route.IsEmpty ? RefuseAny(query, ends) : RefuseStated(demand, query);
        return ofWorking ?? RefuseProtection(query, ends);
    }

    private Refusal? RefuseAny(OptionQuery query, string ends)
    {
        var without = Without(query.BannedForBoth);
        if (routes[query.Working with { Signal = null }] is not [var nearest, ..])
            return new Refusal(Reason.NoRoute, $"No route leads {ends}{without}.");
        var subject = $"The shortest route {ends}{without}";
        if (RefuseLength(subject, nearest, query.Length) is { } tooLong)
            return tooLong;

        if (routes[query.Working] is not [var inReach, ..])
            return OutOfReachOn(nearest, query.Working).Refusal(subject, RouteToHelp(query));
        if (RefuseLength($"{subject} that its modes can follow", inReach, query.Length) is not { } detour)
            return null;

        return RouteToHelp(query) is { } helped
            ? detour with { Message = $"{detour.Message} {OutOfReachOn(helped, query.Working).AdviceOnAnother()}" }
            : detour;
    }

    /// <summary>The shortest route that more regenerators would make a candidate, for a demand that has none.</summary>
    private Route? RouteToHelp(OptionQuery query) => Within(query.Length, routesToHelp[query.Working]).FirstOrDefault();

    private ImmutableArray<Route> FindRouteToHelp(Query query) =>
        [.. Search(query).Take(DepthOf(query)).Where(route => OutOfReachOn(route, query).CanBeHelped).Take(1)];

    private OutOfReach OutOfReachOn(Route route, Query query) => new(network, route, query.Signal!.Value);

    private Refusal? RefuseStated(Demand demand, OptionQuery query)
    {
        if (StatedRoute(demand) is not { } stated)
            return new Refusal(Reason.NoRoute, "A span of the stated route has been removed.");

        string[] down = [.. stated.Links.Where(query.BannedForBoth.Contains).Select(link => network.SpanOf(link).Id)];
        if (down.Length > 0)
            return new Refusal(Reason.NoRoute, $"The stated route is down in the window, on {Quoted(down)}.");

        return Judge.IsInReach(stated, query.Working.Signal)
            ? RefuseLength("The stated route", stated, LengthOfWorking(query))
            : OutOfReachOn(stated, query.Working).Refusal("The stated route");
    }

    private Refusal? RefuseLength(string subject, Route route, LengthLimit limit) => limit.Allows(network, route)
        ? null
        : new Refusal(Reason.TooFar, $"{subject} is {Km(network.Km(route))}, over the limit of {Km(limit.Km)}.");

    private Refusal RefuseProtection(OptionQuery query, string ends)
    {
        var shared = options.Disjoint == Disjointness.Node ? "span, risk or node" : "span or risk";
        var within = query.Length.IsFinite ? $" within {Km(query.Length.Km)}" : "";
        var stretch = query.HasStretch ? Invariant($" with a stretch of at most {query.Stretch:0.###}") : "";
        var reach = query.Working.Signal is null ? "" : " in reach of its modes";
        var limits = within + reach + stretch + Without(query.BannedForBoth);
        var message = $"No two routes that share no {shared} lead {ends}{limits}, so it cannot be protected.";
        return new Refusal(Reason.NoDisjointRoute, message);
    }

    private string Without(SpanSet banned)
    {
        string[] spans = [.. banned.SpanNumbers.ToArray().Select(span => network.AllSpans[span].Span.Id)];
        return spans.Length switch
        {
            0 => "",
            <= MostSpansNamed => $" without {Quoted(spans)}, avoided or down in the window",
            _ => $" without the {spans.Length} spans that are avoided or down in the window",
        };
    }
}
