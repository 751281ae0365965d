namespace Simulator.Reports;

/// <summary>A plot of curves with their intervals, as an SVG file that holds its own title, legend and style.</summary>
public sealed record CurveChart(string Title, string XTitle, string YTitle, IReadOnlyList<Curve> Curves)
{
    /// <summary>Names for x = 0, 1, 2…, where the x axis is no scale.</summary>
    internal IReadOnlyList<string>? Categories { get; init; }

    /// <summary>As <see cref="HasLogarithmicY"/>. Categories are never on a scale.</summary>
    internal bool HasLogarithmicX { get; init; }

    /// <summary>
    /// The legend then counts the points at zero or below. If there are no others, the scale stays linear.
    /// </summary>
    internal bool HasLogarithmicY { get; init; }

    internal PlotSize Size { get; init; }

    /// <summary>Whose figures the cited curves are.</summary>
    internal string Source { get; init; } = "";

    /// <summary>Those of the runs behind it. The file holds them with the release, and does not show them.</summary>
    internal string Options { get; init; } = "";

    internal void WriteSvg(Stream stream) => Markup.Write<CurveFigure>(stream, nameof(CurveFigure.Chart), this);

    internal byte[] ToSvg()
    {
        using var svg = new MemoryStream();
        WriteSvg(svg);
        return svg.ToArray();
    }
}
