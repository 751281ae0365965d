namespace Simulator.Planning.Problems.Switches;

/// <summary>A part that shares a link with a route. The two must keep to different units of some granularity.</summary>
/// <param name="Node">Where they part ways, if that is what makes the granularity coarser than one wavelength.</param>
internal readonly record struct SwitchConflict(ConcurrentPart Other, int Granularity, int Node)
{
    /// <summary>Whether the other must go, if the route is taken on these wavelengths.</summary>
    public bool Arises(int[] wavelengths) => Other.Circuit.SharesUnit(wavelengths, Granularity);
}

/// <summary>Finds exactly which parts stand in the way of a route.</summary>
internal sealed class SwitchConflicts(TurnGraph graph, bool dropsWhole)
{
    private const int OffRoute = -1;
    private const int NoConflict = 0;
    private const int NoTurn = -1;

    /// <summary>By link, its hop on the route in hand.</summary>
    private readonly int[] hopsOnRoute = [.. Enumerable.Repeat(OffRoute, graph.LinkCount)];

    public void Find(int[] route, List<ConcurrentPart> concurrent, int[] turnGranularities, List<SwitchConflict> found)
    {
        for (var hop = 0; hop < route.Length; hop++)
            hopsOnRoute[route[hop]] = hop;

        found.Clear();
        foreach (var other in concurrent)
        {
            var (granularity, node) = CoarsestMeeting(route, other.Circuit.Links, turnGranularities);
            if (granularity != NoConflict)
                found.Add(new SwitchConflict(other, granularity, node));
        }

        foreach (var link in route)
            hopsOnRoute[link] = OffRoute;
    }

    /// <summary>
    /// Two routes that share a link meet a switch wherever they come to it, or leave it, by different turns. If units
    /// are dropped whole, they also do where just one of them ends.
    /// </summary>
    private (int Granularity, int Node) CoarsestMeeting(int[] route, int[] other, int[] turnGranularities)
    {
        var coarsest = NoConflict;
        var node = 0;
        for (var hop = 0; hop < other.Length; hop++)
        {
            var link = other[hop];
            var ownHop = hopsOnRoute[link];
            if (ownHop == OffRoute)
                continue;

            var atTail = BandGrid.Finest;
            if (hop > 0 && ownHop > 0)
            {
                var turnOnto = graph.Turn(other[hop - 1], link);
                var ownTurnOnto = graph.Turn(route[ownHop - 1], link);
                atTail = Between(turnOnto, ownTurnOnto, turnGranularities);
            }

            if (atTail > coarsest)
            {
                coarsest = atTail;
                node = graph.Tail(link);
            }

            var turn = TurnAfter(other, hop);
            var ownTurn = TurnAfter(route, ownHop);
            var atHead = BandGrid.Finest;
            if (turn != NoTurn && ownTurn != NoTurn)
                atHead = Between(turn, ownTurn, turnGranularities);
            else if (dropsWhole && turn != ownTurn)
                atHead = turnGranularities[turn == NoTurn ? ownTurn : turn];
            if (atHead > coarsest)
            {
                coarsest = atHead;
                node = graph.Heads[link];
            }
        }
        return (coarsest, node);
    }

    private int TurnAfter(int[] links, int hop) =>
        hop + 1 < links.Length ? graph.Turn(links[hop], links[hop + 1]) : NoTurn;

    private static int Between(int turn, int otherTurn, int[] turnGranularities) =>
        turn == otherTurn ? BandGrid.Finest : Math.Max(turnGranularities[turn], turnGranularities[otherTurn]);
}
