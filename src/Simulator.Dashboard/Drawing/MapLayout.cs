using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Simulator.Dashboard;

/// <summary>
/// The geometry of a map. It is worked out once for each version of a network and frame, and pages share it.
/// </summary>
internal sealed class MapLayout
{
    /// <summary>In square pixels for each node. With less, type is smaller.</summary>
    private const int RoomForLargeType = 14_000;

    /// <summary>With less, nodes and arrows shrink in proportion to the distances between them.</summary>
    private const int RoomForFullMarks = 9_000;

    private const int SmallType = 11;
    private const int LargeType = 13;
    private const float SmallestMarks = 0.35f;

    /// <summary>A window that is being resized asks for many.</summary>
    private const int MostFramesKept = 16;

    // In pixels. An arrow's head is longer and wider than its shaft is wide.
    private const float BetweenParallels = 26;
    private const float HeadLength = 6;
    private const float HeadOverhang = 3;

    private const float MarginShare = 0.078f;
    private const float MarginAbove = 28;

    private static readonly ConditionalWeakTable<Network, ConcurrentDictionary<MapFrame, MapLayout>> Known = [];

    private readonly Network network;
    private readonly Vector2[] middles;

    /// <summary>By link and level of load, made when first needed.</summary>
    private readonly string?[,] arrows;

    private MapLayout(Network network, MapFrame frame)
    {
        this.network = network;
        arrows = new string?[network.LinkCount, SpanLoad.Levels.Count + 1];
        var roomOfNode = frame.Size.X * frame.Size.Y / Math.Max(1, network.Nodes.Length);
        FontSize = roomOfNode < RoomForLargeType ? SmallType : LargeType;
        MarkScale = Math.Clamp(MathF.Sqrt(roomOfNode / RoomForFullMarks), SmallestMarks, 1);
        Places = frame.Zoom == 1
            ? NodePlacement.Of(network, frame.Size, new Vector2(MarginShare * frame.Width, MarginAbove))
            : Array.ConvertAll(Of(network, frame with { Zoom = 1 }).Places, place => frame.Zoom * place);
        Labels = LabelPlacement.Of(network, Places, frame, FontSize);
        middles = PlaceMiddles();
    }

    /// <summary>The size of nodes and arrows, as a share of their usual one.</summary>
    public float MarkScale { get; }

    public float FontSize { get; }

    /// <summary>In the order of the network's nodes.</summary>
    public Vector2[] Places { get; }

    public IReadOnlyList<Label> Labels { get; }

    public static MapLayout Of(Network network, MapFrame frame)
    {
        var layouts = Known.GetOrCreateValue(network);
        if (layouts.TryGetValue(frame, out var known))
            return known;
        if (layouts.Count >= MostFramesKept)
            layouts.Clear();
        return layouts.GetOrAdd(frame, new MapLayout(network, frame));
    }

    public Vector2 Start(Link link) => Places[network.Tail(link)];

    public Vector2 Middle(Link link) => middles[link.SpanNumber];

    public Vector2 End(Link link) => Places[network.Head(link)];

    public Vector2[] Line(Link link) => [Start(link), Middle(link), End(link)];

    /// <summary>The outline of an arrow from a link's start to its middle. A dark fibre's has no head.</summary>
    public string Arrow(Link link, int level)
    {
        var width = MarkScale * SpanLoad.WidthOf(level);
        return arrows[link.Index, level] ??= Display.Px(Outline(link, width, hasHead: level > 0));
    }

    private static Vector2 Direction(Vector2 from, Vector2 to) =>
        from == to ? Vector2.UnitX : Vector2.Normalize(to - from);

    private static Vector2 Across(Vector2 direction) => new(-direction.Y, direction.X);

    /// <summary>Parallel spans bend away from each other.</summary>
    private Vector2[] PlaceMiddles()
    {
        var placed = new Vector2[network.AllSpans.Length];
        var rising = SpanLoad.LinksOf(network).Select(FromLowerNode);
        foreach (var parallels in rising.GroupBy(link => (network.Tail(link), network.Head(link))))
        {
            var centreIndex = (parallels.Count() - 1) / 2f;
            foreach (var (index, link) in parallels.Index())
            {
                var bend = Across(Direction(Start(link), End(link))) * BetweenParallels * (index - centreIndex);
                placed[link.SpanNumber] = (Start(link) + End(link)) / 2 + bend;
            }
        }
        return placed;

        Link FromLowerNode(Link link) => network.Tail(link) < network.Head(link) ? link : link.Reverse;
    }

    private Vector2[] Outline(Link link, float width, bool hasHead)
    {
        var from = Start(link);
        var tip = Middle(link);
        var along = Direction(from, tip);
        var shaft = Across(along) * width / 2;
        if (!hasHead)
            return [from + shaft, tip + shaft, tip - shaft, from - shaft];

        var neck = tip - along * Math.Min(width + MarkScale * HeadLength, Vector2.Distance(from, tip) / 2);
        var barb = Across(along) * (width / 2 + MarkScale * HeadOverhang);
        return [from + shaft, neck + shaft, neck + barb, tip, neck - barb, neck - shaft, from - shaft];
    }
}
