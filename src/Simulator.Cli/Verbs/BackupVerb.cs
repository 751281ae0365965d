using Simulator.Storage;

namespace Simulator.Cli;

internal sealed class BackupVerb : Verb
{
    private readonly Option<string?> output =
        Flag.Text("--out", "FILE|URL", "The copy: a new SQLite file, or an empty PostgreSQL database.");

    private readonly Option<bool> newStream = Flag.Switch(
        "--new-stream",
        "Gives the copy its own stream id. Use it to restore a backup that lacks events which subscribers saw.");

    private readonly Option<bool> json = CommonFlags.Json();
    private readonly ConnectionFlags connections = new();
    private readonly SettingsFlag settings = new();

    public BackupVerb()
        : base("backup")
    {
        Description = "Copies a store, even while a daemon serves it, and checks every fact. "
            + "It also restores, and moves a store between SQLite and PostgreSQL.";
        AddOptions(connections.Store, output, newStream, settings.Option, json);
    }

    public override Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, [connections.Store]);
        using var source = connections.StoreOf(call);
        var target = call.Get(output)
            ?? throw new CommandLineException("--out is missing. See 'sldsim backup --help'.");
        var (stream, facts, events) = Copy(call, source, target);

        var summary = new Summary();
        summary.Text("Stream", "stream", stream);
        summary.Count("Events", "events", events);
        summary.Count("Facts", "facts", facts);
        summary.Print(call.Terminal, call.Get(json));
        return Task.FromResult(Exit.Done);
    }

    private BackupResult Copy(Call call, Store source, string target)
    {
        using var progress = new ProgressLine(call.Terminal, () => $"copying {source.Name}");
        return StoreBackup.Copy(source, target, call.Get(newStream));
    }
}
