namespace Simulator.Reports;

/// <summary>A plot of curves with their intervals, as an SVG file that holds its own title, legend and style.</summary>
public sealed record CurveChart(string Title, string XTitle, string YTitle, IReadOnlyList<Curve> Curves)
{
    /// <summary>Names for x = 0, 1, 2…, where the x axis is no scale.</summary>
    internal IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Whether the y axis is. Points at zero are then left out.</summary>
    internal bool IsLogarithmic { get; init; }

    internal void WriteSvg(Stream stream) => Markup.Write<CurveFigure>(stream, nameof(CurveFigure.Chart), this);

    internal byte[] ToSvg()
    {
        using var svg = new MemoryStream();
        WriteSvg(svg);
        return svg.ToArray();
    }
}
