namespace Simulator.Reports;

/// <summary>
/// Where the parts of a <see cref="CurveChart"/> go. The drawing grows until all its text fits, though for a column it
/// only grows taller.
/// </summary>
internal sealed class CurveLayout
{
    /// <summary>3.5 inches, at SVG's 96 pixels to the inch.</summary>
    public const int ColumnWidth = 336;

    private const int PageWidth = 960;
    private const int LeastPagePlotWidth = 520;
    private const int PagePlotHeight = 330;
    private const int ColumnPlotHeight = 180;
    private const int RoomForTitle = 44;
    private const int RoomForAxisTitle = 20;
    private const int LineHeight = 20;
    private const int Gap = 16;
    private const int SmallGap = 6;

    // As in figure.css.
    private const int PageFontSize = 12;
    private const int ColumnFontSize = 11;
    private const int TitleFontSize = 15;

    // The most steps into which a linear axis is cut.
    private const int PageSteps = 9;
    private const int ColumnSteps = 7;

    /// <summary>In letters. Longer names of categories would leave a column no room for its axes.</summary>
    private const int LongestColumnLabel = 20;

    /// <summary>
    /// A logarithmic scale goes no lower for an interval than to this share of its value. The bar then ends on the axis.
    /// </summary>
    private const double LowestLogarithmicShare = 0.1;

    /// <summary>The share of a category's width over which its curves stand side by side.</summary>
    private const double CategorySpread = 0.5;

    private readonly CurveChart chart;

    public CurveLayout(CurveChart chart)
    {
        this.chart = chart;
        Title = IsColumn ? null : Legible(chart.Title);
        Curves = [.. chart.Curves.Select(AsDrawn).Where(curve => curve.Points.Count > 0)];

        var leftOut = chart.Curves.Sum(curve => curve.Points.Count) - Points.Count();
        var legendRoom = IsColumn ? ColumnWidth - 2 * SmallGap : PageWidth / 2;
        var legend = new CurveLegend(Curves, Legible(chart.Source), leftOut, FontSize, legendRoom);
        Plot = Arrange(XAxis(), YAxis(), legend.Width);
        Legend = IsColumn
            ? legend.Flowed(SmallGap, Plot.Width, Plot.Height + SmallGap, SmallGap)
            : legend.Stacked(Plot.Right + Gap, Plot.Top);
    }

    /// <summary>Null where it is left to a caption.</summary>
    public string? Title { get; }

    /// <summary>What it shows, and what made it.</summary>
    public string Description => Legible($"{chart.Title}. Made by {ThisRelease.Name}. {chart.Options}".TrimEnd());

    /// <summary>Those that have something to show, with each point where it is drawn.</summary>
    public IReadOnlyList<Curve> Curves { get; }

    public Plot Plot { get; }

    public IReadOnlyList<LegendEntry> Legend { get; }

    public int Height => Legend.Select(entry => entry.Bottom).Append(Plot.Height).Max() + SmallGap;

    private bool IsColumn => chart.Size == PlotSize.Column;

    private int FontSize => IsColumn ? ColumnFontSize : PageFontSize;

    private bool HasLogarithmicX => chart.HasLogarithmicX && chart.Categories is null && HasAny(point => point.X > 0);

    private bool HasLogarithmicY => chart.HasLogarithmicY && HasAny(point => point.Y > 0);

    private IEnumerable<CurvePoint> Points => Curves.SelectMany(curve => curve.Points);

    /// <summary>XML cannot hold control characters, nor the last two of the basic plane.</summary>
    private static string Legible(string text) => string.Concat(text.Select(letter => letter switch
    {
        _ when char.IsWhiteSpace(letter) => ' ',
        _ when char.IsControl(letter) || letter >= '\uFFFE' => '\uFFFD',
        _ => letter,
    }));

    private bool HasAny(Func<CurvePoint, bool> test) => chart.Curves.Any(curve => curve.Points.Any(test));

    private int WidestLabel(Axis axis) =>
        (int)axis.Ticks.Select(tick => TextWidth.Of(tick.Text, FontSize)).DefaultIfEmpty().Max();

    private Curve AsDrawn(Curve curve)
    {
        var shift = ShiftOf(curve);
        var points = curve.Points.Select(point => point with { X = point.X + shift });
        if (HasLogarithmicX)
            points = points.Where(point => point.X > 0);
        if (HasLogarithmicY)
            points = points.Where(point => point.Y > 0);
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
        ? Axis.OfCategories(Legible(chart.XTitle), [.. names.Select(CategoryLabel)])
        : Scale(chart.XTitle, Points.Select(point => point.X), HasLogarithmicX);

    private string CategoryLabel(string name) =>
        IsColumn ? Display.Shortened(Legible(name), LongestColumnLabel) : Legible(name);

    private Axis YAxis()
    {
        var lows = Points.Select(
            point => HasLogarithmicY ? Math.Max(point.Low, LowestLogarithmicShare * point.Y) : point.Low);
        return Scale(chart.YTitle, [.. lows, .. Points.Select(point => point.High)], HasLogarithmicY);
    }

    private Axis Scale(string title, IEnumerable<double> values, bool isLogarithmic) => isLogarithmic && values.Any()
        ? Axis.Logarithmic(Legible(title), values)
        : Axis.Around(Legible(title), values, IsColumn ? ColumnSteps : PageSteps);

    private Plot Arrange(Axis x, Axis y, int legendWidth)
    {
        var labelWidth = WidestLabel(x);
        var left = RoomForAxisTitle + WidestLabel(y) + SmallGap;
        var roomOnRight = IsColumn ? Gap : Gap + legendWidth + Gap;
        var mustSlant = x.Ticks.Count * labelWidth > AxesWidthWithin(left + roomOnRight);
        var roomForLabels = LineHeight;
        if (mustSlant)
        {
            var (sine, cosine) = Math.SinCos(double.DegreesToRadians(Axes.Slant));
            roomForLabels += (int)(labelWidth * sine);
            left = Math.Max(left, (int)(labelWidth * cosine));
            x = x.Thinned(mostTicks: (int)(AxesWidthWithin(left + roomOnRight) * sine / FontSize));
        }

        var width = left + AxesWidthWithin(left + roomOnRight) + roomOnRight;
        var top = IsColumn ? SmallGap : RoomForTitle;
        var bottom = top + Math.Max(IsColumn ? ColumnPlotHeight : PagePlotHeight, (int)TextWidth.Of(y.Title, FontSize));
        return new Plot(x with { HasSlantedLabels = mustSlant }, y, width, bottom + roomForLabels + RoomForAxisTitle)
        {
            Left = left,
            Top = top,
            Right = width - roomOnRight,
            Bottom = bottom,
        };
    }

    /// <param name="margins">On the left and on the right of the axes together.</param>
    private int AxesWidthWithin(int margins)
    {
        if (IsColumn)
            return Math.Max(ColumnWidth - margins, ColumnWidth / 2);

        var titleWidth = (int)TextWidth.Of(Title!, TitleFontSize) + 2 * Gap;
        return Math.Max(Math.Max(PageWidth, titleWidth) - margins, LeastPagePlotWidth);
    }
}
