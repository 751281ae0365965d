namespace Simulator.Benchmarks;

/// <summary>
/// Two traces that make the same demands, from files that differ twelvefold in size, show what memory follows.
/// </summary>
internal sealed class YearOfTraffic : IBenchmark
{
    private const int Nodes = 12;
    private const int MinutesInYear = 365 * 24 * 60;
    private const int BusyHours = 10;
    private const int LightpathMbps = 100_000;

    public string Name => "read-trace";

    public string Description =>
        "Cuts a year of traffic between 12 nodes into demands, sampled hourly and then every five minutes.";

    public Task Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        var path = folder["trace.csv"];
        foreach (var minutes in new[] { 60, 5 })
        {
            File.WriteAllLines(path, Lines(minutes));
            var megabytes = new FileInfo(path).Length / 1e6;
            var (count, took) = Measurement.Of(() => DemandFile.Read(path).Count);
            Console.WriteLine($"Every {minutes} minutes, {megabytes:0} MB, {count:N0} demands: {took}");
        }
        return Task.CompletedTask;
    }

    private static IEnumerable<string> Lines(int minutes)
    {
        var random = new Random(1);
        string[] pairs =
        [
            .. from source in Enumerable.Range(0, Nodes)
               from destination in Enumerable.Range(0, Nodes)
               where source != destination
               select $"n{source}>n{destination}",
        ];
        yield return $"time,{string.Join(',', pairs)}";

        var rates = new double[pairs.Length];
        for (var minute = 0; minute < MinutesInYear; minute += minutes)
        {
            for (var pair = 0; pair < rates.Length; pair++)
                rates[pair] = Mbps(localHour: (minute / 60 + pair) % 24, random);
            yield return $"{Given.Time("00:00") + TimeSpan.FromMinutes(minute)},{string.Join(',', rates)}";
        }
    }

    /// <summary>A pair needs one lightpath by night and two by day. The noise stays within a lightpath.</summary>
    private static double Mbps(int localHour, Random random)
    {
        var noise = random.Next(10, 10 * LightpathMbps - 1) / 10.0;
        return localHour < BusyHours ? LightpathMbps + noise : noise;
    }
}
