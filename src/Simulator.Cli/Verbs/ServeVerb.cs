using Simulator.Daemon;
using Simulator.Dashboard;
using Simulator.Engine;

namespace Simulator.Cli;

internal sealed class ServeVerb : Verb
{
    private readonly Argument<string> networkPath = Inputs.Network();

    /// <summary>NETWORK as an option, which is how the settings give it.</summary>
    private readonly Option<string?> networkSetting = Flag.Text("--network", "NETWORK", "The same as NETWORK.");

    private readonly Option<ClockSetting?> clock = Flag.Of(
        "--clock", "wall|manual|3600x", "Real time, time that moves on clock.advance, or time that runs faster. [default: wall]",
        "wall, manual or a speed such as 3600x", ClockSetting.Parse);

    private readonly Option<Instant?> start = FeedFlags.Start("Where a simulated clock starts in an empty store. [default: now]");
    private readonly Option<string?> servedPath = Flag.Text(
        "--plan", "PLAN", "A plan made offline. A demand that it names gets that circuit while it is free, and is pinned to it.");
    private readonly ConnectionFlags places = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();
    private readonly LogFlags logging = new();
    private readonly Settings settings = new();

    public ServeVerb()
        : base("serve", "Runs the daemon until Ctrl-C. NETWORK seeds an empty store, and may be left out after that.")
    {
        (networkPath.Arity, networkSetting.Hidden) = (ArgumentArity.ZeroOrOne, true);
        Add(networkPath);
        AddOptions([settings.File, places.Broker, places.Name, places.Store, places.Urls, clock, start, servedPath, networkSetting]);
        AddOptions([.. logging.All, .. planning.All, .. reading.ForNetworks]);
    }

    public override async Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, Options);
        using var interruption = call.CatchInterruption();
        using var log = logging.Open(call);
        try
        {
            await using var daemon = await DaemonHost.Start(Read(call), log, DashboardSite.Extension, interruption.Token);
            await daemon.RunUntil(interruption.Token);
            log.Information("Stopped");
            if (daemon.LastState is { } state)
            {
                var summary = new Summary();
                summary.AddTally(Tally.Of(state));
                summary.Print(call.Terminal, asJson: false);
            }
        }
        catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
        {
            log.Information("Stopped before it was ready");
        }
        return Exit.Done;
    }

    private DaemonSettings Read(Call call)
    {
        var time = call.Get(clock) ?? ClockSetting.Wall;
        if (call.Has(start) && !time.IsSimulated)
            throw new UsageException("--start is for a simulated clock: add --clock manual, or a speed such as --clock 3600x.");
        return new DaemonSettings
        {
            Network = (call.Get(networkPath) ?? call.Get(networkSetting)) is { } path ? NetworkFile.Read(path, reading.Read(call)) : null,
            Options = planning.Read(call),
            ChoseConversion = call.Has(planning.All.Single(option => option.Name == "--conversion")),
            ServedPlan = call.Get(servedPath) is { } plan ? PlanFile.Read(plan) : null,
            Clock = time,
            Start = call.Get(start),
            Broker = places.BrokerOf(call),
            Names = places.NamesOf(call),
            Urls = places.UrlsOf(call),
            Token = Settings.Token,
            Store = places.StoreOf(call),
        };
    }
}
