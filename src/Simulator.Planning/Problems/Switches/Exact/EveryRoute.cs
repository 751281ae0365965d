namespace Simulator.Planning.Problems.Switches;

/// <summary>Lists all the routes that requests may take, on networks small enough for that.</summary>
/// <param name="mostSteps">Over all requests, counting each link of each route and each dead end.</param>
internal sealed class EveryRoute(SwitchProblem problem, long mostSteps)
{
    /// <summary>A route longer than this is a sign of a network with far too many.</summary>
    private const int MostHops = 500;

    private readonly Fabric fabric = problem.Fabric;
    private readonly List<int> path = [];
    private long steps;

    /// <summary>Null if there are too many. None passes its source or destination, since it could be cut short there.</summary>
    public List<int[]>? Of(Request request)
    {
        if (!request.MayRoam)
            return (steps += request.Listed.Sum(links => links.Length)) > mostSteps ? null : [.. request.Listed];
        var routes = new List<int[]>();
        return Extend(request, request.Source, 0, routes) ? routes : null;
    }

    private bool Extend(Request request, int node, double km, List<int[]> routes)
    {
        if (node == request.Destination)
        {
            routes.Add([.. path]);
            return (steps += path.Count) <= mostSteps;
        }
        foreach (var link in fabric.Exits[node])
        {
            var (next, length) = (fabric.Head[link], km + problem.Network.SpanOf(new Link(link)).Km);
            var repeats = problem.Options.Split ? path.Contains(link) : path.Exists(earlier => fabric.Head[earlier] == next);
            if (repeats || next == request.Source || length > request.LongestKm + 1e-7 || request.Banned.Contains(new Link(link)))
                continue;
            path.Add(link);
            var fits = ++steps <= mostSteps && path.Count <= MostHops && Extend(request, next, length, routes);
            path.RemoveAt(path.Count - 1);
            if (!fits)
                return false;
        }
        return true;
    }
}
