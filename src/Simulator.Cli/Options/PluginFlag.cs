namespace Simulator.Cli;

/// <summary>The assemblies that hold a user's own algorithms, the same on every verb that runs one.</summary>
internal sealed class PluginFlag
{
    public Option<string[]> Option { get; } = Flag.Repeatable(
        "--plugin",
        "DLL",
        "An assembly of yours, whose algorithms can then be named. Repeatable. [default: SLDSIM_PLUGIN]");

    public void Load(Call call)
    {
        var paths = call.Has(Option) ? call.Get(Option)! : call.Terminal.Variables.Plugins;
        foreach (var path in paths)
            Planner.LoadPlugin(path);
    }
}
