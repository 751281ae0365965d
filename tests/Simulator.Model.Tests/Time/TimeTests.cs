namespace Simulator.Model.Tests;

public class TimeTests
{
    [Theory]
    [InlineData("2030-01-07T08:00:00Z", "2030-01-07T08:00:00Z")]
    [InlineData("2030-01-07T09:00+01:00", "2030-01-07T08:00:00Z")]
    [InlineData("2030-01-07T08:00:00.250Z", "2030-01-07T08:00:00.250Z")]
    [InlineData("2030-01-07T08:00:00.123456789Z", "2030-01-07T08:00:00.123Z")]
    public void An_instant_is_written_in_UTC_with_milliseconds_only_where_it_has_some(string read, string written) =>
        Assert.Equal(written, Instant.Parse(read).ToString());

    [Theory]
    [InlineData("2030-01-07T08:00:00")]
    [InlineData("2030-01-07")]
    [InlineData("2030-02-30T08:00:00Z")]
    [InlineData("")]
    public void A_text_that_names_no_one_instant_is_refused(string text) => Assert.False(Instant.TryParse(text, out _));

    [Fact]
    public void Windows_that_meet_do_not_overlap()
    {
        Assert.False(Given.Window("08:00 10:00").Overlaps(Given.Window("10:00 12:00")));
        Assert.True(Given.Window("08:00 10:01").Overlaps(Given.Window("10:00 12:00")));
    }

    [Fact]
    public void A_window_cannot_be_empty() => Assert.Throws<ArgumentException>(() => Given.Window("08:00 08:00"));
}
