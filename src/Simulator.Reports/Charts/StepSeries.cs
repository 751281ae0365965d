using System.Text;
using static Simulator.Reports.Display;

namespace Simulator.Reports;

/// <summary>The part that a line or a bar plays. Its name is a class in the style sheet.</summary>
public enum SeriesStyle
{
    Main,
    Other,
    Bound,
}

/// <summary>A note at one place on the horizontal axis.</summary>
public readonly record struct ChartMark(double X, string Text);

public readonly record struct StepPoint(double X, double Y);

/// <summary>A value that holds from each point to the next.</summary>
public sealed record StepSeries(string Name, SeriesStyle Style, IReadOnlyList<StepPoint> Points)
{
    /// <summary>
    /// The steps as an SVG path, up to the right edge.
    /// Points in one column of pixels become a stroke from the lowest to the highest, so no peak is lost.
    /// </summary>
    internal string PathOn(Plot plot)
    {
        if (Points.Count == 0)
            return "";

        var path = new StringBuilder();
        foreach (var column in Points.GroupBy(point => Math.Round(plot.PixelX(point.X)), point => plot.PixelY(point.Y)))
        {
            path.Append(path.Length == 0 ? $"M{Px(column.Key)},{Px(column.First())}" : $"H{Px(column.Key)}");
            if (column.Min() != column.Max())
                path.Append('V').Append(Px(column.Min())).Append('V').Append(Px(column.Max()));
            path.Append('V').Append(Px(column.Last()));
        }
        return path.Append('H').Append(plot.Right).ToString();
    }
}
