namespace Simulator.Planning.Problems.Grooming;

/// <summary>The rows of a band that is added at the start of a hop, dropped at its end, and crosses it.</summary>
internal readonly record struct HopRows(int Added, int Dropped, int Link);

/// <summary>A route, and the subpaths into which it may be cut. Without bands it is never cut.</summary>
internal sealed class SplitRoute
{
    /// <summary>A square table: a row for each node but the last, and a column for each but the first.</summary>
    private readonly Subpath?[] subpaths;

    /// <summary>The same table of their indexes, which the inner loop reads without following a reference.</summary>
    private readonly int[] indexes;

    public SplitRoute(Route route, bool isDuplex, SubpathTable table)
    {
        Route = route;
        Hops = route.Hops;
        subpaths = new Subpath?[Hops * Hops];
        for (var from = 0; table.HasBands && from < Hops; from++)
        {
            Subpath? subpath = null;
            for (var to = from + 1; to <= Hops; to++)
            {
                subpath = table.Extend(subpath, route.Links[to - 1]);
                subpaths[PlaceOf(from, to)] = subpath;
            }
        }
        subpaths[PlaceOf(0, Hops)] ??= table.On(route, isDuplex);

        indexes = Array.ConvertAll(subpaths, subpath => subpath?.Index ?? -1);
        HopRows = new HopRows[table.HasBands ? Hops : 0];
        for (var hop = 0; hop < HopRows.Length; hop++)
        {
            var rows = this[hop, hop + 1]!.Rows;
            HopRows[hop] = new HopRows(Added: rows[0], Dropped: rows[1], Link: rows[2]);
        }
    }

    public Route Route { get; }

    public int Hops { get; }

    /// <summary>By hop. None if it may not be cut.</summary>
    public HopRows[] HopRows { get; }

    public Subpath Whole => this[0, Hops]!;

    /// <summary>
    /// The subpath between two of the route's nodes, counted from 0. Null if it may not be cut there.
    /// </summary>
    public Subpath? this[int from, int to] => subpaths[PlaceOf(from, to)];

    /// <summary>Every subpath, with the node at which it starts, in the order of those nodes.</summary>
    public IEnumerable<(int From, Subpath Subpath)> Subpaths =>
        subpaths.Index().Where(each => each.Item is not null).Select(each => (each.Index / Hops, each.Item!));

    /// <summary>
    /// The indexes of the subpaths from one node, by their last hop. Those before that node mean nothing.
    /// </summary>
    public ReadOnlySpan<int> IndexesFrom(int from) => indexes.AsSpan(from * Hops, Hops);

    private int PlaceOf(int from, int to) => from * Hops + to - 1;
}
