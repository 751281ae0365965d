namespace Simulator.Formats.Tests;

public class DemandTableTests
{
    [Theory]
    [InlineData("Gbit/s", "200", 2)]
    [InlineData("gbps", "200,5", 3)]
    [InlineData("rate", "400G", 4)]
    [InlineData("Bandwidth (Mbit/s)", "1 000 000", 10)]
    [InlineData("rate_mbps", "1.000.000,5", 11)]
    [InlineData("traffic [Tb/s]", "0.3", 3)]
    public void A_rate_is_rounded_up_to_lightpaths(string header, string rate, int lightpaths) =>
        Assert.Equal(lightpaths, new Reading().Demands($"source;destination;{header}\nA;B;{rate}")[0].Lightpaths);

    [Fact]
    public void Bytes_are_not_taken_for_bits()
    {
        var refusal = new Reading().Refusal("source,destination,rate (GB/s)\nA,B,1");

        Assert.Contains("the unit 'GB/s' is not known", refusal.Message);
    }

    [Fact]
    public void A_number_that_could_be_two_goes_by_the_others_or_by_the_option()
    {
        const string Table = "source;destination;gbps\nA;B;1,200";

        Assert.Contains("--decimal comma", new Reading().Refusal(Table).Message);
        Assert.Equal(1, new Reading().Demands(Table + "\nA;C;2,5")[0].Lightpaths);
        Assert.Equal(12, new Reading().Demands(Table + "\nA;C;2.5")[0].Lightpaths);
        Assert.Equal(12, new Reading(new() { DecimalMark = DecimalMark.Point }).Demands(Table)[0].Lightpaths);
    }

    [Fact]
    public void Booking_terms_are_columns()
    {
        var rows = new Reading().Rows("""
            id,source,destination,setUp,tearDown,duration,duplex,maxKm,avoid,pinned,protection,repeat,timeZone,until,tags
            fixed,A,B,2030-01-07T08:00Z,2030-01-07T10:00Z,2h,yes,900,C; A-D,TRUE,Shared,,,,"{""cost centre"":7}"
            sliding,A,B,2030-01-07T08:00Z,2030-01-07T20:00Z,2h,,,,,,,,,
            daily,A,B,,,1h,,,,,,0 8 * * 1-5,Europe/Paris,2030-02-01 00:00,
            """);

        var terms = Given.Demand("fixed", "A B", "08:00 10:00", protection: Protection.Shared) with
        {
            Duplex = true,
            MaxKm = 900,
            Avoid = ["C", "A-D"],
            Pinned = true,
        };
        Assert.Equal(new DemandRow(terms) { Line = 2, Tags = """{"cost centre":7}""" }, rows[0]);
        Assert.Equal((Given.Window("08:00 20:00"), TimeSpan.FromHours(2)), (rows[1].Demand.Window, rows[1].Duration));
        var midnightInParis = Instant.Parse("2030-01-31T23:00:00Z");
        Assert.Equal(new RepeatTerms("0 8 * * 1-5", "Europe/Paris", midnightInParis), rows[2].Repeat);
        Assert.Equal(rows, new Reading().Rows(Reading.Written(stream => DemandFile.Write(rows, stream))));
    }

    [Fact]
    public void Steering_terms_are_columns_and_wavelengths_stays_a_count()
    {
        var rows = new Reading().Rows("""
            id,source,destination,setUp,tearDown,wavelengths,route,onWavelengths,via,diverseFrom,maxStretch,revert
            x,A,B,2030-01-07T08:00Z,2030-01-07T10:00Z,3,A-D;D-C;C-B,7;0-1,D;C,y,1.5,yes
            """);

        var expected = Given.Demand("x", "A B", "08:00 10:00", lightpaths: 3) with
        {
            Protection = null,
            Route = ["A-D", "D-C", "C-B"],
            Wavelengths = [0, 1, 7],
            Via = ["D", "C"],
            DiverseFrom = ["y"],
            MaxStretch = 1.5,
            Revert = true,
        };
        Assert.Equal(expected, Assert.Single(rows).Demand);
        Assert.Equal(rows, new Reading().Rows(Reading.Written(stream => DemandFile.Write(rows, stream))));
    }

    [Theory]
    [InlineData("red")]
    [InlineData("3-1")]
    [InlineData("-1")]
    [InlineData("0-99999999")]
    public void Stated_wavelengths_that_are_no_list_are_refused_with_their_column(string cell)
    {
        var refusal = new Reading().Refusal($"source,destination,route,onWavelengths\nA,B,A-B,{cell}");

        Assert.Contains("onWavelengths", refusal.Message);
        Assert.Contains("a list of wavelengths", refusal.Message);
    }

