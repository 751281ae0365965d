namespace Simulator.Studies.Tests;

public class BlockingCurvesTests
{
    [Theory]
    [InlineData(0, "no notice")]
    [InlineData(1, "1 s ahead")]
    [InlineData(90, "1.5 min ahead")]
    [InlineData(5400, "1.5 h ahead")]
    public void A_lead_time_is_told_in_a_unit_that_shows_it(int seconds, string words) =>
        Assert.Equal(words, BlockingCurves.DescribeLead(TimeSpan.FromSeconds(seconds)));
}
