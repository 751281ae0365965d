using Simulator.Planning.Core;

namespace Simulator.Planning.Tests;

public class PortableMathTests
{
    [Theory]
    [InlineData(1e-200)]
    [InlineData(0.7071)]
    [InlineData(1)]
    [InlineData(1.4143)]
    [InlineData(3e80)]
    public void The_portable_functions_are_close_to_the_platforms(double value)
    {
        Assert.Equal(Math.Log(value), PortableMath.Log(value), 4e-8);
        Assert.Equal(1, PortableMath.Exp(Math.Log(value)) / value, 1e-12);
    }
}
