using System.Text;

namespace Simulator.Daemon.Tests;

public sealed class CommandBodyTests
{
    [Theory]
    [InlineData("{\"type\":\"plan.optimize\"}", "plan.optimize")]
    [InlineData("\uFEFF{\r\n  \"type\": \"plan.optimize\"\r\n}\r\n", "plan.optimize")]
    [InlineData(
        "{\"type\":\"plan.optimize\"}\r\n\r\nnonsense\n {\"type\":\"plan.optimize\"}",
        "plan.optimize invalid plan.optimize")]
    [InlineData("{\n  \"type\": \"plan.optimize\",\n", "invalid")]
    [InlineData("[\n{\"type\":\"plan.optimize\"}\n]", "invalid")]
    [InlineData("", "invalid")]
    public void A_body_is_one_command_on_any_number_of_lines_or_a_command_on_each(string body, string types)
    {
        var commands = CommandBodies.Parse(Encoding.UTF8.GetBytes(body));

        Assert.Equal(types.Split(' '), commands.Select(command => command.Type));
    }
}
