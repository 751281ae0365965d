using System.Numerics;
using System.Runtime.CompilerServices;

namespace Simulator.Dashboard;

/// <summary>The geometry of a network's map. It is worked out once for each version of the network, and every page shares it.</summary>
internal sealed class MapLayout
{
    private const float BetweenParallels = 26;
    private static readonly ConditionalWeakTable<Network, MapLayout> Known = [];

    private readonly Network network;
    private readonly Vector2[] middles;
    private readonly string?[,] arrows;

    private MapLayout(Network network)
    {
        (this.network, middles, FontSize) = (network, new Vector2[network.AllSpans.Length], network.Nodes.Length <= 30 ? 14 : 12);
        arrows = new string?[network.LinkCount, SpanLoad.Levels.Count + 1];
        Places = NodePlacement.Of(network, Size, margin: new Vector2(70, 30));
        Labels = LabelPlacement.Of(network, Places, Size, FontSize);

        var rising = SpanLoad.LinksOf(network).Select(link => network.Tail(link) < network.Head(link) ? link : link.Reverse);
        foreach (var parallel in rising.GroupBy(link => (A: network.Tail(link), B: network.Head(link))))
        {
            var (a, b) = (Places[parallel.Key.A], Places[parallel.Key.B]);
            foreach (var (index, link) in parallel.Index())
                middles[link.SpanNumber] = (a + b) / 2 + Across(Direction(a, b)) * BetweenParallels * (index - (parallel.Count() - 1) / 2f);
        }
    }

    public static Vector2 Size { get; } = new(900, 580);

    public float FontSize { get; }

    /// <summary>In the order of the network's nodes.</summary>
    public Vector2[] Places { get; }

    public IReadOnlyList<Label> Labels { get; }

    public static MapLayout Of(Network network) => Known.GetValue(network, each => new MapLayout(each));

    public Vector2 Middle(Link link) => middles[link.SpanNumber];

    public Vector2[] Line(Link link) => [Places[network.Tail(link)], Middle(link), Places[network.Head(link)]];

    /// <summary>The outline of an arrow from the node that a link leaves to the middle of its span. A dark fibre's has no head.</summary>
    public string Arrow(Link link, int level) => arrows[link.Index, level] ??= Display.Px(Outline(link, SpanLoad.WidthOf(level), level > 0));

    private Vector2[] Outline(Link link, float width, bool hasHead)
    {
        var (from, tip) = (Places[network.Tail(link)], Middle(link));
        var along = Direction(from, tip);
        var neck = tip - along * Math.Min(width + 6, Vector2.Distance(from, tip) / 2);
        var (shaft, barb) = (Across(along) * width / 2, Across(along) * (width / 2 + 3));
        return hasHead
            ? [from + shaft, neck + shaft, neck + barb, tip, neck - barb, neck - shaft, from - shaft]
            : [from + shaft, tip + shaft, tip - shaft, from - shaft];
    }

    private static Vector2 Direction(Vector2 from, Vector2 to) => from == to ? Vector2.UnitX : Vector2.Normalize(to - from);

    private static Vector2 Across(Vector2 direction) => new(-direction.Y, direction.X);
}
