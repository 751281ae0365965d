namespace Simulator.Formats;

/// <summary>Where a draft's nodes lie, and how long that makes the links that give no length.</summary>
internal sealed class Geography(IReadOnlyDictionary<string, DraftNode> nodes, bool isDrawing, Findings findings)
{
    private const double EarthRadiusKm = 6371.0088;

    private readonly bool isOnEarth = !isDrawing && nodes.Values.All(node => node.Position?.CanBeDegrees ?? true);

    public Node Locate(DraftNode node)
    {
        if (node.Position is not null && !isOnEarth)
            findings.Note("the coordinates are not degrees, so the nodes get no lat and lon");
        var degrees = isOnEarth ? node.Position : null;
        return new Node(node.Name!)
        {
            Latitude = degrees?.Y,
            Longitude = degrees?.X,
            Switch = node.Switch,
            Ends = node.Ends,
        };
    }

    /// <summary>
    /// Each link's own length, or else the distance between its ends, or else the median of the others.
    /// </summary>
    public double[] Lengths(IReadOnlyList<DraftLink> links, Func<DraftLink, string> describe)
    {
        double?[] known = [.. links.Select(link => link.Km ?? Distance(link))];
        var measured = known.Count(km => km is not null) - links.Count(link => link.Km is not null);
        if (measured > 0)
        {
            var measure = isOnEarth ? "the great circle between the ends" : "the distance in the drawing, as km";
            findings.Note($"{Words.Count(measured, "span")} had no length, and got {measure}");
        }

        // The upper of two middle values, so that it is the length of some real span.
        double[] sorted = [.. known.OfType<double>().Where(km => km > 0).Order()];
        var median = sorted.Length == 0 ? 1 : sorted[sorted.Length / 2];
        var note = FormattableString.Invariant($"spans with no length and no coordinates were taken as {median} km");
        foreach (var (link, km) in links.Zip(known))
        {
            if (km is null)
                findings.Tally(note, describe(link));
        }
        return [.. known.Select(km => km ?? median)];
    }

    private static double GreatCircleKm(Position from, Position to)
    {
        var cosines = double.CosPi(from.Y / 180) * double.CosPi(to.Y / 180);
        var haversine = Haversine(to.Y - from.Y) + cosines * Haversine(to.X - from.X);
        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }

    private static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);

    private double? Distance(DraftLink link)
    {
        if (nodes[link.From].Position is not { } from || nodes[link.To].Position is not { } to)
            return null;
        var distance = isOnEarth ? GreatCircleKm(from, to) : double.Hypot(to.X - from.X, to.Y - from.Y);
        return Math.Round(distance, 2);
    }
}
