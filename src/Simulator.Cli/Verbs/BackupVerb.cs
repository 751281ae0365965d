using Simulator.Storage;

namespace Simulator.Cli;

internal sealed class BackupVerb : Verb
{
    private readonly Option<string?> target =
        Flag.Text("--out", "FILE|URL", "The copy: a new SQLite file, or an empty PostgreSQL database.");
    private readonly Option<bool> newStream = Flag.Switch(
        "--new-stream", "Gives the copy its own stream id. Use it to restore a backup that lacks events which subscribers saw.");
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly ConnectionFlags places = new();
    private readonly Settings settings = new();

    public BackupVerb()
        : base("backup", "Copies a store, even while a daemon serves it, and checks every fact. It also restores, and moves a store between SQLite and PostgreSQL.") =>
        AddOptions(places.Store, target, newStream, settings.File, json);

    public override Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, [places.Store]);
        using var source = places.StoreOf(call);
        var place = call.Get(target) ?? throw new UsageException("--out is missing. See 'sldsim backup --help'.");
        var (stream, facts, events) = Copy(call, source, place);

        var summary = new Summary();
        summary.Line("Stream", stream);
        summary.Json["stream"] = stream;
        summary.Count("Events", "events", events);
        summary.Count("Facts", "facts", facts);
        summary.Print(call.Terminal, call.Get(json));
        return Task.FromResult(Exit.Done);
    }

    private BackupResult Copy(Call call, Store source, string place)
    {
        using var progress = new ProgressLine(call.Terminal, () => $"copying {source.Name}");
        return Backup.Copy(source, place, call.Get(newStream));
    }
}
