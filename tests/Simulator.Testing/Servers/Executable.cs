using System.Diagnostics;

namespace Simulator.Testing;

/// <summary>
/// The program itself, as a process. A project that uses this refers to the program's, so that it is built.
/// </summary>
public static class Executable
{
    /// <summary>
    /// The one that <c>test.sh</c> has published, or else the one last built. The copy beside the tests will not do: it
    /// looks for its native libraries in another layout.
    /// </summary>
    public static string Path
    {
        get => field ??= Environment.GetEnvironmentVariable("SLDSIM_TESTED_PROGRAM") ?? Built();
        set;
    }

    /// <summary>
    /// It gets none of the settings in this process's environment, which could name a real broker or store.
    /// </summary>
    public static ProcessStartInfo With(params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(Path, arguments);
        var settings = start.Environment.Keys.Where(name => name.StartsWith("SLDSIM_", StringComparison.Ordinal));
        foreach (var name in settings.ToList())
            start.Environment.Remove(name);
        return start;
    }

    public static Child Start(params IEnumerable<string> arguments) => new(With(arguments));

    public static Child Run(params IEnumerable<string> arguments) => Start(arguments).Finish();

    private static string Built()
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        var configuration = own.Name.Split('_')[0];
        var builds = own.Parent!.Parent!.GetDirectories("Simulator.Cli").Single();
        return builds.GetDirectories($"{configuration}_*")
            .SelectMany(folder => folder.GetFiles(OperatingSystem.IsWindows() ? "sldsim.exe" : "sldsim"))
            .MaxBy(file => file.LastWriteTimeUtc)!.FullName;
    }
}
