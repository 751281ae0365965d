using System.Text;
using Simulator.Contracts;

namespace Simulator.Benchmarks;

/// <summary>The demo's network, and its week as often as a benchmark needs it.</summary>
internal static class DemoTraffic
{
    public static string NetworkPath { get; } = Path.Combine(Folders.Repository, "config/demo/network.json");

    public static string WeekPath { get; } = Path.Combine(Folders.Repository, "config/demo/week.csv");

    public static Instant Start { get; } = Instant.Parse("2030-01-06T00:00:00Z");

    public static CommandFeed Feed(FeedOptions options) => new([InputFile.Open(WeekPath)], options);

    /// <summary>Posts commands as JSON Lines.</summary>
    public static Task Send(this DaemonProcess daemon, IEnumerable<Command> commands)
    {
        var lines = commands.Select(command => Encoding.UTF8.GetString(CommandJson.Write(command)));
        return daemon.Post(string.Join('\n', lines));
    }

    public static Task<double> ProcessorSeconds(this DaemonProcess daemon) =>
        daemon.Metric("process_cpu_seconds_total");
}
