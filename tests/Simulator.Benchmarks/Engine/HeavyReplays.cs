using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Simulator.Benchmarks;

internal sealed class HeavyReplays : IBenchmark
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private static readonly (string Name, int Demands, string Cost, string[] Options)[] Replays =
    [
        ("shared", 2_000, "channels", ["--protection", "shared"]),
        ("bands", 2_000, "ports", ["--objective", "ports", "--band-size", "4"]),
        ("all-shared", 20_000, "channels", ["--protection", "shared"]),
    ];

    public string Name => "heavy-replays";

    public string Description =>
        "Replays of the week on germany50, with shared backups and with bands. "
        + "Takes a program's path, and any of: shared, bands, all-shared.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var folder = new ScratchFolder();
        var week = await File.ReadAllLinesAsync(Folders.Shared("data/demands/germany50.week-20000.csv"));
        foreach (var (name, demands, cost, options) in Replays)
        {
            if (arguments.Length > 1 && !arguments.Contains(name))
                continue;

            var table = folder.Write($"{name}.csv", string.Join('\n', week.Take(1 + demands)));
            Console.WriteLine($"{name}, {demands:N0} demands: {await Replay(table, cost, options)}");
        }
    }

    private static async Task<string> Replay(string table, string cost, string[] options)
    {
        var network = Folders.Shared("data/networks/germany50.json");
        var started = Stopwatch.GetTimestamp();
        using var replay = Executable.Start(["replay", network, table, "--json", .. options]);
        while (!replay.HasExited)
        {
            if (Stopwatch.GetElapsedTime(started) > Patience)
                return $"not done in {Patience.TotalSeconds:0} s";
            await Task.Delay(20);
        }

        var took = Stopwatch.GetElapsedTime(started);
        return $"{took.TotalSeconds:0.0} s, at {JsonNode.Parse(replay.Succeed().Out)!["cost"]![cost]} {cost}";
    }
}
