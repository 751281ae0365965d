namespace Simulator.EndToEnd.Tests;

public sealed class ReleasedPlanTests
{
    public static TheoryData<string> Plans => ReleasedFiles.Names("plans", "*.json");

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_released_plan_is_valid_at_the_cost_that_it_states(string name)
    {
        var network = ReleasedFiles.PathOf("network.json");
        var demands = ReleasedFiles.PathOf("plans/demands.csv");
        var plan = ReleasedFiles.PathOf($"plans/{name}.json");

        using var verify = Executable.Run("verify", network, demands, plan, "--json").Succeed();

        var stated = JsonNode.Parse(File.ReadAllText(plan))!;
        var verdict = JsonNode.Parse(verify.Out)!;
        Assert.True((bool)verdict["valid"]!);
        Assert.Equal(stated["cost"]!.ToJsonString(), verdict["cost"]!.ToJsonString());
    }
}
