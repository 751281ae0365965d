namespace Simulator.Formats.Tests;

public class TypedTimeTests
{
    private static readonly Instant Now = Instant.Parse("2030-01-06T12:00:00Z");

    [Theory]
    [InlineData("now", "2030-01-06T12:00:00Z")]
    [InlineData(" NOW ", "2030-01-06T12:00:00Z")]
    [InlineData("+2h", "2030-01-06T14:00:00Z")]
    [InlineData("now + 90 min", "2030-01-06T13:30:00Z")]
    [InlineData("+1d 6h", "2030-01-07T18:00:00Z")]
    [InlineData("-30m", "2030-01-06T11:30:00Z")]
    [InlineData("2030-01-07", "2030-01-07T00:00:00Z")]
    [InlineData("2030-01-07 8:00", "2030-01-07T08:00:00Z")]
    [InlineData("2030-01-07 08:00 (UTC)", "2030-01-07T08:00:00Z")]
    [InlineData("2030-01-07 9:00 +01:00", "2030-01-07T08:00:00Z")]
    [InlineData("2030-01-07T03:00:00.25-05:00", "2030-01-07T08:00:00.250Z")]
    [InlineData("Mon 7 Jan 2030 08:00 UTC", "2030-01-07T08:00:00Z")]
    [InlineData("17/01/2030 8:00", "2030-01-17T08:00:00Z")]
    public void A_time_is_read_as_people_type_it(string typed, string meant) =>
        Assert.Equal(meant, TypedTime.Parse(typed)?.At(Now).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("+2")]
    [InlineData("2h")]
    [InlineData("nowhere")]
    [InlineData("now 2030-01-07")]
    [InlineData("2030-02-30 08:00")]
    [InlineData("2030-01-07 25:00")]
    [InlineData("03/04/2030 08:00")]
    public void What_is_no_time_or_could_be_two_is_refused(string typed) => Assert.Null(TypedTime.Parse(typed));

    [Fact]
    public void Each_example_is_a_time() =>
        Assert.All(
            TypedTime.Examples.Split([",", " or "], StringSplitOptions.None),
            each => Assert.NotNull(TypedTime.Parse(each)));

    [Theory]
    [InlineData("2030-01-07T08:00:00Z", "2030-01-07 08:00")]
    [InlineData("2030-01-07T08:00:30Z", "2030-01-07 08:00:30")]
    [InlineData("2030-01-07T08:00:00.120Z", "2030-01-07 08:00:00.12")]
    public void An_instant_is_spelt_without_loss(string instant, string spelt)
    {
        Assert.Equal(spelt, TypedTime.Spell(Instant.Parse(instant)));
        Assert.Equal(instant, TypedTime.Parse(spelt)?.At(Now).ToString());
    }
}
