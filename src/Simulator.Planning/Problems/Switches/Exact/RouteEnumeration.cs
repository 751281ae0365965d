namespace Simulator.Planning.Problems.Switches;

/// <summary>Lists all the routes that demands may take, on networks small enough for that.</summary>
/// <param name="mostSteps">Over all demands, counting each link of each route and each dead end.</param>
internal sealed class RouteEnumeration(SwitchProblem problem, long mostSteps)
{
    /// <summary>A route longer than this is a sign of a network with far too many.</summary>
    private const int MostHops = 500;

    private readonly TurnGraph graph = problem.Graph;
    private readonly List<int> path = [];
    private long steps;

    private bool IsSpent => steps > mostSteps;

    /// <summary>
    /// Null if there are too many. None passes its source or destination, where it could be cut short.
    /// </summary>
    public List<int[]>? RoutesOf(SwitchDemand demand)
    {
        if (!demand.MayTakeAnyRoute)
        {
            steps += demand.ListedRoutes.Sum(links => links.Length);
            return IsSpent ? null : [.. demand.ListedRoutes];
        }

        var routes = new List<int[]>();
        return TryExtend(demand, demand.Source, km: 0, routes) ? routes : null;
    }

    /// <summary>
    /// Adds every route that goes on from the path, which has come so far to a node. False if it gives up.
    /// </summary>
    private bool TryExtend(SwitchDemand demand, int node, double km, List<int[]> routes)
    {
        if (node == demand.Destination)
        {
            routes.Add([.. path]);
            steps += path.Count;
            return !IsSpent;
        }

        foreach (var exit in graph.Exits[node])
        {
            var link = new Link(exit);
            var next = graph.Heads[exit];
            var further = km + problem.Network.SpanOf(link).Km;
            if (next == demand.Source || Repeats(exit) || !demand.Limits.Allow(link, further))
                continue;

            steps++;
            if (IsSpent || path.Count >= MostHops)
                return false;

            path.Add(exit);
            var isComplete = TryExtend(demand, next, further, routes);
            path.RemoveAt(path.Count - 1);
            if (!isComplete)
                return false;
        }
        return true;
    }

    /// <summary>With splitting a route may visit a node twice, but never a link.</summary>
    private bool Repeats(int link) => problem.Options.Split
        ? path.Contains(link)
        : path.Exists(earlier => graph.Heads[earlier] == graph.Heads[link]);
}
