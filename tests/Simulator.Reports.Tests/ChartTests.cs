using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Simulator.Reports.Tests;

public class ChartTests
{
    private const string Html = "</text><script>alert('&')</script>";

    private static readonly Curve Rising = new("rising", 0, [new(1, 2, Low: 1, High: 3), CurvePoint.Exactly(2, 5)]);

    [Fact]
    public void A_peak_narrower_than_a_pixel_is_still_drawn()
    {
        var plot = new Plot(Axis.UpTo("x", 1e6), Axis.UpTo("y", 10), Width: 500, Height: 200);
        var spike = new StepSeries("spike", SeriesStyle.Main, [new(0, 1), new(500_000, 10), new(500_001, 1)]);

        Assert.Contains($"V{plot.Top}V", spike.PathOn(plot));
    }

    [Fact]
    public void Each_point_has_a_marker_and_each_interval_a_bar()
    {
        var svg = Drawn(new CurveChart("", "", "", [Rising]));

        // The legend has one more marker.
        Assert.Equal(3, WithClass(svg, "marker").Count());
        Assert.Single(WithClass(svg, "interval"));
    }

    [Fact]
    public void Every_text_in_a_figure_stays_text()
    {
        var chart = new CurveChart(Html, Html, Html, [Rising with { Name = Html }]) { Categories = [Html] };

        var elements = Drawn(chart).Descendants().ToList();

        Assert.Equal(5, elements.Count(element => element.Name.LocalName == "text" && element.Value == Html));
        Assert.DoesNotContain(elements, element => element.Name.LocalName == "script");
    }

    [Fact]
    public void A_character_that_XML_cannot_hold_is_replaced()
    {
        var svg = Drawn(new CurveChart("bell\a", "", "", [Rising]));

        Assert.Equal("bell\uFFFD", Assert.Single(WithClass(svg, "title")).Value);
    }

    [Theory]
    [InlineData(0, 3, false)]
    [InlineData(0.01, 2, true)]
    public void A_logarithmic_scale_owns_up_to_the_points_that_it_leaves_out_and_never_leaves_out_all(
        double second, int markers, bool leavesOut)
    {
        var curve = new Curve("blocked", 0, [CurvePoint.Exactly(1, 0), new(2, second, Low: 0, High: 0.02)]);

        var svg = Drawn(new CurveChart("", "", "", [curve]) { HasLogarithmicY = true });

        Assert.Equal(markers, WithClass(svg, "marker").Count());
        Assert.Equal(leavesOut, svg.Value.Contains("Not shown: 1 point at 0 or below"));
        Assert.DoesNotMatch("NaN|Infinity|∞", svg.ToString());
    }

    [Fact]
    public void On_a_logarithmic_scale_an_interval_that_reaches_zero_runs_down_to_the_axis()
    {
        var curve = new Curve("", 0, [CurvePoint.Exactly(1, 0.0001), new(2, 0.1, Low: 0, High: 0.3)]);
        var chart = new CurveChart("", "", "", [curve]) { HasLogarithmicY = true };

        var bar = Assert.Single(WithClass(Drawn(chart), "interval"));

        Assert.Contains($",{new CurveLayout(chart).Plot.Bottom}V", bar.Attribute("d")!.Value);
    }

    [Fact]
    public void A_column_wraps_long_names_and_names_only_the_categories_that_it_has_room_for()
    {
        var name = string.Join(' ', Enumerable.Repeat("a wordy name", 10));
        var chart = new CurveChart("", "", "", [Rising with { Name = name }])
        {
            Size = PlotSize.Column,
            Categories = [.. Enumerable.Range(0, 29).Select(place => $"{place} {name}")],
        };

        var layout = new CurveLayout(chart);

        Assert.Equal(3.5 * 96, layout.Plot.Width);
        Assert.Equal(name, string.Join(' ', layout.Legend[0].Lines));
        Assert.All(layout.Legend[0].Lines, line => Assert.InRange(line.Length, 1, 55));
        Assert.InRange(layout.Plot.X.Ticks.Count, 5, 15);
    }

