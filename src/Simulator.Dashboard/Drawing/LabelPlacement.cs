using System.Drawing;
using System.Globalization;
using System.Numerics;

namespace Simulator.Dashboard;

/// <summary>A node's name, and the room that it takes on the map.</summary>
/// <param name="Side">-1 left of its node, 1 right of it, or else 0. Widths are estimates, so the text keeps to its node's side.</param>
internal sealed record Label(string Text, RectangleF Box, int Side)
{
    public float X => Box.X + Box.Width * (1 - Side) / 2;

    public string Anchor => Side switch { < 0 => "end", 0 => "middle", > 0 => "start" };
}

/// <summary>Puts each name beside its node: on no other name or node, and on as few spans as it can. A name with no room is left out.</summary>
internal static class LabelPlacement
{
    private const int LongestText = 32, MostLabels = 300, Directions = 16;

    public static List<Label> Of(Network network, Vector2[] places, Vector2 size, float fontSize)
    {
        if (places.Length > MostLabels)
            return [];
        var taken = places.Select(place => new RectangleF(place.X - 6, place.Y - 6, 12, 12)).ToList();
        Vector2[] onSpans =
            [.. network.Spans.Take(4 * MostLabels).SelectMany(span => Along(places[network.IndexOf(span.A)], places[network.IndexOf(span.B)]))];
        var labels = new List<Label>();
        foreach (var node in Enumerable.Range(0, places.Length).OrderByDescending(node => network.Exits(node).Length))
        {
            var text = Shorten(network.Nodes[node].Id);
            var free = Around(places[node], new Vector2(fontSize * text.Sum(WidthOf), 1.2f * fontSize))
                .Where(box => new RectangleF(0, 0, size.X, size.Y).Contains(box) && !taken.Exists(box.IntersectsWith))
                .ToList();
            if (free.Count == 0)
                continue;
            var near = Array.FindAll(onSpans, point => Vector2.Distance(point, places[node]) < free[0].Width + 3 * fontSize);
            // A name that lies beside another node could be taken for that node's.
            var best = free.MinBy(box => Within(box, 2, near) + 6 * Within(box, 16, places));
            taken.Add(best);
            labels.Add(new Label(text, best, best.Left > places[node].X ? 1 : best.Right < places[node].X ? -1 : 0));
        }
        return labels;

        static int Within(RectangleF box, int margin, Vector2[] points) =>
            points.Count(point => RectangleF.Inflate(box, margin, margin).Contains(point.X, point.Y));
    }

    private static IEnumerable<RectangleF> Around(Vector2 node, Vector2 extent) =>
        from turn in Enumerable.Range(0, Directions).OrderBy(turn => turn % 4 != 0)
        let way = new Vector2(MathF.Sin(MathF.Tau * turn / Directions), -MathF.Cos(MathF.Tau * turn / Directions))
        let corner = node + way / Math.Max(Math.Abs(way.X), Math.Abs(way.Y)) * extent / 2 + 9 * way - extent / 2
        select new RectangleF(corner.X, corner.Y, extent.X, extent.Y);

    private static IEnumerable<Vector2> Along(Vector2 from, Vector2 to)
    {
        var steps = 1 + (int)(Vector2.Distance(from, to) / 5);
        return Enumerable.Range(0, steps).Select(step => Vector2.Lerp(from, to, (float)step / steps));
    }

    /// <summary>In ems, for the widest of the usual system fonts.</summary>
    private static float WidthOf(char letter) =>
        letter >= '\u2E80' || "mwMW".Contains(letter) ? 1 : "fijlrtI .,-".Contains(letter) ? 0.38f : char.IsUpper(letter) ? 0.72f : 0.64f;

    private static string Shorten(string name) =>
        new StringInfo(name) is { LengthInTextElements: > LongestText } text ? text.SubstringByTextElements(0, LongestText - 1) + "…" : name;
}
