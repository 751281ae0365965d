using Simulator.Contracts;
using Simulator.Daemon;
using Simulator.Dashboard;
using Simulator.Engine;
using Simulator.Storage;

namespace Simulator.Cli;

internal sealed class DemoVerb : Verb
{
    private const double UsualSpeed = 3600;

    private static readonly TimeSpan BeforeFirstSetUp = TimeSpan.FromHours(1);

    /// <summary>Long enough for the figures that follow the last change.</summary>
    private static readonly TimeSpan AfterLastCommand = TimeSpan.FromMinutes(15);

    private static readonly TimeSpan BetweenPolls = TimeSpan.FromMilliseconds(50);

    private readonly Option<bool> exit = Flag.Switch("--exit", "Ends with the week.");

    private readonly Option<bool> flex =
        Flag.Switch("--flex", "Plays the week in Gbit/s on a flexible grid, with modes and regenerators.");

    private readonly Option<double?> speed = Flag.Of(
        "--clock",
        new ValueSyntax<double?>("3600x", "a speed such as 3600x", ParseSpeed),
        "How fast the week goes by. [default: 3600x, an hour a second]");

    private readonly Option<bool> json = CommonFlags.Json();
    private readonly ConnectionFlags connections = new();
    private readonly PlanningFlags planning = new();

    public DemoVerb()
        : base("demo")
    {
        Description = "Runs the daemon on a bundled network and week of demands, at high speed. "
            + "It needs no broker, and keeps nothing.";
        AddOptions(exit, flex, speed, connections.Urls, connections.Tokens, json);
        AddGroup(OptionGroup.Planning, planning.All);
    }

    public override async Task<int> Run(Call call)
    {
        using var interruption = call.CatchInterruption();
        var messages = call.Terminal.Error;
        using var log = Logs.To(messages, detail: LogDetail.Warning);
        var folder = call.Get(flex) ? "flex/" : "";
        var network = NetworkFile.Read(Bundled($"{folder}network.json"), "network.json");
        new IdlePlanningFlags(call, planning, network, planning.Read(call)).InLiveRun();
        InputFile[] inputs = [BundledInput($"{folder}week.csv"), BundledInput("incidents.jsonl")];
        var week = new CommandFeed(inputs, new FeedOptions());
        var start = week.FirstSetUp!.Value - BeforeFirstSetUp;
        var end = week.Last!.Value + AfterLastCommand;

        await using var daemon = await DaemonHost.Start(SettingsOf(call, network, start), log, DashboardSite.Extension);
        var url = daemon.Urls[0];
        var cities = network.Nodes.Length;
        messages.WriteLine($"A week of demands on {cities} cities. Open {url} to watch it. Ctrl-C ends it.");

        var pause = new SetClock(Speed: 0) { At = end };
        var play = new SetClock(call.Get(speed) ?? UsualSpeed);
        await daemon.Api.Submit([.. week.Select(fed => fed.Command), pause, play]);
        await Comment(daemon.Api, end, messages, interruption.Token);

        var summary = new Summary();
        summary.AddTally(Tally.Of(daemon.Api.State));
        summary.Print(call.Terminal, call.Get(json));
        if (call.Get(exit) || interruption.Token.IsCancellationRequested)
            return Exit.Done;

        messages.WriteLine($"The week is over, and the clock is paused. The dashboard is still at {url}.");
        await daemon.RunUntil(interruption.Token);
        return Exit.Done;
    }

    private static double? ParseSpeed(string text) =>
        ClockSetting.Parse(text)?.Speed is > 0 and var speed ? speed : null;

    private static Stream Bundled(string name) => typeof(DemoVerb).Assembly.GetManifestResourceStream($"demo/{name}")!;

    private static InputFile BundledInput(string name) => InputFile.Open(Bundled(name), name);

    /// <summary>Tells of the daemon's events until its clock is at the end.</summary>
    private static async Task Comment(DaemonApi api, Instant end, TextWriter output, CancellationToken stop)
    {
        var commentary = new Commentary();
        var lastSeq = 0L;
        var isOver = false;
        while (!isOver)
        {
            // Asked before the events are read, so that the last of them are not missed.
            isOver = api.State.Now >= end || stop.IsCancellationRequested;
            foreach (var stored in api.Events(after: lastSeq))
            {
                lastSeq = stored.Seq;
                if (commentary.On(EventJson.Read(stored.Json)) is { } line)
                    output.WriteLine(InputFault.Printable(line));
            }
            await Task.Delay(BetweenPolls, stop).Quietly();
        }
    }

    private DaemonSettings SettingsOf(Call call, Network network, Instant start) => new()
    {
        Store = SqliteStore.InMemory(),
        Network = network,
        Options = planning.Read(call),

        // The manual clock stands still until all is fed, and re-plans in line, so every run is the same.
        Clock = ClockSetting.Manual,
        Start = start,
        Urls = connections.UrlsOf(call),
        Token = call.Terminal.Variables.Token,
        TokensPath = call.Get(connections.Tokens),
    };
}