    [Fact]
    public void On_logarithmic_scales_equal_ratios_lie_equally_far_apart()
    {
        var curve =
            new Curve("", 0, [.. new[] { 0, 1, 10, 100 }.Select(value => CurvePoint.Exactly(value, 3 * value))]);

        var chart = new CurveChart("", "", "", [curve]) { HasLogarithmicX = true, HasLogarithmicY = true };
        var layout = new CurveLayout(chart);

        var plot = layout.Plot;
        Assert.Equal(3, layout.Curves[0].Points.Count);
        Assert.Equal(plot.PixelX(10) - plot.PixelX(1), plot.PixelX(100) - plot.PixelX(10), precision: 6);
        Assert.Equal(plot.PixelY(30) - plot.PixelY(3), plot.PixelY(300) - plot.PixelY(30), precision: 6);
    }

    [Fact]
    public void No_two_curves_differ_by_their_colour_alone()
    {
        Curve[] curves = [.. Enumerable.Range(0, 40).Select(colour => Rising with { Colour = colour })];

        var legend = WithClass(Drawn(new CurveChart("", "", "", curves)), "legend");

        var inGrey = legend.Select(entry => string.Concat(entry.Elements().Select(each => each.ToString())));
        Assert.Equal(curves.Length, inGrey.Distinct().Count());
    }

    [Fact]
    public void A_figure_for_a_column_keeps_its_width_and_has_its_legend_below_the_axes()
    {
        Curve[] curves =
        [
            .. from colour in Enumerable.Range(0, 6)
               from style in new[] { CurveStyle.Measured, CurveStyle.Cited }
               select Rising with { Colour = colour, Style = style },
        ];
        var chart = new CurveChart("Title", "x", "y", curves)
        {
            Size = PlotSize.Column,
            Source = "Chang",
            Options = "count=3",
        };

        var svg = Drawn(chart);

        var layout = new CurveLayout(chart);
        Assert.Equal(3.5 * 96, (int)svg.Attribute("width")!);
        Assert.Empty(WithClass(svg, "title"));
        Assert.Equal(
            [.. Enumerable.Repeat("rising", 6), "Hollow: Chang"],
            layout.Legend.Select(entry => entry.Lines[0]));
        Assert.All(
            layout.Legend,
            entry => Assert.True(entry.Top >= layout.Plot.Height && entry.Bottom <= layout.Height));
        Assert.Matches(@"^Title\. Made by sldsim \d.* count=3$", svg.Elements().First().Value);
    }

    [Fact]
    public void A_figure_grows_to_hold_a_long_legend()
    {
        Curve[] curves = [.. Enumerable.Range(0, 40).Select(colour => Rising with { Colour = colour })];

        var svg = Drawn(new CurveChart("", "", "", curves));

        var lastRow = WithClass(svg, "legend").Last().Attribute("transform")!.Value;
        var lastRowTop = int.Parse(lastRow.Split(',', ')')[1], CultureInfo.InvariantCulture);
        Assert.InRange(lastRowTop, 0, (int)svg.Attribute("height")! - CurveLegend.RowHeight);
    }

    [Fact]
    public void Every_text_in_a_report_stays_text()
    {
        var image = new ReportImage($"\">{Html}", new CurveChart("", "", "", [Rising]).ToSvg());
        var table = new ReportTable(Html, Html, Headers: [Html, Html], Rows: [[Html, Html]], [image]);
        var report = new TableReport(Html, [Html], [new ReportSection(Html, Html, Html, [table])])
        {
            Warning = new ReportWarning(Html, [Html]),
        };
        using var file = new MemoryStream();

        report.Write(file);

        var page = Encoding.UTF8.GetString(file.ToArray());
        Assert.DoesNotContain("<script", page);
        Assert.Contains("<h1>&lt;/text&gt;&lt;script&gt;", page);
    }

    private static XElement Drawn(CurveChart chart) => XElement.Load(new MemoryStream(chart.ToSvg()));

    private static IEnumerable<XElement> WithClass(XElement svg, string name) =>
        svg.Descendants().Where(element => (string?)element.Attribute("class") == name);
}
