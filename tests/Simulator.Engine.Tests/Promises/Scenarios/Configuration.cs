namespace Simulator.Engine.Tests;

/// <summary>A way to run the engine. Each promise holds in every one.</summary>
internal sealed record Configuration(
    string Name,
    PlanningOptions Options,
    bool HasCoarseSwitches = false,
    bool HasModes = false)
{
    private static readonly TimeSpan HalfAnHour = TimeSpan.FromMinutes(30);

    public static IReadOnlyList<Configuration> All { get; } =
    [
        new("channels", new()),
        new("full conversion", new() { Conversion = Conversion.Full }),
        new("first fit, node-disjoint", new() { Algorithm = "first-fit", Disjoint = Disjointness.Node, Paths = 2 }),
        new("first fit, full conversion", new()
        {
            Algorithm = "first-fit",
            Conversion = Conversion.Full,
            Reach = 200,
            Drain = HalfAnHour,
        }),
        new("congestion", new() { Objective = Objective.Congestion, Freeze = TimeSpan.Zero, Drain = HalfAnHour }),
        new("wavelengths", new() { Objective = Objective.Wavelengths, MaxStretch = 3 }),
        new("blocked", new() { Objective = Objective.Blocked, Conversion = Conversion.Full, Algorithm = "shortest" }),
        new("coarse switches", new() { BandSize = 2 }, HasCoarseSwitches: true),
        new("whole drops", new() { BandSize = 2, Drop = DropRule.Whole }, HasCoarseSwitches: true),
        new("ports", new() { Objective = Objective.Ports, CostPeriod = TimeSpan.FromMinutes(100) }),
        new("bands", new() { Objective = Objective.Ports, BandSize = 2, CostPeriod = TimeSpan.FromHours(2) }),
        new("bands, tabu", new()
        {
            Objective = Objective.Ports,
            BandSize = 3,
            Algorithm = "tabu",
            BandCost = new(5, 2, 0.5),
            Freeze = TimeSpan.Zero,
            Drain = HalfAnHour,
        }),
        new("slots, channels", new(), HasModes: true),
        new("slots, blocked", new() { Objective = Objective.Blocked, Drain = HalfAnHour }, HasModes: true),
        new(
            "slots, wavelengths",
            new() { Objective = Objective.Wavelengths, Freeze = TimeSpan.Zero, MaxStretch = 3 },
            HasModes: true),
        new(
            "slots, first fit",
            new() { Algorithm = "first-fit", Paths = 2, CostPeriod = TimeSpan.FromHours(2) },
            HasModes: true),
    ];

    /// <summary>The name of each, with each of the seeds that are to be run.</summary>
    public static TheoryData<string, int> EachWith(int usualSeeds) =>
        [.. from configuration in All from seed in Seeds.Chosen(usualSeeds) select (configuration.Name, seed)];

    public static Configuration Named(string name) => All.Single(configuration => configuration.Name == name);
}
