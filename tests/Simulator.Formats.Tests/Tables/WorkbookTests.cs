namespace Simulator.Formats.Tests;

public class WorkbookTests
{
    [Fact]
    public void The_amplifiers_and_joints_of_GNPy_are_within_spans()
    {
        var reading = new Reading();

        Assert.Equal(["A-B 135", "B-C 90"], reading.Spans(Xlsx.Of(Samples.GnpySheets)));
        Assert.Contains("sheet 'Nodes': ignored columns: 'Region'", reading.Notes);
        Assert.Contains("taken as 80 km", reading.Notes);
        Assert.Contains("are amplifiers, as in GNPy, and no nodes: 'M'", reading.Notes);
        Assert.Matches("not taken to share a risk.*'duct'", reading.Notes);
    }

    [Fact]
    public void The_same_workbook_gives_its_services()
    {
        var demands = new Reading().Demands(Xlsx.Of(Samples.GnpySheets));

        Assert.Equal(
            ["1 A C 3 via B apart ", "2 C B 1 via  apart 1"],
            demands.Select(each => $"{each.Id} {each.Source} {each.Destination} {each.Lightpaths} "
                + $"via {string.Concat(each.Via)} apart {string.Concat(each.DiverseFrom)}"));
    }

    [Fact]
    public void A_fault_names_its_sheet()
    {
        var sheets = Samples.GnpySheets;
        sheets[1].Rows[4][1] = "Nowhere";

        var refusal = Assert.Throws<InputException>(() => new Reading().Network(Xlsx.Of(sheets)));

        Assert.Equal(
            "file, sheet 'Links', line 5, Node Z 'Nowhere': the sheet Nodes has no such city.",
            refusal.Message);
    }

    [Theory]
    [InlineData("date1904='1'")]
    [InlineData("date1904=\"true\"")]
    public void Dates_may_count_from_1904(string setting)
    {
        const int DaysFrom1900To1904 = 1462;
        var stored = new DateTime(2030, 1, 7, 8, 0, 0).AddDays(-DaysFrom1900To1904);

        var workbook = Xlsx.With(setting, ("S", [["source", "destination", "start", "hours"], ["A", "B", stored, 2]]));

        Assert.Equal(Given.Time("08:00"), new Reading().Demands(workbook).Single().Window.Start);
    }

    [Fact]
    public void Every_ignored_column_is_named()
    {
        var reading = new Reading();

        reading.Demands(
            Xlsx.OfRows([null, "source", "destination", "p", "q", "r", "u", "v", "duct", null], [7, "A", "B"]));

        Assert.Contains("ignored columns: 'p', 'q', 'r', 'u', 'v', 'duct' and column 1.", reading.Notes);
    }
}
