using System.Text;
using System.Text.Json;
using Simulator.Contracts;
using Simulator.Engine;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

/// <summary>
/// Random traffic from a Sunday into a Monday, through all that can befall it, against a naive count.
/// </summary>
public sealed class UsageCountTests : IDisposable
{
    private static readonly Instant Start = Instant.Parse("2030-01-06T12:00:00Z");

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Options =>
        ["--setup-time 10m", "--conversion full", "--objective ports --band-size 2"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Options))]
    public async Task Every_figure_is_what_was_lit(string options)
    {
        var causes = new HashSet<Cause>();
        foreach (var seed in Seeds.Chosen(3))
        {
            var lines = await Replay(new Random(seed), options);
            causes.UnionWith(EventFile.Read(folder["events"]).OfType<CircuitUp>().Select(up => up.Cause));
            foreach (var by in new[] { "link", "week,link", "day,week", "tag:customer,day", "owner,link,tag:customer" })
                await AssertRows(lines, by);

            await AssertRows(lines, "link,day", from: "2030-01-06T19:35:00Z", to: "2030-01-07T03:10:00Z");
            await AssertRows(lines[..(3 * lines.Length / 4)], "link,tag:customer");
            await AssertRows(
                [.. lines[..(lines.Length / 2)].Select(AsFirstReleased), .. lines[(lines.Length / 2)..]],
                "tag:owner");
        }

        Assert.Superset(new HashSet<Cause> { Cause.Schedule, Cause.Protection, Cause.Restoration }, causes);
    }

    [Fact]
    public async Task The_heat_map_has_each_links_peak_in_each_step()
    {
        var naive = new NaiveUsage(await Replay(new Random(1), "--conversion none"));
        var query = new UsageQuery([UsageQuery.Day]) { WantsHeatMap = true };

        var counter = new UsageCounter(NetworkFile.Read(folder["network"]), query);

        var map = counter.Count(EventFile.Read(folder["events"])).HeatMap!;

        // Steps of five minutes would be too many, so they have been merged on the way.
        Assert.Equal(TimeSpan.FromMinutes(15), map.Step);
        Assert.Equal(naive.Rows("link").Count, map.Links.Length);
        foreach (var link in map.Links)
        {
            var starts = link.Peaks.Select((_, step) => map.Start.ToDateTimeOffset().UtcDateTime + step * map.Step);
            var peaks =
                starts.Select(start => naive.Peak($"{link.Span} {link.From} {link.To}", start, start + map.Step));
            Assert.Equal(peaks, link.Peaks);
        }
    }

    /// <summary>Its <c>circuit.up</c> had no tags.</summary>
    private static string AsFirstReleased(string line)
    {
        var @event = EventJson.Read(Encoding.UTF8.GetBytes(line));
        return @event is CircuitUp up ? Encoding.UTF8.GetString(EventJson.Write(up with { Tags = null })) : line;
    }

    private static List<Command> Traffic(Random random, Network network)
    {
        List<Command> commands =
            [new AddSpan("new", "n0", "n2", 1) { At = At(20) }, new RemoveSpan("new") { At = At(70) }];
        for (var number = 0; number < 30; number++)
        {
            var ends = network.Nodes.Select(node => node.Id).OrderBy(_ => random.Next()).ToList();
            var setUp = random.Next(4, 80);
            var tearDown = setUp + random.Next(2, 40);
            commands.Add(new SubmitDemand($"d{number}", ends[0], ends[1])
            {
                At = At(setUp - random.Next(4)),
                SetUp = At(setUp),
                TearDown = At(tearDown),
                Lightpaths = random.Next(1, 3),
                Duplex = random.Next(4) == 0,
                Protection = (Protection)random.Next(3),
                Tags = random.Next(4) == 0 ? null : Tags(),
                Owner = number % 3 == 0 ? null : $"owner{number % 2}",
            });

            var whileLit = At(random.Next(setUp, tearDown));
            var span = network.Spans[random.Next(network.Spans.Length)].Id;
            commands.Add(random.Next(5) switch
            {
                0 => new CancelDemand($"d{number}") { At = whileLit },
                1 => new ChangeDemand($"d{number}") { At = whileLit, Lightpaths = 3 },
                2 => new Fail(Part.Span, span, Until: whileLit + TimeSpan.FromHours(2)) { At = whileLit },
                _ => new ChangeDemand($"d{number}") { At = whileLit, Tags = Tags() },
            });
        }

        return [.. commands.OrderBy(command => command.At)];

        static Instant At(int quarters) => Start + quarters * TimeSpan.FromMinutes(15);

        JsonElement Tags() =>
            JsonElement.Parse($$"""{"customer":{{random.Next(3)}},"owner":"team{{random.Next(2)}}"}""");
    }

    private async Task<string[]> Replay(Random random, string options)
    {
        var network = Given.RandomNetwork(random, nodes: 5, chords: 2, wavelengths: 8);
        folder.Write("network", network);
        var commands = Traffic(random, network).Select(command => Encoding.UTF8.GetString(CommandJson.Write(command)));
        File.WriteAllLines(folder["commands"], commands);

        string[] files = [folder["network"], folder["commands"], "--events", folder["events"]];
        var run = await Sldsim.Run(["replay", .. files, "--algorithm", "first-fit", .. options.Split(' ')]);
        Assert.True(run.Exit == 0, run.Error);
        return File.ReadAllLines(folder["events"]);
    }

    private async Task AssertRows(string[] lines, string by, string? from = null, string? to = null)
    {
        File.WriteAllLines(folder["counted"], lines);
        string[] range = from is null || to is null ? [] : ["--from", from, "--to", to];

        var run = await Sldsim.Run(["usage", folder["network"], folder["counted"], "--by", by, "--json", .. range]);

        Assert.True(run.Exit == 0, run.Error);
        var expected = new NaiveUsage(lines).Rows(by, TimeOf(from), TimeOf(to));
        Assert.Equal(expected, run.Json["rows"]!.AsArray().Select(NaiveUsage.Spell).Order(StringComparer.Ordinal));

        static DateTime? TimeOf(string? text) => text is null ? null : NaiveUsage.TimeOf(text);
    }
}
