namespace Simulator.Engine.Tests;

/// <summary>A way to run the engine. Each promise holds in every one.</summary>
internal sealed record Mode(string Name, PlanningOptions Options, bool HasCoarseSwitches = false)
{
    public static IReadOnlyList<Mode> All { get; } =
    [
        new("channels", new()),
        new("full conversion", new() { Conversion = Conversion.Full }),
        new("first fit, node-disjoint", new() { Algorithm = "first-fit", Disjoint = Disjointness.Node, Paths = 2 }),
        new("first fit, full conversion", new() { Algorithm = "first-fit", Conversion = Conversion.Full, Reach = 200 }),
        new("congestion", new() { Objective = Objective.Congestion, Freeze = TimeSpan.Zero }),
        new("wavelengths", new() { Objective = Objective.Wavelengths }),
        new("blocked", new() { Objective = Objective.Blocked, Conversion = Conversion.Full, Algorithm = "shortest" }),
        new("coarse switches", new() { BandSize = 2 }, HasCoarseSwitches: true),
        new("ports", new() { Objective = Objective.Ports }),
        new("bands", new() { Objective = Objective.Ports, BandSize = 2 }),
        new("bands, tabu", new()
        {
            Objective = Objective.Ports,
            BandSize = 3,
            Algorithm = "tabu",
            BandCost = new(5, 2, 0.5),
            Freeze = TimeSpan.Zero,
        }),
    ];

    public static Mode Named(string name) => All.Single(mode => mode.Name == name);
}
