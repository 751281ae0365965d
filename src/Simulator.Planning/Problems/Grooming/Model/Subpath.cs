namespace Simulator.Planning.Problems.Grooming;

/// <summary>A stretch of route that groups may follow.</summary>
/// <param name="Rows">What a band on it loads: with bands first what its ends add and drop, and then its links.</param>
internal sealed record Subpath(int Index, Route Route, int[] Rows);

/// <summary>A route, and the subpaths into which it may be cut. Without bands it is never cut.</summary>
internal sealed class SplitRoute
{
    /// <summary>A square table: a row for each node but the last, and a column for each but the first.</summary>
    private readonly Subpath?[] subpaths;

    /// <param name="subpathOf">Is asked for each subpath that is allowed.</param>
    public SplitRoute(Route route, bool mayCut, Func<Route, Subpath> subpathOf)
    {
        Route = route;
        Hops = route.Hops;
        subpaths = new Subpath?[Hops * Hops];
        for (var from = 0; from < Hops; from++)
        {
            for (var to = from + 1; to <= Hops; to++)
            {
                if (mayCut || to - from == Hops)
                    subpaths[PlaceOf(from, to)] = subpathOf(new Route(route.Links[from..to]));
            }
        }
    }

    public Route Route { get; }

    public int Hops { get; }

    public Subpath Whole => this[0, Hops]!;

    /// <summary>The subpath between two of the route's nodes, counted from 0. Null if it may not be cut there.</summary>
    public Subpath? this[int from, int to] => subpaths[PlaceOf(from, to)];

    /// <summary>Every subpath, with the node at which it starts, in the order of those nodes.</summary>
    public IEnumerable<(int From, Subpath Subpath)> Subpaths =>
        subpaths.Index().Where(each => each.Item is not null).Select(each => (each.Index / Hops, each.Item!));

    private int PlaceOf(int from, int to) => from * Hops + to - 1;
}