    [Fact]
    public void A_table_without_times_is_a_static_set() =>
        Assert.True(Assert.Single(new Reading().Rows("source,destination,lightpaths\nA,B,3")).IsStatic);

    [Fact]
    public void A_row_of_data_is_not_taken_for_the_header() =>
        Assert.Contains("lacks a header", new Reading().Refusal("d1,A,B,1\nd2,A,C,2").Message);

    [Fact]
    public void Times_under_unknown_headers_do_not_make_a_static_set()
    {
        var refusal = new Reading().Refusal("source,destination,Beginn,Schluss\nA,B,7.1.2030 8:00,7.1.2030 9:00");

        Assert.Contains("'Beginn' and 'Schluss' hold times", refusal.Message);
    }

    [Fact]
    public void A_misspelt_header_is_not_taken_for_an_extra_column()
    {
        var refusal = new Reading().Refusal("source,destination,protecton\nA,B,shared");

        Assert.Contains("'protecton': this looks like a misspelt 'protection'", refusal.Message);
    }

    [Fact]
    public void Faults_come_together_each_with_its_line_column_and_value()
    {
        var refusal = new Reading().Refusal("""
            id,source,destination,lightpaths,setUp,tearDown
            d1,A,B,two,2030-01-07T08:00Z,2030-01-07T09:00Z

            d1,A,B,1,2030-01-07T09:00Z,2030-01-07T08:00Z
            d3,A,A,1.5,,2030-01-07T09:00Z
            d4,A,Washington, DC,1,2030-01-07T08:00Z,2030-01-07T09:00Z
            """);

        Assert.Equal("""
            file, line 2, lightpaths 'two': this is not a number.
            file, line 4, id 'd1': line 2 has this id too.
            file, line 4, tearDown '2030-01-07T08:00Z': this must come after the set-up, 2030-01-07T09:00:00Z.
            file, line 5, destination 'A': this is the source too.
            file, line 5, lightpaths '1.5': this must be a whole number.
            file, line 5, setUp '': a value is needed here.
            file, line 6, column 7 '2030-01-07T09:00Z': the header has only 6 columns; a cell that holds the separator needs quotes.
            """, refusal.Message);
    }

    [Fact]
    public void The_same_fault_on_many_lines_is_said_once()
    {
        var badRows = string.Concat(Enumerable.Repeat("\nA,B,two", 50));

        var refusal = new Reading().Refusal("source,destination,lightpaths" + badRows + "\nA,A,1");

        Assert.Equal("""
            file, line 2, lightpaths 'two': this is not a number. This comes 49 more times, on lines 3, 4, 5, 6, 7 and 44 more.
            file, line 52, destination 'A': this is the source too.
            """, refusal.Message);
    }

    [Fact]
    public void Reading_stops_at_twenty_different_faults()
    {
        var twice = Enumerable.Range(0, 50).Select(id => $"\n{id},A,B\n{id},A,B");

        var refusal = new Reading().Refusal("id,source,destination" + string.Concat(twice));

        Assert.Equal(
            Enumerable.Range(1, 20).Select(pair => (int?)(2 * pair + 1)),
            refusal.Faults.Select(fault => fault.Line));
    }

    [Theory]
    [InlineData("A,B,\"urgent\nA,C,\nA,D,")]
    [InlineData("A,B,\"urgent\nA,C,\"later\"\nA,D,")]
    public void A_quote_that_is_left_open_swallows_no_rows(string rows)
    {
        var refusal = new Reading().Refusal("source,destination,remark\n" + rows);

        Assert.Equal("file, line 2: a quote opens here and is not closed.", refusal.Message);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-1", "'-1")]
    [InlineData("'=1", "''=1")]
    [InlineData("'tis", "'tis")]
    [InlineData("a;=1", "\"a;=1\"")]
    public void An_id_stays_text_in_a_spreadsheet(string id, string cell)
    {
        var written = TableOf(new Demand(id, "A", "B", 1, Window.Always));

        Assert.Equal($"id,source,destination,lightpaths\n{cell},A,B,1\n", written);
    }

    [Fact]
    public void Any_text_reads_back_the_same()
    {
        var random = new Random(1);
        string Text() => new(random.GetItems<char>("=+-@'\" ,;|\\\t\r\n#{aé1", random.Next(1, 6)));

        for (var round = 0; round < 500; round++)
        {
            var demand = Given.Demand(Text(), "A B", "08:00 09:00") with { Source = Text(), Avoid = [Text(), Text()] };

            Assert.Equal([demand], new Reading().Demands(TableOf(demand)));
        }
    }

    private static string TableOf(Demand demand) =>
        Reading.WrittenText(stream => DemandFile.Write([new DemandRow(demand)], stream));
}
