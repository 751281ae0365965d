using System.Diagnostics;
using Simulator.Planning.Costs;

namespace Simulator.Benchmarks;

internal sealed class Takeover : IBenchmark
{
    public string Name => "daemon-takeover";

    public string Description => "Time until a standby serves, after the active daemon is killed or frozen. Takes a program's path.";

    public async Task Run(string[] arguments)
    {
        DemoTraffic.UseProgram(arguments);
        using var postgres = new PrivatePostgres();
        string[] settings =
            [DemoTraffic.NetworkPath, "--store", postgres.NewStore(), "--clock", "3600x", "--start", DemoTraffic.Start.ToString()];
        using DaemonProcess first = new(settings), second = new(settings);
        await Wait.Until(async () => (string?)(await first.Health())?["role"] is "serving" or "standby");
        var (active, standby) = (string?)(await first.Health())!["role"] == "serving" ? (first, second) : (second, first);
        await active.Serving();
        Executable.Run("feed", Path.Combine(Folders.Repository, "config/demo/week.csv"), "--repeat", "10", "--server", active.Url)
            .Succeed();

        foreach (var signal in new[] { "KILL", "KILL", "KILL", "STOP", "STOP", "STOP" })
        {
            await standby.Becomes("standby");
            var started = Stopwatch.GetTimestamp();
            active.Process.Signal(signal);
            await standby.Serving();
            Console.WriteLine($"{(signal == "KILL" ? "Killed" : "Frozen")}: the standby serves after {Stopwatch.GetElapsedTime(started).TotalSeconds:0.00} s");
            active.Restart();
            (active, standby) = (standby, active);
        }
    }
}
