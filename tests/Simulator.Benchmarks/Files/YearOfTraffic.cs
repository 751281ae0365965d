using Simulator.Planning.Costs;

namespace Simulator.Benchmarks;

/// <summary>Two traces that make the same demands, from files that differ twelvefold in size, show what memory follows.</summary>
internal sealed class YearOfTraffic : IBenchmark
{
    private const int Nodes = 12;

    public string Name => "read-trace";

    public string Description => "Cuts a year of traffic between 12 nodes into demands, sampled hourly and then every five minutes.";

    public Task Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        foreach (var minutes in new[] { 60, 5 })
        {
            File.WriteAllLines(folder["trace.csv"], Lines(minutes));
            var (count, took) = Measurement.Of(() => DemandFile.Read(folder["trace.csv"]).Count);
            Console.WriteLine(
                $"Every {minutes} minutes, {new FileInfo(folder["trace.csv"]).Length / 1e6:0} MB, {count:N0} demands: {took}");
        }
        return Task.CompletedTask;
    }

    // Each pair needs one lightpath by night and two by day. The noise stays within a lightpath.
    private static IEnumerable<string> Lines(int minutes)
    {
        var (random, nodes) = (new Random(1), Enumerable.Range(0, Nodes).ToArray());
        string[] pairs = [.. from source in nodes from destination in nodes where source != destination select $"n{source}>n{destination}"];
        yield return $"time,{string.Join(',', pairs)}";
        for (var minute = 0; minute < 365 * 24 * 60; minute += minutes)
        {
            var rates = pairs.Select((_, pair) => ((minute / 60 + pair) % 24 < 10 ? 100_000 : 0) + random.Next(10, 999_999) / 10.0);
            yield return $"{Given.Time("00:00") + TimeSpan.FromMinutes(minute)},{string.Join(',', rates)}";
        }
    }
}
