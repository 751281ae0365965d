using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// The multipliers as tolls on one wavelength's layer. Each hop adds a trifle that outweighs no multiplier, so that of routes with one
/// price the shortest wins, and no loop is free.
/// </summary>
internal sealed class LayerTolls
{
    private readonly Fabric fabric;
    private readonly long[]?[] ahead;

    private LayerTolls(Fabric fabric, Multipliers multipliers, int wavelength)
    {
        var scale = 2L * fabric.Links + 1;
        (this.fabric, ahead) = (fabric, new long[fabric.Exits.Length][]);
        (Start, ByKind, Cheapest) = (new long[fabric.Links], new long[3 * fabric.Turns], new long[fabric.Turns]);
        for (var link = 0; link < fabric.Links; link++)
            Start[link] = multipliers.Values[multipliers.Link(wavelength, link)] * scale + 1;
        for (var turn = 0; turn < fabric.Turns; turn++)
        {
            foreach (var kind in Multipliers.Kinds)
                ByKind[Place(turn, kind)] = multipliers.Passing(wavelength, kind, turn) * scale + Start[fabric.Leaving[turn]];
            Cheapest[turn] = ByKind[Place(turn, CheapestKind(turn))];
        }
    }

    /// <summary>By link.</summary>
    public long[] Start { get; }

    /// <summary>A turn through each kind of switch, with the link that it leads to, at <see cref="Place"/>.</summary>
    public long[] ByKind { get; }

    /// <summary>By turn, the least of those.</summary>
    public long[] Cheapest { get; }

    public static LayerTolls[] Of(Fabric fabric, Multipliers multipliers) =>
        [.. Enumerable.Range(0, fabric.Wavelengths).Select(wavelength => new LayerTolls(fabric, multipliers, wavelength))];

    public static int Place(int turn, SwitchKind kind) => 3 * turn + (int)kind;

    public SwitchKind CheapestKind(int turn)
    {
        var cheapest = Multipliers.Kinds[0];
        foreach (var kind in Multipliers.Kinds)
            cheapest = ByKind[Place(turn, kind)] < ByKind[Place(turn, cheapest)] ? kind : cheapest;
        return cheapest;
    }

    /// <summary>The toll of a request's cheapest route on the empty layer, through any kinds of switch.</summary>
    public long Least(Request request)
    {
        var (least, rest) = (TurnSearch.Closed, Ahead(request.Destination));
        foreach (var link in fabric.Exits[request.Source])
            least = Math.Min(least, Start[link] + rest[link]);
        return least;
    }

    /// <summary>By link, the least toll from its head to a node.</summary>
    public long[] Ahead(int destination) => ahead[destination] ??= FindAhead(destination);

    private long[] FindAhead(int destination)
    {
        var (tolls, open) = (new long[fabric.Links], new PriorityQueue<int, long>(fabric.Links));
        Array.Fill(tolls, TurnSearch.Closed);
        foreach (var exit in fabric.Exits[destination])
            open.Enqueue(Fabric.Reverse(exit), tolls[Fabric.Reverse(exit)] = 0);
        while (open.TryDequeue(out var link, out var toll))
        {
            foreach (var turn in toll == tolls[link] ? fabric.TurnsInto[link] : [])
            {
                if (toll + Cheapest[turn] < tolls[fabric.Arriving[turn]])
                    open.Enqueue(fabric.Arriving[turn], tolls[fabric.Arriving[turn]] = toll + Cheapest[turn]);
            }
        }
        return tolls;
    }
}
