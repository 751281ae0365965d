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
    [InlineData(0, 0)]
    [InlineData(0.01, 2)]
    public void A_logarithmic_scale_leaves_out_points_at_zero(double second, int markers)
    {
        var curve = new Curve("blocked", 0, [CurvePoint.Exactly(1, 0), new(2, second, Low: 0, High: 0.02)]);

        var svg = Drawn(new CurveChart("", "", "", [curve]) { IsLogarithmic = true });

        Assert.Equal(markers, WithClass(svg, "marker").Count());
        Assert.DoesNotMatch("NaN|Infinity|∞", svg.ToString());
    }

    [Fact]
    public void A_figure_grows_to_hold_a_long_legend()
    {
        Curve[] curves = [.. Enumerable.Range(0, 40).Select(colour => Rising with { Colour = colour })];

        var svg = Drawn(new CurveChart("", "", "", curves));

        var lastRow = WithClass(svg, "legend").Last().Attribute("transform")!.Value;
        var lastRowTop = int.Parse(lastRow.Split(',', ')')[1], CultureInfo.InvariantCulture);
        Assert.InRange(lastRowTop, 0, (int)svg.Attribute("height")! - CurveLayout.LegendRowHeight);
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
