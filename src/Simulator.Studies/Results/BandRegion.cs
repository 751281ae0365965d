namespace Simulator.Studies;

/// <summary>
/// Where bands pay (Kuri, §7.6): the points of a grid of switch prices at which some plans cost less on average than their references,
/// and the convex hull of those points. The plans stay as they are, and are priced again at each point.
/// </summary>
internal sealed record BandRegion(Heading Heading, Selection Selection, SwitchCost[] WavelengthPrices, SwitchCost[] BandPrices) : IView
{
    public const int MostPoints = 10_000;

    public ResultTable? Show(ExperimentOutcomes outcomes)
    {
        var pairs = Factor.Combinations(Selection.Factors).SelectMany(levels => outcomes.At(levels, Selection)).ToList();
        List<NodePorts> shown = [.. pairs.SelectMany(pair => PortsOf(pair.Run))];
        List<NodePorts> reference = [.. pairs.SelectMany(pair => PortsOf(pair.Reference))];
        if (shown.Count == 0 || reference.Count == 0)
            return null;

        Point[] points =
        [
            .. from wavelength in WavelengthPrices
               from band in BandPrices
               let prices = new PlanningOptions { WavelengthCost = wavelength, BandCost = band }
               select new Point(wavelength, band, shown.Sum(node => node.Cost(prices)) / pairs.Count,
                   reference.Sum(node => node.Cost(prices)) / pairs.Count),
        ];
        var hull = new ConvexHull(points.Where(point => point.Pays).Select(point => point.Place));
        var inside = points.Where(point => point.Pays || hull.Contains(point.Place)).ToHashSet();

        var paying = points.Count(point => point.Pays);
        var finding = Invariant(
            $"Bands pay at {paying} of {points.Length} points. Their convex hull has {Words.Count(hull.Corners.Count, "corner")}, ")
            + $"and also holds {Words.Count(inside.Count - paying, "point")} at which they do not.";
        var slices = points.GroupBy(point => point.Band.Exponent).ToList();
        return new ResultTable(
            Heading with { Text = $"{Heading.Text} {finding}".Trim() },
            ["band c", .. ByWavelengthExponent(points).Select(column => Invariant($"wavelength c {column.Key}"))],
            [
                .. slices.Select(string[] (slice) =>
                    [Invariant($"{slice.Key}"),
                        .. ByWavelengthExponent(slice).Select(cell => Invariant($"{cell.Count(point => point.Pays)} of {cell.Count()}"))]),
            ],
            stream => WriteCsv(stream, points, inside, hull),
            [.. slices.Where(slice => slice.Any(point => point.Pays)).Select(Draw)]);
    }

    private static IEnumerable<IGrouping<double, Point>> ByWavelengthExponent(IEnumerable<Point> points) =>
        points.GroupBy(point => point.Wavelength.Exponent);

    private static IEnumerable<NodePorts> PortsOf(RunOutcome outcome) =>
        from figure in outcome.Figures
        where figure is { Measure: Measures.WavelengthAddDrop, Part: not null }
        let node = figure.Part!
        select new NodePorts(
            node, (int)(figure.Value + outcome.Find(Measures.WavelengthInOut, node)!.Value),
            (int?)(outcome.Find(Measures.BandAddDrop, node) + outcome.Find(Measures.BandInOut, node)));

    private static void WriteCsv(Stream stream, Point[] points, HashSet<Point> inside, ConvexHull hull) => CsvOutput.Write(stream, points,
    [
        .. "wavelengthA wavelengthB wavelengthC bandA bandB bandC".Split(' ')
            .Select((name, axis) => (name, (Func<Point, object?>)(point => point.Place[axis]))),
        ("cost", point => Math.Round(point.Cost, 2)),
        ("reference", point => Math.Round(point.Reference, 2)),
        ("pays", point => point.Pays),
        ("inHull", point => inside.Contains(point)),
        ("corner", point => hull.Corners.Contains(point.Place)),
    ]);

    /// <summary>
    /// For one exponent of the band switch: the hull in the plane of the two prices per port, at each exponent of the other.
    /// </summary>
    private static Chart Draw(IGrouping<double, Point> slice) => new(
        Invariant($"Where bands pay, at band c = {slice.Key}"), "b of the wavelength switch", "b of the band switch",
        [
            .. ByWavelengthExponent(slice).Select((plane, colour) => new Curve(
                Invariant($"wavelength c {plane.Key}"), colour,
                [
                    .. new ConvexHull(
                        plane.Where(point => point.Pays).Select(point => new[] { point.Wavelength.PerPort, point.Band.PerPort }))
                        .Outline.Select(corner => (corner[0], Estimate.Of([corner[1]]))),
                ],
                Stroke.Outline)),
        ]);

    private sealed record Point(SwitchCost Wavelength, SwitchCost Band, double Cost, double Reference)
    {
        public double[] Place { get; } =
            [Wavelength.Fixed, Wavelength.PerPort, Wavelength.Exponent, Band.Fixed, Band.PerPort, Band.Exponent];

        public bool Pays => Cost < Reference;
    }
}
