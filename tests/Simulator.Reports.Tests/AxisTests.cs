namespace Simulator.Reports.Tests;

public class AxisTests
{
    [Theory]
    [InlineData(0, "0 1")]
    [InlineData(3, "0 1 2 3")]
    [InlineData(47, "0 10 20 30 40 50")]
    [InlineData(7100, "0 2,000 4,000 6,000 8,000")]
    public void Counts_run_from_zero_to_a_round_number(double highest, string labels) =>
        Assert.Equal(labels, LabelsOf(Axis.UpTo("", highest)));

    [Fact]
    public void Values_that_are_all_alike_stand_in_the_middle() =>
        Assert.Equal(0.5, Axis.Around("", [250, 250]).Share(250), 9);

    [Fact]
    public void Whole_values_get_whole_ticks() => Assert.Equal("10 11 12", LabelsOf(Axis.Around("", [10, 12])));

    [Fact]
    public void Each_decade_of_a_logarithmic_scale_has_the_same_room()
    {
        var axis = Axis.Logarithmic("", [0.00002, 0.05]);

        Assert.Equal("0.00001 0.0001 0.001 0.01 0.1", LabelsOf(axis));
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], axis.Ticks.Select(tick => Math.Round(axis.Share(tick.At), 9)));
    }

    [Fact]
    public void Midnight_is_marked_with_its_date()
    {
        var axis = Axis.OfTime(Given.Time("15:00"), Given.Time("2030-01-08T09:00:00Z"));

        Assert.Equal(["16:00", "20:00", "8 Jan", "04:00", "08:00"], axis.Ticks.Select(tick => tick.Text));
    }

    private static string LabelsOf(Axis axis) => string.Join(' ', axis.Ticks.Select(tick => tick.Text));
}
