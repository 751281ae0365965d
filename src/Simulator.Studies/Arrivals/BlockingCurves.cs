namespace Simulator.Studies;

/// <summary>The share blocked at some loads and lead times, as a table and as a plot.</summary>
internal sealed record BlockingCurves(IReadOnlyList<BlockingPoint> Points)
{
    public void WriteCsv(Stream stream) => CsvOutput.Write(
        stream, Points,
        ("erlangs", point => point.Simulation.Traffic.Erlangs),
        ("lead", point => Durations.Spell(point.Simulation.Traffic.Lead)),
        ("blocking", point => point.Blocking.Mean),
        ("low", point => point.Blocking.Low),
        ("high", point => point.Blocking.High),
        ("requests", point => point.Simulation.Requests));

    public void WritePlot(string title, Stream stream) => stream.Write(System.Text.Encoding.UTF8.GetBytes(ToChart(title).ToSvg()));

    public Chart ToChart(string title) => new(title, "Offered load in erlangs", "Share blocked, with 95% intervals",
    [
        .. Points.GroupBy(point => point.Simulation.Traffic.Lead, point => (point.Simulation.Traffic.Erlangs, point.Blocking))
            .Select((curve, index) => new Curve(DescribeLead(curve.Key), index, [.. curve])),
    ])
    {
        IsLogarithmic = true,
    };

    public static string DescribeLead(TimeSpan lead) => lead == TimeSpan.Zero ? "no notice" : Invariant($"{lead.TotalHours:0.###} h ahead");
}

internal sealed record BlockingPoint(Simulation Simulation, Estimate Blocking);
