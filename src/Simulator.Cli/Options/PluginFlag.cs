namespace Simulator.Cli;

/// <summary>The assemblies that hold a user's own algorithms, the same on every verb that runs one.</summary>
internal sealed class PluginFlag
{
    public Option<string[]> Option { get; } = new("--plugin")
    {
        Description = "An assembly of yours, whose algorithms can then be named. May be given many times. [default: SLDSIM_PLUGIN]",
        HelpName = "DLL",
    };

    public void Load(Call call)
    {
        var listed = Environment.GetEnvironmentVariable("SLDSIM_PLUGIN")?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        foreach (var path in call.Has(Option) ? call.Get(Option)! : listed ?? [])
            Planner.LoadPlugin(path);
    }
}
