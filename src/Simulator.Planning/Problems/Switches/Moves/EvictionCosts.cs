namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// What routes cost on one run of wavelengths: a little for each hop, and a part's weight at each step that runs into
/// it. A route that follows a part pays for it once. One that meets it twice pays twice, so this only guides the
/// search, and <see cref="SwitchConflicts"/> has the truth.
/// </summary>
internal sealed class EvictionCosts(TurnGraph graph, BandGrid grid, bool dropsWhole)
{
    // Costs are in two tables, by first link and by turn. The common ones hold what is the same on every wavelength:
    // hops, and the turns of fibre switches. Each run starts from a copy of them.
    private readonly long[] commonStarts = new long[graph.LinkCount];
    private readonly long[] commonTurns = new long[graph.TurnCount];
    private readonly long[] starts = new long[graph.LinkCount];
    private readonly long[] turns = new long[graph.TurnCount];

    private List<ConcurrentPart> concurrent = [];
    private int[] turnGranularities = [];
    private long hopCost;
    private int destination;

    /// <summary>Starts on a part that is in force together with these.</summary>
    /// <param name="noise">Each link costs up to so much more than a hop, by chance.</param>
    public void Prepare(
        int destination,
        List<ConcurrentPart> concurrent,
        int[] turnGranularities,
        long hopCost,
        int noise,
        ref Dice dice)
    {
        this.destination = destination;
        this.concurrent = concurrent;
        this.turnGranularities = turnGranularities;
        this.hopCost = hopCost;

        for (var link = 0; link < commonStarts.Length; link++)
            commonStarts[link] = hopCost + dice.Next(noise);
        for (var turn = 0; turn < commonTurns.Length; turn++)
            commonTurns[turn] = commonStarts[graph.Leaving[turn]];
        foreach (var other in concurrent)
            ChargeSwitches(commonStarts, commonTurns, other.Circuit.Links, grid.Coarsest, other.Weight);
    }

    /// <summary>The costs on some neighbouring wavelengths. They hold until the next call.</summary>
    public RunCosts OnRun(int first, int count)
    {
        var bandsStart = grid.BandOf(first) * grid.BandSize;
        var bandsEnd = grid.BandsFor(first + count) * grid.BandSize;
        var hasBands = grid.BandSize < grid.Coarsest;
        commonStarts.CopyTo(starts, 0);
        commonTurns.CopyTo(turns, 0);
        foreach (var (_, circuit, weight) in concurrent)
        {
            if (circuit.HasAny(first, count))
            {
                // A route can meet it at a switch only by sharing a link with it, which is charged for.
                ChargeSwitches(starts, turns, circuit.Links, grid.Coarsest, -weight);
                ChargeLinks(circuit.Links, weight);
            }
            else if (hasBands && circuit.HasAny(bandsStart, bandsEnd - bandsStart))
            {
                ChargeSwitches(starts, turns, circuit.Links, grid.BandSize, weight);
            }
        }
        return new RunCosts(starts, turns, graph.HopsTo(destination), hopCost);
    }

    /// <summary>Charges every way onto a route's links, but for following the route itself.</summary>
    private void ChargeLinks(int[] links, long weight)
    {
        for (var hop = 0; hop < links.Length; hop++)
        {
            starts[links[hop]] += weight;
            foreach (var turn in graph.TurnsInto[links[hop]])
                turns[turn] += weight;
            if (hop > 0)
                turns[graph.Turn(links[hop - 1], links[hop])] -= weight;
        }
    }

    /// <summary>Charges whatever meets a route at a switch of this granularity.</summary>
    private void ChargeSwitches(long[] startCosts, long[] turnCosts, int[] links, int granularity, long weight)
    {
        ChargeClashingTurns(turnCosts, links, granularity, weight);
        if (dropsWhole)
            ChargePartialDrops(startCosts, turnCosts, links, granularity, weight);
    }

    /// <summary>
    /// Charges going on from the link on which a route ends, and ending on one from which it goes on.
    /// </summary>
    private void ChargePartialDrops(long[] startCosts, long[] turnCosts, int[] links, int granularity, long weight)
    {
        var last = links[^1];
        for (var turn = graph.FirstTurn[last]; turn < graph.FirstTurn[last + 1]; turn++)
            turnCosts[turn] += turnGranularities[turn] == granularity ? weight : 0;

        for (var hop = 1; hop < links.Length; hop++)
        {
            var arriving = links[hop - 1];
            if (graph.Heads[arriving] != destination)
                continue;
            if (turnGranularities[graph.Turn(arriving, links[hop])] != granularity)
                continue;
            startCosts[arriving] += weight;
            foreach (var turn in graph.TurnsInto[arriving])
                turnCosts[turn] += weight;
        }
    }

    /// <summary>
    /// Charges the turns that share one link with a turn of a route, where the two meet at this granularity.
    /// </summary>
    private void ChargeClashingTurns(long[] costs, int[] links, int granularity, long weight)
    {
        var granularities = turnGranularities;
        for (var hop = 1; hop < links.Length; hop++)
        {
            var arriving = links[hop - 1];
            var leaving = links[hop];
            var ownTurn = graph.Turn(arriving, leaving);
            var own = granularities[ownTurn];
            if (own > granularity)
                continue;

            // The route's own turn is in both loops. Putting its cost back is quicker than testing for it.
            var ownCost = costs[ownTurn];
            for (var turn = graph.FirstTurn[arriving]; turn < graph.FirstTurn[arriving + 1]; turn++)
                costs[turn] += Math.Max(own, granularities[turn]) == granularity ? weight : 0;
            foreach (var turn in graph.TurnsInto[leaving])
                costs[turn] += Math.Max(own, granularities[turn]) == granularity ? weight : 0;
            costs[ownTurn] = ownCost;
        }
    }

    public readonly struct RunCosts(long[] starts, long[] turns, int[] hopsAhead, long hopCost) : ITurnCosts
    {
        public long Start(int link) => starts[link];

        public long Turn(int turn, int leaving) => turns[turn];

        public long Ahead(int link) => hopsAhead[link] * hopCost;
    }
}
