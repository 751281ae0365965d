using System.Diagnostics;
using System.Text.Json;
using MathNet.Numerics.Statistics;
using Simulator.Contracts;

namespace Simulator.Benchmarks;

/// <summary>
/// Counts a year of Abilene from a file, a store and a daemon. Then the daemon books the next year in turns,
/// alone and while a client asks for that year's usage over and over.
/// </summary>
internal sealed class UsageBenchmark : IBenchmark
{
    private const int Weeks = 52;
    private const int Rounds = 15;
    private const int CommandsInARequest = 500;

    public string Name => "usage";

    public string Description =>
        "Time of usage over 52 Abilene weeks, and a daemon's rate while it is asked. Takes a program's path.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var folder = new ScratchFolder();
        var network = Folders.Shared("data/networks/abilene.json");
        var year = Feed(new FeedOptions { Repeat = Weeks });
        using var daemon = new DaemonProcess(
        [
            network, "--store", folder["store.db"], "--wavelengths", "96", "--algorithm", "first-fit",
            "--clock", "manual", "--start", $"{year.UsualStart}",
        ]);
        await daemon.Serving();
        await Book(daemon, Tagged(year));
        await daemon.Send([new AdvanceClock(year.Last!.Value)]);
        await SaveEvents(daemon, folder["events.jsonl"]);

        var megabytes = new FileInfo(folder["events.jsonl"]).Length / 1e6;
        Console.WriteLine($"{Weeks} weeks are {(long)(await daemon.Status())["seq"]!:N0} events, and {megabytes:0} MB.");
        foreach (var by in new[] { "link,week", "tag:customer,day" })
        {
            Time($"By {by} from the file", network, folder["events.jsonl"], "--by", by);
            Time($"By {by} from the store", "--store", folder["store.db"], "--by", by);
            Time($"By {by} from the daemon", "--server", daemon.Url, "--by", by);
        }

        var nextYear = Feed(new FeedOptions { Repeat = Weeks, ShiftTo = year.Last, IdPrefix = "next/" });
        await CompareRates(daemon, Tagged(nextYear), nextYear.Count / Weeks);
    }

    private static CommandFeed Feed(FeedOptions options) =>
        new([InputFile.Open(Folders.Shared("data/traces/abilene-week.csv"), new ReadOptions { Scale = 2000 })], options);

    /// <summary>Each node is a customer.</summary>
    private static IEnumerable<Command> Tagged(CommandFeed feed) =>
        from fed in feed
        let submit = (SubmitDemand)fed.Command
        select submit with { Tags = JsonSerializer.SerializeToElement(new { customer = submit.Source }) };

    private static async Task Book(DaemonProcess daemon, IEnumerable<Command> commands)
    {
        foreach (var request in commands.Chunk(CommandsInARequest))
            await daemon.Send([.. request, new AdvanceClock(request[^1].At!.Value)]);
    }

    private static async Task SaveEvents(DaemonProcess daemon, string path)
    {
        await using var events = await daemon.Http.GetStreamAsync("/events");
        await using var file = File.Create(path);
        await events.CopyToAsync(file);
    }

    private static void Time(string what, params string[] arguments)
    {
        var started = Stopwatch.GetTimestamp();
        Executable.Run(["usage", .. arguments, "--json"]).Succeed();
        Console.WriteLine($"{what}: {Stopwatch.GetElapsedTime(started).TotalSeconds:0.00} s");
    }

    /// <summary>A turn is a week, so that both sides have the same work.</summary>
    private static async Task CompareRates(DaemonProcess daemon, IEnumerable<Command> commands, int commandsInAWeek)
    {
        var ratios = new List<double>();
        var rates = new List<double>();
        foreach (var turns in commands.Chunk(commandsInAWeek).Chunk(2).Take(Rounds))
        {
            var alone = await Rate(daemon, turns[0]);
            using var hangUp = new CancellationTokenSource();
            var asking = KeepAsking(daemon, hangUp.Token);
            var beside = await Rate(daemon, turns[1]);
            await hangUp.CancelAsync();
            await asking;

            rates.Add(alone);
            ratios.Add(beside / alone);
        }

        Console.WriteLine(
            $"The writer takes {rates.Median():N0} commands a second alone, and {ratios.Median():0.00} of that "
            + $"during GET /usage (median of {ratios.Count} rounds, from {ratios.Min():0.00} to {ratios.Max():0.00}).");
    }

    private static async Task<double> Rate(DaemonProcess daemon, Command[] commands)
    {
        var started = Stopwatch.GetTimestamp();
        await Book(daemon, commands);
        return commands.Length / Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private static async Task KeepAsking(DaemonProcess daemon, CancellationToken hangUp)
    {
        try
        {
            while (true)
                await daemon.Http.GetStringAsync("/usage?by=link,week", hangUp);
        }
        catch (OperationCanceledException) when (hangUp.IsCancellationRequested)
        {
            // That is the way to end.
        }
    }
}
