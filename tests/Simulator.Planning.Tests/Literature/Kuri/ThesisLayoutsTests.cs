using Simulator.Planning.Literature;

namespace Simulator.Planning.Tests;

public class ThesisLayoutsTests
{
    [Fact]
    public void The_path_of_six_nodes_has_the_three_layouts_of_appendix_C()
    {
        Assert.Equal([[5], [3, 2], [2, 3]], ThesisLayouts.Of(5));
        Assert.Equal([[1]], ThesisLayouts.Of(1));
    }
}
