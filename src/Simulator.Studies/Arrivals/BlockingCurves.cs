using Simulator.Reports;

namespace Simulator.Studies;

/// <summary>The share that one simulation blocked.</summary>
internal sealed record BlockingPoint(Simulation Simulation, Estimate Blocking);

/// <summary>The share blocked at some loads and lead times, as a table and as a plot.</summary>
internal sealed record BlockingCurves(IReadOnlyList<BlockingPoint> Points)
{
    /// <summary>Those of the command, for its files to name.</summary>
    public string Options { get; init; } = "";

    public static string DescribeLead(TimeSpan lead) => lead switch
    {
        { Ticks: 0 } => "no notice",
        { TotalMinutes: < 1 } => Invariant($"{lead.TotalSeconds:0.###} s ahead"),
        { TotalHours: < 1 } => Invariant($"{lead.TotalMinutes:0.###} min ahead"),
        _ => Invariant($"{lead.TotalHours:0.###} h ahead"),
    };

    public void WriteCsv(Stream stream) => CsvOutput.Write(
        stream,
        Points,
        ("erlangs", point => point.Simulation.Traffic.Erlangs),
        ("lead", point => Durations.Spell(point.Simulation.Traffic.Lead)),
        ("blocking", point => point.Blocking.Mean),
        ("low", point => point.Blocking.Low),
        ("high", point => point.Blocking.High),
        ("requests", point => point.Simulation.Requests),
        ("release", _ => ThisRelease.Name),
        ("options", _ => Options));

    /// <summary>Writes SVG, with a curve for each lead time.</summary>
    public void WritePlot(string title, PlotSize size, Stream stream)
    {
        var byLead = Points.GroupBy(
            point => point.Simulation.Traffic.Lead,
            point => point.Blocking.PlottedAt(point.Simulation.Traffic.Erlangs));
        var curves = byLead.Select((points, colour) => new Curve(DescribeLead(points.Key), colour, [.. points]));
        var chart = new CurveChart(title, AxisTitles.OfRows("erlangs"), "Blocking probability", [.. curves])
        {
            HasLogarithmicY = true,
            Size = size,
            Options = Options,
        };
        chart.WriteSvg(stream);
    }
}
