namespace Simulator.Planning.Tests;

public class ShortRoutesTests
{
    private const int UsualSeeds = 4;

    private static readonly Dictionary<string, PlanningOptions> Cases = new()
    {
        ["channels"] = new(),
        ["shared"] = new() { Protection = Protection.Shared, Conversion = Conversion.Full },
        ["tight"] = new() { Wavelengths = 4, Conversion = Conversion.Full },
        ["tight, continuous"] = new() { Wavelengths = 4 },
        ["congestion"] = new() { Objective = Objective.Congestion },
        ["wavelengths"] = new() { Objective = Objective.Wavelengths },
        ["blocked"] = new() { Objective = Objective.Blocked, Wavelengths = 5 },
        ["ports"] = new() { Objective = Objective.Ports },
        ["switches"] = new() { Objective = Objective.Switches, Wavelengths = 8, BandSize = 2 },
    };

    public static TheoryData<string, int> Rounds =>
        [.. from name in Cases.Keys from seed in Seeds.Chosen(UsualSeeds) select (name, seed)];

    [Theory]
    [MemberData(nameof(Rounds))]
    public void No_demand_has_a_shorter_candidate_with_room_that_costs_no_more(string name, int seed)
    {
        var random = new Random(seed);
        var options = Cases[name] with { Effort = 0.01, Threads = 1 };
        var network = options.Apply(Given.RandomNetwork(random, nodes: 6, chords: 4));
        var demands = Given.RandomDemands(random, network, count: 24, mostLightpaths: 2, options.Protection);

        var solution = Planner.Solve(network, demands, options);

        var built = network.WithSwitches(solution.Switches);
        var measure = options.Objective == Objective.Blocked ? Objective.Channels : options.Objective;
        var candidates = Planner.OptionsIn(network, options);
        var needless =
            from circuit in solution.Circuits
            from option in candidates(circuit.Demand)
            where network.Km(option.Working) < network.Km(circuit.Working.Route)
            from shorter in OnAnyWavelengths(option.For(circuit.Demand), options, solution)
            let circuits = solution.Circuits.Select(each => each == circuit ? shorter : each)
            let moved = solution with { Circuits = [.. circuits] }
            where CostOf(moved) <= CostOf(solution) && !Audit.Faults(built, moved.Circuits, options).Any()
            select circuit.Demand.Id;
        Assert.Empty(needless);

        double? CostOf(Solution plan) => Costing.Of(network, plan, options).Of(measure);
    }

    [Fact]
    public void With_bands_a_demand_takes_the_shorter_of_two_routes_that_cost_the_same()
    {
        var network = Given.Network("A-B:50 B-D:50 A-C:10 C-D:10", wavelengths: 8);
        var options = new PlanningOptions { Objective = Objective.Ports, BandSize = 2, Effort = 0.05 };
        Demand[] demands =
        [
            Given.Demand("long", "A D", "08:00 09:00") with { Avoid = ["C"] },
            Given.Demand("short", "A D", "08:00 09:00") with { Avoid = ["B"] },
            .. Enumerable.Range(10, 8).Select(hour => Given.Demand($"d{hour}", "A D", $"{hour}:00 {hour}:30")),
        ];

        var solution = Planner.Solve(network, demands, options);

        Assert.All(solution.Circuits.Skip(1), circuit => Assert.Equal(20, network.Km(circuit.Working.Route)));
    }

    /// <summary>Without conversion, on every set of one or two wavelengths up to a few above the plan's.</summary>
    private static IEnumerable<Circuit> OnAnyWavelengths(Circuit circuit, PlanningOptions options, Solution solution)
    {
        if (options.Conversion == Conversion.Full)
            return [circuit];

        var lightpaths = circuit.Demand.Lightpaths;
        var all = Enumerable.Range(0, solution.Circuits.Max(each => each.Ceiling) + lightpaths);
        return
            from lower in all
            from upper in all
            where lightpaths == 1 ? upper == lower : upper > lower
            select circuit with { Working = new Way(circuit.Working.Route, [.. new[] { lower, upper }.Distinct()]) };
    }
}
