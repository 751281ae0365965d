using Simulator.Contracts;
using Simulator.Daemon;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>Where <c>usage</c> gets its events: a file, a daemon or a store.</summary>
internal sealed class UsageSource
{
    private const string Choices = "NETWORK and EVENTS, --server or --store";

    private readonly ConnectionFlags connections = new();
    private readonly SettingsFlag settings = new();
    private readonly InputFlags reading = new();

    public Argument<string?> NetworkPath { get; } = new("NETWORK")
    {
        Description = "With EVENTS, the network as it was before them: a file in any format, or a built-in one.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public Argument<string?> EventsPath { get; } = new("EVENTS")
    {
        Description = "A file from 'replay --events' or 'watch --after 0'; - is standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public void AddOptionsTo(Verb verb)
    {
        verb.AddGroup(OptionGroup.Daemon, connections.Server, connections.Store, settings.Option);
        verb.AddGroup(OptionGroup.Reading, reading.ForNetworks);
    }

    /// <summary>The settings may say where the daemon or the store is.</summary>
    public Call WithSettings(Call call, Verb verb)
    {
        bool[] typed = [HasFiles(call), call.WasTyped(connections.Server), call.WasTyped(connections.Store)];
        if (typed.Count(isTyped => isTyped) > 1)
            throw new CommandLineException($"Give just one of {Choices}.");
        if (!HasFiles(call))
            return settings.Apply(call, verb, [connections.Server, connections.Store]);

        if (call.Get(EventsPath) is null)
        {
            throw new CommandLineException(
                "EVENTS is missing: a file of events comes after its NETWORK. See 'sldsim usage --help'.");
        }

        call.NoteIdle(settings.Option, "it says where a daemon or a store is, and this counts a file");
        return call;
    }

    /// <summary>The files that are read.</summary>
    public string?[] Paths(Call call) =>
        [call.Get(NetworkPath), call.Get(EventsPath), reading.EquipmentPath(call), connections.StoreLocationOf(call)];

    /// <summary>For a report, which names no address.</summary>
    public string InWords(Call call) => HasFiles(call)
        ? $"{ReportHeading.NameOf(call.Get(EventsPath)!)}, on {ReportHeading.NameOf(call.Get(NetworkPath)!)}"
        : "the daemon's journal";

    public async Task<UsageTable> Count(Call call, UsageQuery query)
    {
        using var progress = new ProgressLine(call.Terminal, () => "counting what was lit");
        if (HasFiles(call))
        {
            var table = CountFile(call, query);
            reading.NoteIdle(call);
            return table;
        }
        reading.RefuseEquipment(call, "a daemon or a store has its own");
        reading.NoteIdle(call);
        if (!call.Has(connections.Server) || call.WasTyped(connections.Store))
            return CountStore(call, query);

        using var server = connections.DaemonOf(call).Server!;
        return await server.GetUsage(query, CancellationToken.None);
    }

    private bool HasFiles(Call call) => call.Get(NetworkPath) is not null;

    private UsageTable CountFile(Call call, UsageQuery query)
    {
        var options = reading.Read(call);
        var path = call.Get(EventsPath)!;
        var counter = new UsageCounter(Studies.BuiltIn.ReadNetwork(call.Get(NetworkPath)!, options), query);
        try
        {
            return counter.Count(EventFile.Read(path, options, counter.Needs));
        }
        catch (UsageCountException misfit)
        {
            throw new InputException(FilePaths.IsStandard(path) ? "standard input" : path, misfit.Message);
        }
    }

    private UsageTable CountStore(Call call, UsageQuery query)
    {
        if (!call.Has(connections.Store) && !File.Exists(connections.StoreLocationOf(call)))
            throw new CommandLineException($"Say what to count, with {Choices}.");

        using var store = connections.StoreOf(call);
        return new StoredUsage(store, query).Count();
    }
}
