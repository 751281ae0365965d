namespace Simulator.Reports;

/// <summary>Where the parts of a <see cref="CurveChart"/> go. The drawing grows until all its text fits.</summary>
internal sealed class CurveLayout
{
    public const int LegendRowHeight = 18;

    /// <summary>From the left of a legend's row to its text. The curve's sample lies in between.</summary>
    public const int LegendIndent = 30;

    private const int UsualWidth = 960;
    private const int LeastPlotWidth = 520;
    private const int PlotHeight = 330;
    private const int RoomForTitle = 44;
    private const int RoomForAxisTitle = 24;
    private const int LineHeight = 20;
    private const int Gap = 16;

    // As in figure.css.
    private const int FontSize = 12;
    private const int TitleFontSize = 15;

    /// <summary>On a logarithmic scale an interval may reach down to 0. It is cut at this share of its value.</summary>
    private const double LowestLogarithmicShare = 0.1;

    /// <summary>The share of a category's width over which its curves stand side by side.</summary>
    private const double CategorySpread = 0.5;

    private readonly CurveChart chart;

    public CurveLayout(CurveChart chart)
    {
        this.chart = chart;
        Title = Legible(chart.Title);
        Curves = [.. chart.Curves.Select(AsDrawn).Where(curve => curve.Points.Count > 0)];
        Plot = Arrange(XAxis(), YAxis());
    }

    public string Title { get; }

    /// <summary>Those that have something to show, with each point where it is drawn.</summary>
    public IReadOnlyList<Curve> Curves { get; }

    public Plot Plot { get; }

    public int LegendLeft => Plot.Right + Gap;

    public int Height => Math.Max(Plot.Height, Plot.Top + Curves.Count * LegendRowHeight) + Gap / 2;

    private IEnumerable<CurvePoint> Points => Curves.SelectMany(curve => curve.Points);

    /// <summary>XML cannot hold control characters, nor the last two of the basic plane.</summary>
    private static string Legible(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? '\uFFFD' : letter));

    private static int Widest(IEnumerable<string> texts, int fontSize = FontSize) =>
        (int)texts.Select(text => TextWidth.Of(text, fontSize)).DefaultIfEmpty().Max();

    private Curve AsDrawn(Curve curve)
    {
        var shift = ShiftOf(curve);
        var points = curve.Points.Select(point => point with { X = point.X + shift });
        if (chart.IsLogarithmic)
        {
            points = points
                .Where(point => point.Y > 0)
                .Select(point => point with { Low = Math.Max(point.Low, LowestLogarithmicShare * point.Y) });
        }
        return curve with { Name = Legible(curve.Name), Points = [.. points] };
    }

    /// <summary>Curves stand side by side within a category, so that no interval hides another.</summary>
    private double ShiftOf(Curve curve)
    {
        if (chart.Categories is null)
            return 0;
        var colours = chart.Curves.Max(each => each.Colour) + 1;
        return CategorySpread * ((curve.Colour + 0.5) / colours - 0.5);
    }

    private Axis XAxis() => chart.Categories is { } names
        ? Axis.OfCategories(Legible(chart.XTitle), [.. names.Select(Legible)])
        : Axis.Around(Legible(chart.XTitle), Points.Select(point => point.X));

    private Axis YAxis()
    {
        var ends = Points.SelectMany(point => new[] { point.Low, point.High });
        return chart.IsLogarithmic && Curves.Count > 0
            ? Axis.Logarithmic(Legible(chart.YTitle), ends)
            : Axis.Around(Legible(chart.YTitle), ends);
    }

    private Plot Arrange(Axis x, Axis y)
    {
        var left = RoomForAxisTitle + Widest(y.Ticks.Select(tick => tick.Text)) + Gap;
        var roomForLegend = Gap + LegendIndent + Widest(Curves.Select(curve => curve.Name)) + Gap;
        var roomForLabels = LineHeight;

        var labelWidth = Widest(x.Ticks.Select(tick => tick.Text));
        var plotWidth = Math.Max(LeastPlotWidth, UsualWidth - left - roomForLegend);
        var mustSlant = x.Ticks.Count * labelWidth > plotWidth;
        if (mustSlant)
        {
            var (sine, cosine) = Math.SinCos(double.DegreesToRadians(Axes.Slant));
            roomForLabels += (int)(labelWidth * sine);
            left = Math.Max(left, (int)(labelWidth * cosine));
        }

        var width = Math.Max(left + plotWidth + roomForLegend, Widest([Title], TitleFontSize) + 2 * Gap);
        var bottom = RoomForTitle + PlotHeight;
        return new Plot(x with { HasSlantedLabels = mustSlant }, y, width, bottom + roomForLabels + RoomForAxisTitle)
        {
            Left = left,
            Top = RoomForTitle,
            Right = width - roomForLegend,
            Bottom = bottom,
        };
    }
}
