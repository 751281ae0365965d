namespace Simulator.Formats;

/// <summary>Where a draft's nodes lie, and how long that makes the links that give no length.</summary>
internal sealed class Geography(IReadOnlyDictionary<string, DraftNode> nodes, bool isDrawing, Findings findings)
{
    private const double EarthRadiusKm = 6371.0088;

    private readonly bool isOnEarth = !isDrawing && nodes.Values.All(node => node.Place is null or ( >= -180 and <= 360, >= -90 and <= 90));

    public Node Locate(DraftNode node)
    {
        if (node.Place is not null && !isOnEarth)
            findings.Note("the coordinates are not degrees, so the nodes get no lat and lon");
        var place = isOnEarth ? node.Place : null;
        return new Node(node.Name!) { Latitude = place?.Y, Longitude = place?.X, Switch = node.Switch, Ends = node.Ends };
    }

    /// <summary>Each link's own length, or else the distance between its ends, or else the median of the others.</summary>
    public IEnumerable<double> Lengths(IReadOnlyList<DraftLink> links, Func<DraftLink, string> describe)
    {
        double?[] known = [.. links.Select(link => link.Km ?? Distance(nodes[link.From].Place, nodes[link.To].Place))];
        var measure = isOnEarth ? "the great circle between the ends" : "the distance in the drawing, as km";
        if (links.Zip(known).Count(each => each.First.Km is null && each.Second is not null) is > 0 and var measured)
            findings.Note($"{Words.Count(measured, "span")} had no length, and got {measure}");

        double[] sorted = [.. known.OfType<double>().Where(km => km > 0).Order()];
        var usual = sorted.Length == 0 ? 1 : sorted[sorted.Length / 2];
        foreach (var (link, _) in links.Zip(known).Where(each => each.Second is null))
        {
            findings.Tally(
                FormattableString.Invariant($"spans with no length and no coordinates were taken as {usual} km"), describe(link));
        }
        return known.Select(km => km ?? usual);
    }

    private double? Distance((double X, double Y)? from, (double X, double Y)? to)
    {
        if (from is not var (x1, y1) || to is not var (x2, y2))
            return null;
        if (!isOnEarth)
            return Math.Round(double.Hypot(x2 - x1, y2 - y1), 2);
        static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
        var haversine = Haversine(y2 - y1) + double.CosPi(y1 / 180) * double.CosPi(y2 / 180) * Haversine(x2 - x1);
        return Math.Round(2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine))), 2);
    }
}
