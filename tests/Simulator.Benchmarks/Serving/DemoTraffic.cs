namespace Simulator.Benchmarks;

/// <summary>The demo's network, and its week as often as a benchmark needs it.</summary>
internal static class DemoTraffic
{
    public static string NetworkPath { get; } = Path.Combine(Folders.Repository, "config/demo/network.json");

    public static Instant Start { get; } = Instant.Parse("2030-01-06T00:00:00Z");

    public static CommandFeed Feed(FeedOptions options) =>
        new([InputFile.Open(Path.Combine(Folders.Repository, "config/demo/week.csv"))], options);

    /// <summary>A published program starts faster than a built one, so a benchmark that runs the program takes its path.</summary>
    public static void UseProgram(string[] arguments)
    {
        if (arguments is [var path, ..])
            Executable.Path = Path.GetFullPath(path);
    }
}
