using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Simulator.Contracts;

namespace Simulator.Benchmarks;

/// <summary>
/// Times pages of <c>GET /demands</c> among 200,000, half of them finished. The dearest filter is one that few demands
/// pass, since all must then be looked at, so each is also tried with a value that only the last demand has.
/// </summary>
internal sealed class DemandPages : IBenchmark
{
    private const int Demands = 200_000;
    private const int Rounds = 21;
    private const int CommandsInARequest = 5000;
    private static readonly Instant Start = Given.Time("06:00");

    public string Name => "demands";

    public string Description =>
        "Time of a page of GET /demands among 200,000, for each filter. Takes a program's path.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var folder = new ScratchFolder();
        var network = WriteNetwork(folder);
        using var daemon = new DaemonProcess(
        [
            network, "--store", folder["store.db"], "--algorithm", "first-fit", "--clock", "manual", "--start", $"{Start}",
            "--tokens", Tokens.Write(folder),
        ]);
        await daemon.Serving();
        Become(daemon, "olga");
        foreach (var request in Commands().Chunk(CommandsInARequest))
            await daemon.Send(request);

        Console.WriteLine($"The first page, which reads the journal: {await Time(daemon, "")} ms");
        var end = Start.AfterMinutes(Demands);
        string[] queries =
        [
            "", $"after={Demands / 2}", "status=booked", "status=finished", "status=lit", "status=interrupted",
            "node=n3", "node=edge", "span=n0-n1%230", "span=n0-edge", "owner=acme", "owner=globex",
            "tag=site=s7", "tag=order=last", "tag=none", "series=none",
            $"from={end}", $"to={Start.AfterMinutes(5)}", "status=booked&node=edge&tag=order",
        ];
        foreach (var caller in new[] { "olga", "acme", "globex" })
        {
            Become(daemon, caller);
            await Report(daemon, caller, queries);
        }
    }

    private static string WriteNetwork(ScratchFolder folder)
    {
        var core = Given.RandomNetwork(new Random(1), nodes: 30, chords: 20, wavelengths: 96);
        using var file = File.Create(folder["network.json"]);
        Formats.NetworkFile.Write(core.With(new Node("edge")).With(new Span("n0-edge", "n0", "edge", 1)), file);
        return folder["network.json"];
    }

    /// <summary>One starts each minute. acme has half of them, and globex only the last.</summary>
    private static IEnumerable<Command> Commands()
    {
        var random = new Random(1);
        for (var number = 1; number <= Demands; number++)
        {
            var isLast = number == Demands;
            var source = random.Next(30);
            var destination = isLast ? "edge" : $"n{(source + random.Next(1, 30)) % 30}";
            var usualOwner = number % 2 == 0 ? "acme" : $"c{number % 100}";
            var order = isLast ? "last" : $"o{number}";
            yield return new SubmitDemand($"d{number}", $"n{source}", destination)
            {
                SetUp = Start.AfterMinutes(number),
                TearDown = Start.AfterMinutes(number + 30),
                Owner = isLast ? "globex" : usualOwner,
                Tags = JsonSerializer.SerializeToElement(new { site = $"s{number % 50}", order }),
            };
        }

        yield return new AdvanceClock(Start.AfterMinutes(Demands / 2));
    }

    private static void Become(DaemonProcess daemon, string caller) =>
        daemon.Http.DefaultRequestHeaders.Authorization = new("Bearer", Tokens.Of(caller));

    private static async Task Report(DaemonProcess daemon, string caller, string[] queries)
    {
        Console.WriteLine($"As {caller}, the median and the worst of {Rounds} pages:");
        foreach (var query in queries)
        {
            var times = new List<double>();
            for (var round = 0; round < Rounds; round++)
                times.Add(await Time(daemon, query));
            var found =
                JsonNode.Parse(await daemon.Http.GetStringAsync($"/demands?{query}"))!["demands"]!.AsArray().Count;
            var median = times.Order().ElementAt(Rounds / 2);
            Console.WriteLine($"  {query,-40}{found,4} found {median,6:0.0} ms {times.Max(),6:0.0} ms");
        }
    }

    private static async Task<double> Time(DaemonProcess daemon, string query)
    {
        var started = Stopwatch.GetTimestamp();
        await daemon.Http.GetStringAsync($"/demands?{query}");
        return Math.Round(Stopwatch.GetElapsedTime(started).TotalMilliseconds, 1);
    }
}
