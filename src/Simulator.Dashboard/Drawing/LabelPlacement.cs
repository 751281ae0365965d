using System.Drawing;
using System.Numerics;

namespace Simulator.Dashboard;

/// <summary>A node's name, and the room that it takes on the map.</summary>
/// <param name="Side">
/// -1 left of its node, 1 right of it, or else 0. Widths are estimates, so the text keeps to its node's side.
/// </param>
internal sealed record Label(string Text, RectangleF Box, int Side)
{
    public float X => Box.X + Box.Width * (1 - Side) / 2;

    public float Y => Box.Y + Box.Height / 2;

    public string Anchor => Side switch
    {
        < 0 => "end",
        0 => "middle",
        > 0 => "start",
    };
}

/// <summary>
/// Puts each name beside its node: on no other name or node, and on as few spans as it can.
/// A name with no room is left out.
/// </summary>
internal sealed class LabelPlacement
{
    private const int MostLabels = 300;
    private const int MostSpansAvoided = 4 * MostLabels;
    private const int Directions = 16;
    private const float LineHeight = 1.2f;

    // In pixels.
    private const int NodeRadius = 6;
    private const int DistanceFromNode = 9;
    private const int SampleSpacing = 5;
    private const int SpanClearance = 2;
    private const int NodeClearance = 16;

    /// <summary>A name beside another node could be taken for its. That is as bad as hiding so many samples.</summary>
    private const int NearNodePenalty = 6;

    private readonly Vector2[] places;
    private readonly RectangleF map;
    private readonly float fontSize;
    private readonly Vector2[] spanSamples;
    private readonly List<RectangleF> taken;

    private LabelPlacement(Network network, Vector2[] places, Vector2 size, float fontSize)
    {
        this.places = places;
        this.fontSize = fontSize;
        map = new RectangleF(0, 0, size.X, size.Y);
        taken = [.. places.Select(RoomOfNode)];
        spanSamples =
        [
            .. from span in network.Spans.Take(MostSpansAvoided)
               from sample in SamplesAlong(places[network.IndexOf(span.A)], places[network.IndexOf(span.B)])
               select sample,
        ];
    }

    /// <summary>A network with too many nodes to name gets its names once it is zoomed in far enough.</summary>
    public static List<Label> Of(Network network, Vector2[] places, MapFrame frame, float fontSize)
    {
        if (places.Length > MostLabels * frame.Zoom)
            return [];

        var placement = new LabelPlacement(network, places, frame.Size, fontSize);
        var labels = new List<Label>();
        var busiestFirst = Enumerable.Range(0, places.Length).OrderByDescending(node => network.Exits(node).Length);
        foreach (var node in busiestFirst)
        {
            if (placement.Place(Display.Shortened(network.Nodes[node].Id), places[node]) is { } label)
                labels.Add(label);
        }
        return labels;
    }

    private static RectangleF RoomOfNode(Vector2 place) =>
        new(place.X - NodeRadius, place.Y - NodeRadius, 2 * NodeRadius, 2 * NodeRadius);

    /// <summary>The boxes all round a node: first those straight above, beside and below it.</summary>
    private static IEnumerable<RectangleF> BoxesAround(Vector2 node, Vector2 extent)
    {
        foreach (var turn in Enumerable.Range(0, Directions).OrderBy(turn => turn % (Directions / 4) != 0))
        {
            var angle = MathF.Tau * turn / Directions;
            var direction = new Vector2(MathF.Sin(angle), -MathF.Cos(angle));
            var toEdge = direction / Math.Max(Math.Abs(direction.X), Math.Abs(direction.Y)) * extent / 2;
            var corner = node + toEdge + DistanceFromNode * direction - extent / 2;
            yield return new RectangleF(corner.X, corner.Y, extent.X, extent.Y);
        }
    }

    private static IEnumerable<Vector2> SamplesAlong(Vector2 from, Vector2 to)
    {
        var steps = 1 + (int)(Vector2.Distance(from, to) / SampleSpacing);
        return Enumerable.Range(0, steps).Select(step => Vector2.Lerp(from, to, (float)step / steps));
    }

    private static int CountWithin(RectangleF box, int clearance, Vector2[] points)
    {
        var widened = RectangleF.Inflate(box, clearance, clearance);
        return points.Count(point => widened.Contains(point.X, point.Y));
    }

    private static int SideOf(RectangleF box, Vector2 node)
    {
        if (box.Left > node.X)
            return 1;
        return box.Right < node.X ? -1 : 0;
    }

    private Label? Place(string text, Vector2 node)
    {
        var extent = new Vector2(TextWidth.Of(text, fontSize), LineHeight * fontSize);
        var free = BoxesAround(node, extent).Where(IsFree).ToList();
        if (free.Count == 0)
            return null;

        var reach = extent.X + 3 * fontSize;
        var nearSamples = Array.FindAll(spanSamples, sample => Vector2.Distance(sample, node) < reach);
        var best = free.MinBy(box =>
            CountWithin(box, SpanClearance, nearSamples) + NearNodePenalty * CountWithin(box, NodeClearance, places));
        taken.Add(best);
        return new Label(text, best, SideOf(best, node));
    }

    private bool IsFree(RectangleF box) => map.Contains(box) && !taken.Exists(box.IntersectsWith);
}
