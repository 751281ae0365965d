namespace Simulator.Benchmarks;

internal sealed class FlexDecisionBenchmark : IBenchmark
{
    private const int Slots = 384;

    /// <summary>The reaches are such that germany50's routes take all of them.</summary>
    private static readonly Mode[] Modes =
    [
        new("800G", 800, Slots: 10) { MaxKm = 300 },
        new("600G", 600, Slots: 8) { MaxKm = 600 },
        new("400G", 400, Slots: 6) { MaxKm = 1200 },
        new("200G", 200, Slots: 4),
    ];

    public string Name => "decisions-flex";

    public string Description => "As decisions, on 384 slots with modes and on 384 wavelengths without.";

    public Task Run(string[] arguments)
    {
        var week = Backbone.Week();
        var network = Backbone.Network.WithWavelengths(Slots);
        var flexible = network.WithModes(Modes);
        foreach (var objective in new[] { Objective.Channels, Objective.Blocked })
        {
            var onFixed = DecisionBenchmark.Measure($"{objective.Name()}, fixed grid", week, network, objective);
            var onFlexible = DecisionBenchmark.Measure($"{objective.Name()}, with modes", week, flexible, objective);
            Console.WriteLine($"With modes the median is {onFlexible / onFixed:0.0} times as long.");
        }

        return Task.CompletedTask;
    }
}
