using Simulator.Daemon;
using Simulator.Dashboard;
using Simulator.Engine;
using Simulator.Storage;

namespace Simulator.Cli;

internal sealed class ServeVerb : Verb
{
    private static readonly ValueSyntax<ClockSetting?> ClockSyntax =
        new("wall|manual|3600x", "wall, manual or a speed such as 3600x", ClockSetting.Parse);

    private readonly Argument<string> networkPath = CommonArguments.Network();
    private readonly Option<string?> networkSetting = CommonFlags.Network();

    private readonly Option<ClockSetting?> clock = Flag.Of(
        "--clock",
        ClockSyntax,
        "Real time, time that moves on clock.advance, or time that runs faster. [default: wall]");

    private readonly Option<Instant?> start =
        CommonFlags.Start("Where a simulated clock starts in an empty store. [default: now]");

    private readonly Option<string?> servedPlanPath = CommonFlags.ServedPlan();
    private readonly ConnectionFlags connections = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();
    private readonly LogFlags logging = new();
    private readonly SettingsFlag settings = new();

    public ServeVerb()
        : base("serve")
    {
        Description = "Runs the daemon until Ctrl-C. NETWORK seeds an empty store, and may be left out after that.";
        networkPath.Arity = ArgumentArity.ZeroOrOne;
        networkSetting.Hidden = true;
        Add(networkPath);
        AddOptions(settings.Option, connections.Broker, connections.Name, connections.Store, connections.Urls);
        AddOptions(connections.Tokens, clock, start, servedPlanPath, networkSetting);
        AddGroup(OptionGroup.Logging, logging.All);
        AddGroup(OptionGroup.Planning, planning.All);
        AddGroup(OptionGroup.Reading, reading.ForNetworks);
    }

    public override async Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, Options);
        using var interruption = call.CatchInterruption();
        var stop = interruption.Token;
        using var log = logging.Open(call);
        try
        {
            await using var daemon = await DaemonHost.Start(Read(call), log, DashboardSite.Extension, stop);
            await daemon.RunUntil(stop);
            log.Information("Stopped");
            if (daemon.LastState is { } state)
                Summarise(state, daemon.MissedLightpathHours).Print(call.Terminal, asJson: false);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            log.Information("Stopped before it was ready");
        }
        return Exit.Done;
    }

    private static Summary Summarise(EngineState state, double missedHours)
    {
        var summary = new Summary();
        summary.AddTally(Tally.Of(state));
        if (missedHours > 0)
            summary.Line("Missed", $"{missedHours:#,0.####} lightpath-hours, due while the daemon was down or late");
        return summary;
    }

    private DaemonSettings Read(Call call)
    {
        var clockSetting = call.Get(clock) ?? ClockSetting.Wall;
        if (call.Has(start) && !clockSetting.IsSimulated)
        {
            throw new CommandLineException(
                "--start is for a simulated clock: add --clock manual, or a speed such as --clock 3600x.");
        }
        var network = call.Get(networkPath) ?? call.Get(networkSetting);
        if (network is null)
            reading.RefuseEquipment(call, "without NETWORK, the store goes on with its own");

        var store = connections.StoreOf(call);
        var asOnceRead = new Lazy<Network?>(
            () => network is null ? null : NetworkFile.AsOnceRead(network, reading.Read(call)));
        var read = new DaemonSettings
        {
            Network = network is null ? null : ReadNetwork(call, network, asOnceRead, store),
            NetworkAsOnceRead = asOnceRead,
            LightpathGbps = reading.LightpathGbps(call),
            Options = planning.Read(call),
            ChoseConversion = call.Has(planning.Conversion),
            ServedPlan = call.Get(servedPlanPath) is { } plan ? PlanFile.Read(plan) : null,
            Clock = clockSetting,
            Start = call.Get(start),
            Broker = connections.BrokerOf(call),
            Names = connections.NamesOf(call),
            Urls = connections.UrlsOf(call),
            Token = call.Terminal.Variables.Token,
            TokensPath = call.Get(connections.Tokens),
            Store = store,
        };
        NoteIdle(call, read);
        return read;
    }

    private void NoteIdle(Call call, DaemonSettings read)
    {
        connections.NoteIdleName(call, read.Broker);
        reading.NoteIdle(call, mayHaveModes: read.Network is null);
        if (read.Network is not { } network)
            return;

        new IdlePlanningFlags(call, planning, network, read.Options).InLiveRun();
        call.NoteIfAny(DropRuleNote.OnServing(read.ServedPlan, read.Options.Apply(network)));
    }

    /// <summary>A file that is refused today may have seeded the store, when it was misread.</summary>
    private Network ReadNetwork(Call call, string path, Lazy<Network?> asOnceRead, Store store)
    {
        try
        {
            return Studies.BuiltIn.ReadNetwork(path, reading.Read(call));
        }
        catch (InputException refusal) when (asOnceRead.Value is { } once && store.ReadHeader() is not null)
        {
            call.Note($"An earlier release misread {path}, and only a store that it seeded starts with it. "
                + refusal.Message);
            return once;
        }
    }
}
