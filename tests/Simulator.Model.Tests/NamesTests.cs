namespace Simulator.Model.Tests;

public class NamesTests
{
    [Theory]
    [InlineData("Geneva-Paris", "Paris-Geneva")]
    [InlineData("Geneva-Zuric", "Geneva-Zurich")]
    public void A_span_whose_ends_are_swapped_is_nearer_than_another_from_the_same_node(string typed, string nearest) =>
        Assert.Equal(nearest, Names.Nearest(typed, ["Geneva-Zurich", "Paris-Geneva"]));
}
