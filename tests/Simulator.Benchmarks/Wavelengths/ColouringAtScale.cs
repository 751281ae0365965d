using Simulator.Planning;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Benchmarks;

internal sealed class ColouringAtScale : IBenchmark
{
    private const int DemandsPerDay = 2_860;

    /// <summary>Windows are shifted by up to this, so that few of them start together.</summary>
    private const int QuarterHourInMilliseconds = 900_000;

    public string Name => "colouring";

    public string Description =>
        "Colours the shortest routes of about 20,000 demands over a week, and of ten times as many over ten weeks.";

    public Task Run(string[] arguments)
    {
        var network = Given.RandomNetwork(new Random(1), nodes: 50, chords: 38);

        // The first run pays for compiling the code.
        Colour(network, days: 7);
        var week = Colour(network, days: 7);
        var tenWeeks = Colour(network, days: 70);

        Console.WriteLine($"One week: {week}");
        Console.WriteLine($"Ten weeks: {tenWeeks}");
        Console.WriteLine($"That is {tenWeeks.Processor / week.Processor:0.0} times the processor time.");
        return Task.CompletedTask;
    }

    private static Measurement Colour(Network network, int days)
    {
        var random = new Random(2);
        var demands =
            from day in Enumerable.Range(0, days)
            from demand in Given.RandomDemands(random, network, DemandsPerDay, mostLightpaths: 4)
            let shift = TimeSpan.FromDays(day) + TimeSpan.FromMilliseconds(random.Next(QuarterHourInMilliseconds))
            let window = new Window(demand.Window.Start + shift, demand.Window.End + shift)
            select demand with { Id = $"{demand.Id}/{day}", Window = window };
        var problem = Problem.Offline(network, demands, new PlanningOptions()).Problem;
        var routing = problem.ShortestOptions();
        return Measurement.Of(() => Colouring.Of(problem, routing)).Took;
    }
}
