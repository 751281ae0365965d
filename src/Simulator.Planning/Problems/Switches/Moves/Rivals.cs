using Simulator.Planning.Problems.Wavelengths;

namespace Simulator.Planning.Problems.Switches;

/// <summary>A tenant that shares a link with a route. The two must keep to different units of this width, because of this node.</summary>
internal readonly record struct Rival(int Tenant, int Width, int Node);

/// <summary>Finds exactly who stands in the way of a route.</summary>
internal sealed class Rivals(Fabric fabric)
{
    /// <summary>By link, its place on the route, counted from 1.</summary>
    private readonly int[] places = new int[fabric.Links];

    public void Find(Layout layout, List<int> neighbours, int[] route, List<Rival> rivals)
    {
        rivals.Clear();
        for (var hop = 0; hop < route.Length; hop++)
            places[route[hop]] = hop + 1;
        foreach (var tenant in neighbours)
        {
            var (links, rival) = (layout.Pieces[tenant]!.Links, new Rival(tenant, 0, 0));
            for (var hop = 0; hop < links.Length; hop++)
            {
                var (link, place) = (links[hop], places[links[hop]] - 1);
                if (place < 0)
                    continue;
                rival = rival with { Width = Math.Max(rival.Width, 1) };
                if (hop > 0 && place > 0)
                    rival = Widened(rival, layout, fabric.Turn(links[hop - 1], link), fabric.Turn(route[place - 1], link));
                if (hop + 1 < links.Length && place + 1 < route.Length)
                    rival = Widened(rival, layout, fabric.Turn(link, links[hop + 1]), fabric.Turn(link, route[place + 1]));
            }
            if (rival.Width > 0)
                rivals.Add(rival);
        }
        foreach (var link in route)
            places[link] = 0;
    }

    private Rival Widened(Rival rival, Layout layout, int turn, int other) =>
        turn != other && Math.Max(layout.TurnWidths[turn], layout.TurnWidths[other]) is var width && width > rival.Width
            ? rival with { Width = width, Node = fabric.Head[fabric.Arriving[turn]] }
            : rival;
}
