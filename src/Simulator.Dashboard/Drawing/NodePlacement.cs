using System.Numerics;

namespace Simulator.Dashboard;

/// <summary>Where nodes go on a map: by their coordinates, and those with none by their distances in hops.</summary>
internal static class NodePlacement
{
    private const int MostNodesToSpread = 300;
    private const int SpreadRounds = 30;
    private const float WidestGap = 52;

    /// <summary>A map may be drawn this much wider or taller than life, to use the room that there is.</summary>
    private const float MostStretch = 1.7f;

    /// <summary>Keeps the scale finite where all nodes lie in a line.</summary>
    private const float LeastExtent = 1e-6f;

    /// <summary>Mercator's projection has the poles at infinity.</summary>
    private const double HighestLatitude = 80;

    private const int FullCircle = 360;

    public static Vector2[] Of(Network network, Vector2 size, Vector2 margin)
    {
        var known = Project(network);
        var places = known.Contains(null) ? StressLayout.Complete(network, known) : [.. known.OfType<Vector2>()];
        Fit(places, size, margin);
        if (places.Length <= MostNodesToSpread)
        {
            var evenSpacing = MathF.Sqrt(size.X * size.Y / Math.Max(1, places.Length));
            Spread(places, gap: Math.Min(WidestGap, evenSpacing / 2));
        }
        Fit(places, size, margin);
        return places;
    }

    /// <summary>Mercator's projection, cut at whichever of 0° and 180° the network does not straddle.</summary>
    private static Vector2?[] Project(Network network)
    {
        double[] longitudes = [.. network.Nodes.Select(node => node.Longitude).OfType<double>().DefaultIfEmpty()];
        var cut = WidthIfCutAt(180) <= WidthIfCutAt(0) ? 180 : 0;
        return [.. network.Nodes.Select(PlaceOf)];

        Vector2? PlaceOf(Node node) => node is { Latitude: { } latitude, Longitude: { } longitude }
            ? new Vector2((float)EastOf(cut, longitude), (float)-Northing(latitude))
            : null;

        double WidthIfCutAt(int meridian)
        {
            var eastings = Array.ConvertAll(longitudes, longitude => EastOf(meridian, longitude));
            return Math.Round(eastings.Max() - eastings.Min(), 6);
        }
    }

    private static double EastOf(int meridian, double longitude) =>
        (longitude - meridian + 2 * FullCircle) % FullCircle;

    private static double Northing(double latitude)
    {
        var radians = double.DegreesToRadians(Math.Clamp(latitude, -HighestLatitude, HighestLatitude));
        return double.RadiansToDegrees(Math.Asinh(Math.Tan(radians)));
    }

    private static void Fit(Vector2[] places, Vector2 size, Vector2 margin)
    {
        if (places.Length == 0)
            return;
        var low = places.Aggregate(Vector2.Min);
        var high = places.Aggregate(Vector2.Max);
        var filling = (size - 2 * margin) / Vector2.Max(high - low, new Vector2(LeastExtent));
        var scale = Vector2.Min(filling, new Vector2(MostStretch * Math.Min(filling.X, filling.Y)));
        for (var node = 0; node < places.Length; node++)
            places[node] = size / 2 + (places[node] - (low + high) / 2) * scale;
    }

    /// <summary>Pushes apart the nodes of a conurbation, until the spans between them can be seen.</summary>
    private static void Spread(Vector2[] places, float gap)
    {
        for (var round = 0; round < SpreadRounds; round++)
        {
            for (var a = 0; a < places.Length; a++)
            {
                for (var b = 0; b < a; b++)
                {
                    var coincide = places[a] == places[b];
                    var apart = coincide ? new Vector2(MathF.Cos(a), MathF.Sin(a)) : places[a] - places[b];
                    var push = Math.Max(0, gap - apart.Length()) / 4 * Vector2.Normalize(apart);
                    places[a] += push;
                    places[b] -= push;
                }
            }
        }
    }
}
