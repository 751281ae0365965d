using Simulator.Reports;

namespace Simulator.Studies;

/// <summary>
/// Where bands pay (Kuri, §7.6): the points of a grid of switch prices at which some plans cost less on average than
/// their references, and the convex hull of those points. The plans stay as they are, and are priced at each point.
/// </summary>
internal sealed record BandRegion(
    ViewHeading Heading,
    RunSelection Selection,
    SwitchCost[] WavelengthPrices,
    SwitchCost[] BandPrices) : IView
{
    public const int MostPoints = 10_000;

    public ResultTable? Show(ExperimentOutcomes outcomes)
    {
        if (PriceGrid(outcomes) is not { } points)
            return null;

        var paying = Array.FindAll(points, point => point.Pays);
        var hull = new ConvexHull(paying.Select(point => point.Coordinates));
        var inHull = points.Where(point => point.Pays || hull.Contains(point.Coordinates)).ToHashSet();
        var finding = Invariant($"Bands pay at {paying.Length} of {points.Length} points. ")
            + $"Their convex hull has {Words.Count(hull.Corners.Count, "corner")}, "
            + $"and also holds {Words.Count(inHull.Count - paying.Length, "point")} at which they do not.";

        var options = outcomes.OptionsAt(Selection.Factors.SelectMany(factor => factor.Levels));
        var slices = points.GroupBy(point => point.Band.Exponent).ToList();
        return new ResultTable(
            Heading with { Text = $"{Heading.Text} {finding}".Trim() },
            Headers: ["band c", .. ByWavelengthExponent(points).Select(NameOf)],
            Rows: [.. slices.Select(RowOf)],
            WriteCsv: stream => WriteCsv(stream, points, inHull, hull, options),
            Charts: [.. slices.Where(slice => slice.Any(point => point.Pays)).Select(ChartOf)]);
    }

    private static IEnumerable<IGrouping<double, PricePoint>> ByWavelengthExponent(IEnumerable<PricePoint> points) =>
        points.GroupBy(point => point.Wavelength.Exponent);

    private static string NameOf(IGrouping<double, PricePoint> plane) => Invariant($"wavelength c {plane.Key}");

    private static string[] RowOf(IGrouping<double, PricePoint> slice)
    {
        var cells = ByWavelengthExponent(slice)
            .Select(plane => Invariant($"{plane.Count(point => point.Pays)} of {plane.Count()}"));
        return [Invariant($"{slice.Key}"), .. cells];
    }

    private static IEnumerable<NodePorts> PortsOf(RunOutcome outcome) =>
        from figure in outcome.Figures
        where figure is { Measure: Measures.WavelengthAddDrop, Part: not null }
        let node = figure.Part!
        let wavelengthPorts = figure.Value + outcome.Find(Measures.WavelengthInOut, node)!.Value
        let bandPorts = outcome.Find(Measures.BandAddDrop, node) + outcome.Find(Measures.BandInOut, node)
        select new NodePorts(node, (int)wavelengthPorts, (int?)bandPorts);

    private static void WriteCsv(
        Stream stream, PricePoint[] points, HashSet<PricePoint> inHull, ConvexHull hull, string options) =>
        CsvOutput.Write(
            stream,
            points,
            ("wavelengthA", point => point.Wavelength.Fixed),
            ("wavelengthB", point => point.Wavelength.PerPort),
            ("wavelengthC", point => point.Wavelength.Exponent),
            ("bandA", point => point.Band.Fixed),
            ("bandB", point => point.Band.PerPort),
            ("bandC", point => point.Band.Exponent),
            ("cost", point => Math.Round(point.Cost, 2)),
            ("reference", point => Math.Round(point.Reference, 2)),
            ("pays", point => point.Pays),
            ("inHull", point => inHull.Contains(point)),
            ("corner", point => hull.Corners.Contains(point.Coordinates)),
            ("release", _ => ThisRelease.Name),
            ("options", _ => options));

    /// <summary>For one exponent of the band switch, with an outline for each exponent of the other.</summary>
    private static CurveChart ChartOf(IGrouping<double, PricePoint> slice) => new(
        Invariant($"Where bands pay, at band c = {slice.Key}"),
        "Wavelength switch: factor b",
        Invariant($"Band switch: factor b, at c = {slice.Key}"),
        [.. ByWavelengthExponent(slice).Select(OutlineOf)]);

    /// <summary>The hull in the plane of the two prices per port.</summary>
    private static Curve OutlineOf(IGrouping<double, PricePoint> plane, int colour)
    {
        var paying = plane.Where(point => point.Pays);
        var hull = new ConvexHull(paying.Select(point => new[] { point.Wavelength.PerPort, point.Band.PerPort }));
        var corners = hull.Outline().Select(corner => CurvePoint.Exactly(corner[0], corner[1]));
        return new Curve(NameOf(plane), colour, [.. corners], CurveStyle.Outline);
    }

    /// <summary>Null if the runs have no ports to price.</summary>
    private PricePoint[]? PriceGrid(ExperimentOutcomes outcomes)
    {
        var pairs = Factor.Combinations(Selection.Factors)
            .SelectMany(levels => outcomes.At(levels, Selection))
            .ToList();
        var shown = pairs.SelectMany(pair => PortsOf(pair.Run)).ToList();
        var reference = pairs.SelectMany(pair => PortsOf(pair.Reference)).ToList();
        if (shown.Count == 0 || reference.Count == 0)
            return null;

        return
        [
            .. from wavelength in WavelengthPrices
               from band in BandPrices
               let prices = new PlanningOptions { WavelengthCost = wavelength, BandCost = band }
               select new PricePoint(wavelength, band, MeanCost(shown, prices), MeanCost(reference, prices)),
        ];

        double MeanCost(List<NodePorts> nodes, PlanningOptions prices) =>
            nodes.Sum(node => node.Cost(prices)) / pairs.Count;
    }

    private sealed record PricePoint(SwitchCost Wavelength, SwitchCost Band, double Cost, double Reference)
    {
        public double[] Coordinates { get; } =
            [Wavelength.Fixed, Wavelength.PerPort, Wavelength.Exponent, Band.Fixed, Band.PerPort, Band.Exponent];

        public bool Pays => Cost < Reference;
    }
}
