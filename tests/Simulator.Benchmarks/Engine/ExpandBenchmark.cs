using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Simulator.Benchmarks;

internal sealed class ExpandBenchmark : IBenchmark
{
    private const int Candidates = 20;

    /// <summary>Enough for the week but for its bursts, which need more than twice as many.</summary>
    private const int Wavelengths = 40;

    public string Name => "expand";

    public string Description =>
        $"Ranks {Candidates} candidate spans for the Abilene week grown by 30%. Takes a program's path.";

    public Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var folder = new ScratchFolder();
        var network = Folders.Shared("data/networks/abilene.json");
        var candidates = folder.Write("candidates.csv", NearestPairsWithNoSpan(NetworkFile.Read(network)));

        var started = Stopwatch.GetTimestamp();
        using var expand = Executable.Run(
        [
            "expand", network, Folders.Shared("data/traces/abilene-week.csv"), "--scale", "2000",
            "--wavelengths", $"{Wavelengths}", "--growth", "1.3", "--candidates", candidates,
            "--out-network", folder["expanded.json"], "--out-demands", folder["grown.csv"], .. arguments.Skip(1),
        ]);
        var took = Stopwatch.GetElapsedTime(started);
        Console.WriteLine(expand.Succeed().Out);

        using var replay = Executable.Run("replay", folder["expanded.json"], folder["grown.csv"], "--json");
        var replayed = JsonNode.Parse(replay.Succeed().Out)!;
        Console.WriteLine($"It took {took.TotalSeconds:0.0} s.");
        Console.WriteLine($"Replayed, its network accepts {replayed["accepted"]} and rejects {replayed["rejected"]}.");
        return Task.CompletedTask;
    }

    /// <summary>A table with no lengths, so that each span is as long as the great circle between its ends.</summary>
    private static string NearestPairsWithNoSpan(Network network)
    {
        var rows =
            from a in network.Nodes
            from b in network.Nodes
            where string.CompareOrdinal(a.Id, b.Id) < 0
            where !network.Spans.Any(span => (span.A, span.B) == (a.Id, b.Id) || (span.A, span.B) == (b.Id, a.Id))
            orderby double.Hypot(a.Latitude!.Value - b.Latitude!.Value, a.Longitude!.Value - b.Longitude!.Value)
            select $"{a.Id},{b.Id}";
        return string.Join('\n', rows.Take(Candidates).Prepend("a,b"));
    }
}
