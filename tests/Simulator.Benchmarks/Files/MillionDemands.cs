namespace Simulator.Benchmarks;

internal sealed class MillionDemands : IBenchmark
{
    private const int Count = 1_000_000;
    private const int Cities = 50;

    public string Name => "read-demands";

    public string Description =>
        "Reads a table of a million demands. With 'untidy', it has semicolons, decimal commas and local dates.";

    public Task Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        var path = folder["demands.csv"];
        var isUntidy = arguments is ["untidy"];
        File.WriteAllLines(path, Lines(isUntidy));
        var zone = isUntidy ? TimeZoneInfo.FindSystemTimeZoneById("Europe/Paris") : null;
        var options = new ReadOptions { TimeZone = zone };

        var (_, bare) = Measurement.Of(() => File.ReadLines(path).Sum(line => line.Split(',', ';').Length));
        var (rows, took) = Measurement.Of(() => DemandFile.Read(path, options));

        Console.WriteLine($"{rows.Count:N0} demands from {new FileInfo(path).Length / 1e6:0} MB: {took}");
        var ratio = took.Processor / bare.Processor;
        Console.WriteLine($"That is {ratio:0.0} times the processor time of just splitting the lines.");
        return Task.CompletedTask;
    }

    private static IEnumerable<string> Lines(bool isUntidy)
    {
        var random = new Random(1);
        yield return isUntidy ? "Demand;From;To;Gbit/s;Start;End" : "id,source,destination,lightpaths,setUp,tearDown";
        for (var row = 0; row < Count; row++)
        {
            var source = random.Next(Cities);
            var start = Given.Time("08:00") + TimeSpan.FromMinutes(random.Next(100_000));
            var destination = (source + random.Next(1, Cities)) % Cities;
            var size = random.Next(1, 9);
            var end = start + TimeSpan.FromMinutes(random.Next(1, 600));
            yield return isUntidy
                ? $"d{row};City {source};City {destination};{size}00,5;{DayFirst(start)};{DayFirst(end)}"
                : $"d{row},City{source},City{destination},{size},{start},{end}";
        }
    }

    private static string DayFirst(Instant instant) => $"{instant.ToDateTimeOffset():dd/MM/yyyy HH:mm}";
}
