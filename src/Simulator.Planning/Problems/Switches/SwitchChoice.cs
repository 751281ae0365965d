namespace Simulator.Planning.Problems.Switches;

/// <summary>The switches of a whole network: a granularity for each span's end. It never changes.</summary>
internal sealed class SwitchChoice
{
    private readonly TurnGraph graph;
    private readonly BandGrid grid;
    private readonly int[] byEnd;

    /// <param name="byEnd">It is kept, and must not change afterwards.</param>
    public SwitchChoice(TurnGraph graph, BandGrid grid, int[] byEnd)
    {
        this.graph = graph;
        this.grid = grid;
        this.byEnd = byEnd;
        foreach (var granularity in byEnd)
            Ports += grid.Ports(granularity);
    }

    public long Ports { get; }

    public bool AreAllFinest => !byEnd.AsSpan().ContainsAnyExcept(BandGrid.Finest);

    public int this[int end] => byEnd[end];

    /// <summary>The granularity that the ends of a site have in common.</summary>
    public int At(int[] site) => byEnd[site[0]];

    /// <summary>A turn has the granularity of the coarser of its two ends.</summary>
    public int OfTurn(int arriving, int leaving) => Math.Max(byEnd[TurnGraph.Reverse(arriving)], byEnd[leaving]);

    /// <summary>Makes a table of <see cref="OfTurn"/>, by turn.</summary>
    public int[] ByTurn()
    {
        var byTurn = new int[graph.TurnCount];
        for (var turn = 0; turn < byTurn.Length; turn++)
            byTurn[turn] = OfTurn(graph.Arriving[turn], graph.Leaving[turn]);
        return byTurn;
    }

    public bool CanUpgrade(int[] site) => At(site) > BandGrid.Finest;

    public bool CanDowngrade(int[] site) => At(site) < grid.Coarsest;

    /// <summary>The same switches, but for some ends of one granularity, which are a kind finer.</summary>
    public SwitchChoice Upgraded(int[] ends) => With(ends, grid.Finer(At(ends)));

    public SwitchChoice Downgraded(int[] site) => With(site, grid.Coarser(At(site)));

    private SwitchChoice With(int[] ends, int granularity)
    {
        int[] changed = [.. byEnd];
        foreach (var end in ends)
            changed[end] = granularity;
        return new SwitchChoice(graph, grid, changed);
    }
}
