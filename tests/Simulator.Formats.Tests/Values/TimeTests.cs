namespace Simulator.Formats.Tests;

public class TimeTests
{
    private static readonly ReadOptions Paris =
        new() { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Paris") };

    [Theory]
    [InlineData("2030-01-17 15:00")]
    [InlineData("2030-01-17t15:00:00.000000000z")]
    [InlineData("2030-01-17 16:00:00+01:00")]
    [InlineData("2030-01-17T09:30-0530")]
    [InlineData("2030-01-17 16:00 CET")]
    [InlineData("2030/1/17 15:00:00 UTC")]
    [InlineData("17.01.2030 15:00")]
    [InlineData("17/01/30 15:00")]
    [InlineData("1/17/2030 3:00:00 PM")]
    [InlineData("17-Jan-2030 15:00")]
    [InlineData("Thu, 17 Jan 2030 15:00:00 GMT")]
    [InlineData("January 17th, 2030 at 3 p.m.")]
    [InlineData("20300117T150000Z")]
    [InlineData("20300117-1500")]
    [InlineData("1894892400")]
    [InlineData("1894892400000")]
    [InlineData("47500.625")]
    public void The_usual_spellings_name_the_same_instant(string time) =>
        Assert.Equal("2030-01-17T15:00:00Z", Start(new Reading(), time));

    [Theory]
    [InlineData("2030-01-17 24:00", "2030-01-18T00:00:00Z")]
    [InlineData("2030-01-17 12:10 am", "2030-01-17T00:10:00Z")]
    [InlineData("2030-01-17", "2030-01-17T00:00:00Z")]
    [InlineData("03.04.2030", "2030-04-03T00:00:00Z")]
    [InlineData("04/04/2030", "2030-04-04T00:00:00Z")]
    [InlineData("2030-01-17 08:00:01,25", "2030-01-17T08:00:01.250Z")]
    public void Edges_of_the_day_are_read_as_meant(string time, string instant) =>
        Assert.Equal(instant, Start(new Reading(), time));

    [Theory]
    [InlineData("2030-02-30 08:00")]
    [InlineData("2030-01-17 25:00")]
    [InlineData("2030-01-17 08:00 CST")]
    [InlineData("08:00")]
    [InlineData("480")]
    [InlineData("1.89E+09")]
    public void What_names_no_one_instant_is_refused(string time) =>
        Assert.Equal(time, Assert.Single(new Reading().Refusal(Table(time)).Faults).Value);

    [Fact]
    public void The_quick_way_through_digits_agrees_with_the_patterns()
    {
        const string Replacements = "0123469-/.: TZ";
        var random = new Random(1);
        var readable = 0;
        string[] shapes = ["2030-01-17T08:00:59.125Z", "2030/1/7 8:05", "17.01.2030 23:59:00", "1/2/2030 00:00Z"];
        for (var round = 0; round < 5000; round++)
        {
            var letters = shapes[round % shapes.Length].ToList();
            letters[random.Next(letters.Count)] = Replacements[random.Next(Replacements.Length)];
            letters.RemoveRange(random.Next(letters.Count), random.Next(2));
            var text = string.Concat(letters);

            Assert.Equal(WrittenTime.ParseSpelt(text), WrittenTime.Parse(text));
            if (WrittenTime.Parse(text) is not null)
                readable++;
        }
        Assert.InRange(readable, 1000, 4000);
    }

    [Fact]
    public void A_date_that_could_be_two_names_the_option_that_settles_it()
    {
        const string Date = "03/04/2030";
        var dayFirst = new Reading(new() { DateOrder = DateOrder.DayFirst });
        var monthFirst = new Reading(new() { DateOrder = DateOrder.MonthFirst });

        Assert.Contains(
            $"line 2, setUp '{Date}': the day or the month could come first; say which with --date-order",
            new Reading().Refusal(Table(Date)).Message);
        Assert.Equal("2030-04-03T00:00:00Z", Start(dayFirst, Date));
        Assert.Equal("2030-03-04T00:00:00Z", Start(monthFirst, Date));
    }

    [Fact]
    public void A_later_row_settles_the_order_of_day_and_month() =>
        Assert.Equal("2030-04-03T00:00:00Z", Start(new Reading(), "03/04/2030", "13/04/2030"));

    [Fact]
    public void Both_orders_in_one_file_are_a_fault() =>
        Assert.Equal(3, Assert.Single(new Reading().Refusal(Table("13/04/2030", "04/13/2030")).Faults).Line);

    [Fact]
    public void Times_without_an_offset_are_UTC_with_a_note_or_in_the_zone_named()
    {
        var plain = new Reading();
        var zoned = new Reading(Paris);

        Assert.Equal("2030-07-01T08:00:00Z", Start(plain, "2030-07-01 08:00"));
        Assert.Equal("2030-07-01T06:00:00Z", Start(zoned, "2030-07-01 08:00"));
        Assert.Equal("2030-07-01T08:00:00Z", Start(zoned, "2030-07-01T08:00:00Z"));
        Assert.Contains("--time-zone", plain.Notes);
        Assert.DoesNotContain("--time-zone", zoned.Notes);
    }

    [Fact]
    public void A_time_that_the_clocks_skip_is_a_fault() =>
        Assert.Contains("skip this time", new Reading(Paris).Refusal(Table("2030-03-31 02:30")).Message);

    [Fact]
    public void A_trace_runs_twice_through_the_hour_that_the_clocks_repeat()
    {
        var layers = new Reading(Paris).Layers("""
            time,A>B
            2030-10-27 01:30,1
            2030-10-27 02:00,1
            2030-10-27 02:30,1
            2030-10-27 02:00,100001
            2030-10-27 02:30,100001
            """);

        Assert.Equal(["A>B 1 23:30 02:00", "A>B 1 01:00 02:00"], layers);
    }

    [Theory]
    [InlineData("duration", "PT1H30M")]
    [InlineData("duration", "1h30m")]
    [InlineData("duration", "1,5 hours")]
    [InlineData("duration", "1:30")]
    [InlineData("duration", "0 days 01:30:00")]
    [InlineData("Duration (min)", "90")]
    [InlineData("duration_s", "5400")]
    [InlineData("hours", "1.5")]
    public void A_duration_may_stand_for_the_end(string header, string length)
    {
        var demands = new Reading().Demands($"source;destination;start;{header}\nA;B;2030-01-07 08:00;{length}");

        Assert.Equal(Given.Window("08:00 09:30"), demands[0].Window);
    }

    [Theory]
    [InlineData("90", "needs a unit")]
    [InlineData("P1M", "not a length of time")]
    [InlineData("-2h", "not a length of time")]
    public void A_duration_of_no_one_length_is_refused(string length, string cause)
    {
        var refusal = new Reading().Refusal($"source,destination,start,duration\nA,B,2030-01-07 08:00,{length}");

        Assert.Contains(cause, refusal.Message);
    }

    private static string Table(params string[] setUps) =>
        "source;destination;setUp;duration" + string.Concat(setUps.Select(setUp => $"\nA;B;{setUp};1h"));

    private static string Start(Reading reading, params string[] setUps) =>
        reading.Demands(Table(setUps))[0].Window.Start.ToString();
}
