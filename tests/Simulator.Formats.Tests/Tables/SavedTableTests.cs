using System.Text;

namespace Simulator.Formats.Tests;

/// <summary>One table, as people save it.</summary>
public class SavedTableTests
{
    private const string Clean = """
        id,source,destination,lightpaths,setUp,tearDown
        d1,Köln,B,2,2030-01-07T08:00:00Z,2030-01-07T14:00:00Z
        d2,B,Köln,1,2030-01-07T09:30:00Z,2030-01-07T10:00:00Z
        """;

    private static readonly Demand[] Expected =
    [
        new("d1", "Köln", "B", 2, Given.Window("08:00 14:00")),
        new("d2", "B", "Köln", 1, Given.Window("09:30 10:00")),
    ];

    [Theory]
    [InlineData(";", "\r\n")]
    [InlineData("\t", "\r")]
    [InlineData(" | ", "\n")]
    [InlineData(" , ", ",,\n,,,\n\n")]
    [InlineData("   ", "\n")]
    public void Any_separator_and_line_end_give_the_same_demands(string separator, string lineEnd) =>
        Assert.Equal(Expected, new Reading().Demands(Clean.Replace(",", separator).Replace("\n", lineEnd)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void Any_usual_encoding_gives_the_same_demands(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var mark = marked ? encoding.GetPreamble() : [];

        Assert.Equal(Expected, new Reading().Demands([.. mark, .. encoding.GetBytes(Clean)]));
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        var encoding = Encodings.Named("windows-1250")!;
        var table = encoding.GetBytes("source,destination\nŁódź,B");

        Assert.Equal("Łódź", new Reading(new() { Encoding = encoding }).Demands(table)[0].Source);
    }

    [Theory]
    [InlineData("ID, Source ,DESTINATION,Light paths,Set-up,tear_down")]
    [InlineData("Demand,From,To,Wavelengths,Start time (UTC),End time (UTC)")]
    [InlineData("name,src,dst,count,from,to")]
    [InlineData("\"id\", \"origin\", \"target\", \"n\", \"begin\", \"finish\"")]
    public void Headers_may_be_spelt_in_the_usual_ways(string header) =>
        Assert.Equal(Expected, new Reading().Demands(header + Clean[Clean.IndexOf('\n')..]));

    [Fact]
    public void A_title_comments_totals_and_extra_columns_are_passed_over_with_a_note()
    {
        var reading = new Reading();

        var demands = reading.Demands("""
            Bookings, week 2

            id;source;destination;lightpaths;setUp;tearDown;remark
            d1;Köln;B;2;2030-01-07T08:00:00Z;2030-01-07T14:00:00Z;a 19" rack
            # from the other office
            id;source;destination;lightpaths;setUp;tearDown;remark
            d2;B;Köln;1;2030-01-07T09:30:00Z;2030-01-07T10:00:00Z;"two; or
            three lines"
            Total;;;3;;;
            """);

        Assert.Equal(Expected, demands);
        Assert.Equal("""
            file: skipped what stands above the header: line 1.
            file: ignored columns: 'remark'. --tags NAME,… keeps columns as tags.
            file: skipped a comment: line 5.
            file: skipped a repeated header: line 6.
            file: skipped a row of totals: line 9.
            """, reading.Notes);
    }

    [Fact]
    public void A_demand_may_be_called_Total_or_start_with_a_hash()
    {
        var demands = new Reading().Demands("id,source,destination,protection\nTotal,1,2,\n#2,A,B,");

        Assert.Equal(["Total", "#2"], demands.Select(demand => demand.Id));
    }

    [Fact]
    public void The_day_may_have_a_column_of_its_own() => Assert.Equal(Expected, new Reading().Demands("""
        id,source,destination,lightpaths,date,start,end
        d1,Köln,B,2,7 Jan 2030,8:00,2:00 PM
        d2,B,Köln,1,7 Jan 2030,9:30,10:00
        """));

    [Fact]
    public void Gzip_is_unpacked() => Assert.Equal(Expected, new Reading().Demands(Reading.Gzip(Reading.Bytes(Clean))));

    [Fact]
    public void Gzip_files_that_were_joined_are_one_table()
    {
        var first = Reading.Gzip(Reading.Bytes(Clean[..70]));
        var second = Reading.Gzip(Reading.Bytes(Clean[70..]));

        Assert.Equal(Expected, new Reading().Demands([.. first, .. second]));
    }

    [Fact]
    public void A_workbook_gives_the_sheet_that_holds_demands()
    {
        var day = new DateTime(2030, 1, 7);
        object?[][] week =
        [
            ["Week 2"],
            [],
            [null, "ID", "From", "To", "Gbit/s", "Start", "Duration"],
            [null, "d1", "Köln", "B", 100.125, day.AddHours(8), TimeSpan.FromHours(6)],
            [null, "d2", "B", "Köln", "2,5", day.AddHours(9.5), TimeSpan.FromMinutes(30)],
        ];
        var workbook = Xlsx.Of(("Read me", [["Our bookings"]]), ("Week", week));

        Assert.Equal(
            [Expected[0] with { Gbps = 100.125 }, Expected[1] with { Gbps = 2.5 }],
            new Reading().Demands(workbook));
    }

    [Fact]
    public void A_length_in_a_sheet_loses_no_second_to_rounding()
    {
        var length = TimeSpan.FromHours(26);
        var workbook = Xlsx.OfRows(
            ["source", "destination", "start", "duration"],
            ["A", "B", new DateTime(2030, 1, 7), length]);

        Assert.Equal(length, Assert.Single(new Reading().Demands(workbook)).Window.Duration);
    }

    [Fact]
    public void Of_two_sheets_with_demands_one_must_be_named()
    {
        var workbook = Xlsx.Of(
            ("May", [["source", "destination"], ["A", "B"]]),
            ("June", [["source", "destination"], [1, 2]]));

        var refusal = new Reading().Refusal(workbook);

        Assert.Contains("'May' and 'June' each hold such a table; choose one with --sheet", refusal.Message);
        Assert.Equal("1", Assert.Single(new Reading(new() { Sheet = "june" }).Demands(workbook)).Source);
    }
}
