namespace Simulator.Planning.Tests;

public class LengthLimitTests
{
    /// <summary>In doubles, the two spans add up to a little more than 0.3 km.</summary>
    private static readonly Network Line = Given.Network("A-B:0.1 B-C:0.2", wavelengths: 8);

    public static TheoryData<Objective> Objectives => [.. Enum.GetValues<Objective>()];

    [Theory]
    [MemberData(nameof(Objectives))]
    public void Every_objective_carries_a_demand_whose_route_is_within_a_millimetre_of_its_limit(Objective objective)
    {
        var demand = Given.Demand("x", "A C", "08:00 10:00");
        Demand[] demands = [demand with { MaxKm = 0.3 - 5e-7 }, demand with { Id = "y", MaxKm = 0.3 - 5e-6 }];

        var solution = Planner.Solve(Line, demands, new PlanningOptions { Objective = objective });

        Assert.Equal("x", Assert.Single(solution.Circuits).Demand.Id);
        Assert.Equal(Reason.TooFar, Assert.Single(solution.Rejections).Refusal.Reason);
    }
}
