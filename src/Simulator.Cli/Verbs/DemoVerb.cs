using Simulator.Contracts;
using Simulator.Daemon;
using Simulator.Dashboard;
using Simulator.Engine;
using Simulator.Storage;

namespace Simulator.Cli;

internal sealed class DemoVerb : Verb
{
    private readonly Option<bool> exit = Flag.Switch("--exit", "Ends with the week.");
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly ConnectionFlags places = new();
    private readonly PlanningFlags planning = new();

    private readonly Option<double?> speed = Flag.Of(
        "--clock", "3600x", "How fast the week goes by. [default: 3600x, an hour a second]",
        "a speed such as 3600x", text => ClockSetting.Parse(text)?.Speed is > 0 and var factor ? factor : (double?)null);

    public DemoVerb()
        : base("demo", "Runs the daemon on a bundled network and week of demands, at high speed. It needs no broker, and keeps nothing.") =>
        AddOptions([exit, speed, places.Urls, json, .. planning.All]);

    public override async Task<int> Run(Call call)
    {
        using var interruption = call.CatchInterruption();
        using var log = Logs.To(call.Terminal.Error, detail: LogDetail.Warning);
        var network = NetworkFile.Read(Bundled("network.json"), "network.json");
        var week = new CommandFeed(
            [InputFile.Open(Bundled("week.csv"), "week.csv"), InputFile.Open(Bundled("incidents.jsonl"), "incidents.jsonl")],
            new FeedOptions());
        var (start, end) = (week.FirstSetUp!.Value - TimeSpan.FromHours(1), week.Last!.Value + TimeSpan.FromMinutes(15));

        // The manual clock stands still until all is fed, and re-plans in line, so every run is the same.
        await using var daemon = await DaemonHost.Start(
            new DaemonSettings
            {
                Store = SqliteStore.InMemory(),
                Network = network,
                Options = planning.Read(call),
                Clock = ClockSetting.Manual,
                Start = start,
                Urls = places.UrlsOf(call),
                Token = Settings.Token,
            },
            log,
            DashboardSite.Extension);
        call.Terminal.Error.WriteLine(
            $"A week of demands on {network.Nodes.Length} cities. Open {daemon.Urls[0]} to watch it. Ctrl-C ends it.");

        Contracts.Command[] commands =
            [.. week.Select(fed => fed.Command), new SetClock(0) { At = end }, new SetClock(call.Get(speed) ?? 3600)];
        await Play(daemon.Api, commands, end, call.Terminal.Error, interruption.Token);

        var summary = new Summary();
        summary.AddTally(Tally.Of(daemon.Api.State));
        summary.Print(call.Terminal, call.Get(json));
        if (call.Get(exit) || interruption.Token.IsCancellationRequested)
            return Exit.Done;
        call.Terminal.Error.WriteLine($"The week is over, and the clock is paused. The dashboard is still at {daemon.Urls[0]}.");
        await daemon.RunUntil(interruption.Token);
        return Exit.Done;
    }

    private static Stream Bundled(string name) => typeof(DemoVerb).Assembly.GetManifestResourceStream($"demo/{name}")!;

    private static async Task Play(
        DaemonApi api, IReadOnlyList<Contracts.Command> commands, Instant end, TextWriter output, CancellationToken stop)
    {
        await api.Submit(commands);
        var (commentary, told) = (new Commentary(), 0L);
        for (var isOver = false; !isOver; await Task.Delay(50, stop).Quietly())
        {
            isOver = api.State.Now >= end || stop.IsCancellationRequested;
            foreach (var stored in api.Events(after: told))
            {
                told = stored.Seq;
                if (commentary.On(EventJson.Read(stored.Json)) is { } line)
                    output.WriteLine(InputFault.Printable(line));
            }
        }
    }
}
