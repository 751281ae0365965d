using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Simulator.Studies;

internal enum Stroke
{
    /// <summary>Points, joined where the x axis is numeric, with a bar for each interval.</summary>
    Measured,

    /// <summary>Figures from elsewhere: hollow and dashed.</summary>
    Cited,

    /// <summary>The corners of a polygon, in order.</summary>
    Outline,
}

/// <param name="Colour">Its place in the palette.</param>
internal sealed record Curve(string Name, int Colour, IReadOnlyList<(double X, Estimate Y)> Points, Stroke Stroke = Stroke.Measured);

/// <summary>
/// A plot as SVG. OxyPlot measures text by tables of its own, so this needs no font or native library, and is the same everywhere.
/// </summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
{
    private const int Width = 960, Height = 420, MostMarkers = 30;

    /// <summary>Okabe and Ito's colours, which readers with any common colour blindness can tell apart.</summary>
    private static readonly OxyColor[] Palette =
        [.. "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #000000 #999999".Split(' ').Select(OxyColor.Parse)];

    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Diamond];

    /// <summary>Names for x = 0, 1, 2…, where the x axis is no scale.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Points at zero are then left out.</summary>
    public bool IsLogarithmic { get; init; }

    public string ToSvg()
    {
        var plot = new PlotModel
        {
            Title = InputFault.Printable(Title),
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            Axes = { XAxis(), YAxis() },
            Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.RightTop } },
        };
        foreach (var series in Curves.SelectMany(Draw))
            plot.Series.Add(series);
        return SvgExporter.ExportToString(plot, Width, Height, isDocument: false, new Ruler());
    }

    private Axis XAxis()
    {
        Axis axis = new LinearAxis { MinimumPadding = 0.04, MaximumPadding = 0.04 };
        if (Categories is { } names)
        {
            axis = new CategoryAxis { ItemsSource = names.Select(InputFault.Printable).ToList(), IsTickCentered = true };
            (axis.Minimum, axis.Maximum) = (-0.5, names.Count - 0.5);
            axis.Angle = names.Count * names.Max(name => name.Length) > 70 ? -40 : 0;
        }
        (axis.Position, axis.Title) = (AxisPosition.Bottom, InputFault.Printable(XLabel));
        return axis;
    }

    private Axis YAxis()
    {
        var isLogarithmic = IsLogarithmic && Curves.Any(curve => curve.Points.Any(point => point.Y.Mean > 0));
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Title, axis.StringFormat) = (AxisPosition.Left, InputFault.Printable(YLabel), "#,0.##########");
        (axis.MajorGridlineStyle, axis.MinimumPadding, axis.MaximumPadding) = (LineStyle.Dot, 0.05, 0.05);
        return axis;
    }

    private IEnumerable<Series> Draw(Curve curve)
    {
        // Side by side within a category, so that no bar hides another.
        var (colour, colours) = (Palette[curve.Colour % Palette.Length], Curves.Max(each => each.Colour) + 1);
        var shift = Categories is null ? 0 : 0.5 * (curve.Colour + 0.5) / colours - 0.25;
        var points = curve.Points.Where(point => !IsLogarithmic || point.Y.Mean > 0)
            .Select(point => (X: point.X + shift, point.Y))
            .ToList();
        if (points.Count == 0)
            yield break;

        var line = new LineSeries
        {
            Title = InputFault.Printable(curve.Name),
            Color = colour,
            LineStyle = Categories is not null ? LineStyle.None : curve.Stroke == Stroke.Cited ? LineStyle.Dash : LineStyle.Solid,
            MarkerType = points.Count > MostMarkers ? MarkerType.None : Markers[curve.Colour % Markers.Length],
            MarkerFill = curve.Stroke == Stroke.Cited ? OxyColors.White : colour,
            MarkerStroke = colour,
            MarkerSize = 4,
        };
        line.Points.AddRange(
            (curve.Stroke == Stroke.Outline ? [.. points, points[0]] : points).Select(point => new DataPoint(point.X, point.Y.Mean)));
        yield return line;

        var bars = new LineSeries { Color = OxyColor.FromAColor(140, colour), StrokeThickness = 1.5 };
        foreach (var (x, y) in points.Where(point => point.Y.Low < point.Y.High))
            bars.Points.AddRange([new(x, IsLogarithmic ? Math.Max(y.Low, y.Mean / 10) : y.Low), new(x, y.High), DataPoint.Undefined]);
        yield return bars;
    }

    /// <summary>OxyPlot's tables give text less room than a browser takes, which would cut off the legend.</summary>
    private sealed class Ruler() : PdfRenderContext(Chart.Width, Chart.Height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(text, fontFamily, 1.45 * fontSize, fontWeight);
    }
}
