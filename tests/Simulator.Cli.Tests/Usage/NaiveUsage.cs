using System.Globalization;
using System.Text.Json.Nodes;

namespace Simulator.Cli.Tests;

/// <summary>
/// Usage the slow way, from the JSON of events that all fall on five-minute marks:
/// it looks at what is lit at each mark, and works every figure out from those samples.
/// </summary>
internal sealed class NaiveUsage
{
    private const int SamplesInAnHour = 12;

    private readonly List<(DateTime Time, Lit[] Circuits)> samples = [];

    public NaiveUsage(IEnumerable<string> lines)
    {
        var events = new Queue<JsonNode>(lines.Select(line => JsonNode.Parse(line)!));
        var ups = new Dictionary<string, JsonNode>();
        var tags = new Dictionary<string, JsonNode?>();
        for (var time = TimeOf(events.Peek()["time"]); events.Count > 0; time = time.AddMinutes(5))
        {
            while (events.TryPeek(out var next) && TimeOf(next["time"]) <= time)
            {
                Assert.Equal(time, TimeOf(next["time"]));
                Apply(events.Dequeue());
            }

            // Nothing is known of the time after the last event.
            if (events.Count > 0)
                samples.Add((time, [.. ups.Values.Select(up => new Lit(up, tags[(string)up["demand"]!]))]));
        }

        void Apply(JsonNode @event)
        {
            var type = (string)@event["type"]!;
            if (type is "circuit.up")
                ups.Add((string)@event["circuit"]!, @event);
            else if (type is "circuit.down")
                ups.Remove((string)@event["circuit"]!);
            else if (type is "demand.accepted" or "demand.changed")
                tags[(string)@event["demand"]!] = @event["tags"];
        }
    }

    public static DateTime TimeOf(JsonNode? time) =>
        DateTime.Parse((string)time!, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal);

    /// <summary>A row of the program's in the form of <see cref="Rows"/>.</summary>
    public static string Spell(JsonNode? row) =>
        string.Join(' ', row!.AsObject().Select(field => field.Value?.ToString()));

    /// <summary>Each row's keys and figures, with spaces between.</summary>
    public List<string> Rows(string by, DateTime? from = null, DateTime? to = null)
    {
        var litTimes =
            samples.Where(sample => sample.Circuits.Length > 0 && !(sample.Time < from || sample.Time >= to));
        from ??= litTimes.First().Time;
        to ??= litTimes.Last().Time.AddMinutes(5);
        var inRange = samples.FindAll(sample => sample.Time >= from && sample.Time < to);

        var keys = by.Split(',');
        var rows =
            from period in inRange.GroupBy(sample => PeriodOf(sample.Time, keys))
            from sample in period
            from circuit in sample.Circuits
            from link in keys.Contains("link") ? circuit.Links : [""]
            let name = string.Join(' ', keys.Select(key => ValueOf(key, sample.Time, circuit, link)))
            group (sample.Time, circuit.Lightpaths) by (Name: name, Samples: period.Count()) into row
            let loads = row.GroupBy(each => each.Time, (_, alike) => alike.Sum(each => each.Lightpaths))
            select $"{row.Key.Name} {Figures([.. loads], row.Key.Samples)}";
        return [.. rows.Order(StringComparer.Ordinal)];
    }

    public int Peak(string link, DateTime from, DateTime to) => samples
        .Where(sample => sample.Time >= from && sample.Time < to)
        .Select(sample => sample.Circuits.Where(lit => lit.Links.Contains(link)).Sum(lit => lit.Lightpaths))
        .DefaultIfEmpty()
        .Max();

    private static string Figures(int[] litLoads, int samples)
    {
        int[] loads = [.. new int[samples - litLoads.Length], .. litLoads.Order()];
        var p95 = loads[(int)Math.Ceiling(0.95m * samples) - 1];
        decimal sum = loads.Sum();
        decimal[] figures = [loads[^1], sum / samples, p95, sum / SamplesInAnHour, (decimal)samples / SamplesInAnHour];
        return string.Join(' ', figures.Select(figure => figure.ToString("0.######", CultureInfo.InvariantCulture)));
    }

    private static string PeriodOf(DateTime time, string[] keys) =>
        string.Concat(keys.Select(key => key is "day" or "week" ? DateOf(key, time) : ""));

    private static string DateOf(string key, DateTime time)
    {
        while (key is "week" && time.DayOfWeek != DayOfWeek.Monday)
            time = time.AddDays(-1);
        return time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
    }

    private static string? ValueOf(string key, DateTime time, Lit circuit, string link) => key switch
    {
        "link" => link,
        "day" or "week" => DateOf(key, time),
        "owner" => (string?)circuit.Up["owner"],
        _ => circuit.Tags?[key.Replace("tag:", "")]?.ToString(),
    };

    private sealed record Lit(JsonNode Up, JsonNode? Tags)
    {
        public int Lightpaths { get; } = Up["hops"]![0]!["wavelengths"]!.AsArray().Count;

        public string[] Links { get; } =
        [
            .. Up["hops"]!.AsArray().Select(hop => $"{hop!["span"]} {hop["from"]} {hop["to"]}"),
            .. Up["hops"]!.AsArray()
                .Where(_ => Up["duplex"] is not null)
                .Select(hop => $"{hop!["span"]} {hop["to"]} {hop["from"]}"),
        ];
    }
}
