using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Benchmarks;

/// <summary>A week of 20,000 demands on germany50, for the engine's benchmarks.</summary>
internal static class Backbone
{
    public static Network Network => NetworkFile.Read(Folders.Shared("data/networks/germany50.json"));

    public static SubmitDemand[] Week() =>
        [.. DemandFile.ReadFixed(Folders.Shared("data/demands/germany50.week-20000.csv")).Select(Submission)];

    /// <summary>
    /// An engine that leaves re-planning to the background, as a running daemon's does, and its state with every demand
    /// submitted a day ahead of the first.
    /// </summary>
    public static (BookingEngine Engine, EngineState State) Holding(SubmitDemand[] demands, int? wavelengths) =>
        Holding(demands, Network.WithWavelengths(wavelengths), new PlanningOptions());

    /// <inheritdoc cref="Holding(SubmitDemand[], int?)"/>
    public static (BookingEngine Engine, EngineState State) Holding(
        SubmitDemand[] demands, Network network, PlanningOptions options)
    {
        var settings = new EngineSettings { InlineReplans = false };
        var engine = new BookingEngine(network, options, settings);
        var start = engine.Start(demands.Min(demand => demand.SetUp)!.Value - TimeSpan.FromDays(1));
        return (engine, demands.Aggregate(start, (state, demand) => engine.Handle(state, demand, state.Now).Last().State));
    }

    private static SubmitDemand Submission(Demand demand) => new(demand.Id, demand.Source, demand.Destination)
    {
        MessageId = demand.Id,
        Lightpaths = demand.Lightpaths,
        SetUp = demand.Window.Start,
        TearDown = demand.Window.End,
    };
}
