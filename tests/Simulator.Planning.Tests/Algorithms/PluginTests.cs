using Simulator.Planning.Algorithms;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class PluginTests
{
    private static readonly Network Line = Given.Network("A-B B-C", wavelengths: 2);
    private static readonly Demand[] Demands =
        [Given.Demand("x", "A B", "08:00 10:00"), Given.Demand("y", "A B", "09:00 11:00")];

    private static readonly Dictionary<string, Func<Demand, Circuit?>> Mistakes = new()
    {
        ["on wavelength 0"] = demand => new Circuit(demand, Given.Way(Line, demand, "A-B", 0)),
        ["does not lead from"] = demand =>
            new Circuit(demand, Given.Way(Line, demand, "A-B B-C", demand.Id == "x" ? 0 : 1)),
        ["'y' is not answered"] = demand =>
            demand.Id == "x" ? new Circuit(demand, Given.Way(Line, demand, "A-B", 0)) : null,
        ["failed: no luck"] = _ => throw new FormatException("no luck"),
    };

    public static TheoryData<string> Faults => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_mistake_in_a_users_algorithm_is_caught_and_named(string fault)
    {
        var (problem, _) = Problem.Offline(Line, Demands, new PlanningOptions());

        var failure = Assert.Throws<InvalidOperationException>(
            () => CheckedRun.Solve(new Plugin(new Careless(Mistakes[fault])), problem, new SearchControl()));

        Assert.Contains("'careless'", failure.Message);
        Assert.Contains(fault, failure.Message);
    }

    private sealed class Careless(Func<Demand, Circuit?> place) : IAlgorithm
    {
        public string Name => "careless";

        public IReadOnlyCollection<Objective> Objectives => [Objective.Channels];

        public Solution Solve(Problem problem, SearchControl control) =>
            new([.. problem.Demands.Select(place).OfType<Circuit>()], []);
    }
}
