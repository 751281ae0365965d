using System.Text.Json;
using System.Text.Json.Nodes;
using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>A verb that asks or tells a running daemon one thing, over HTTP.</summary>
internal abstract class DaemonVerb : Verb
{
    private readonly ConnectionFlags connections = new();
    private readonly SettingsFlag settings = new();

    protected DaemonVerb(string name)
        : base(name) => AddGroup(OptionGroup.Daemon, connections.Server, settings.Option);

    protected Option<bool> Json { get; } = Flag.Switch("--json", "Prints the daemon's answer as JSON.");

    public sealed override async Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, [connections.Server]);
        using var daemon = connections.ServerOf(call);
        try
        {
            return await Run(call, daemon);
        }
        catch (DaemonException refusal) when (refusal.IsBadRequest)
        {
            throw new CommandLineException(refusal.Message);
        }
    }

    protected static T Read<T>(JsonNode answer) => answer.Deserialize<T>(MessageJson.Options)!;

    /// <summary>People get the summary, and programs the daemon's answer with all its fields.</summary>
    protected void Print(Call call, Summary summary, JsonObject answer)
    {
        if (call.Get(Json))
            call.Terminal.Out.WriteLine(answer.ToJsonString(MessageJson.Options));
        else
            summary.Print(call.Terminal, asJson: false);
    }

    protected abstract Task<int> Run(Call call, DaemonClient daemon);
}
