using System.Diagnostics;

namespace Simulator.Benchmarks;

internal sealed class Takeover : IBenchmark
{
    public string Name => "daemon-takeover";

    public string Description =>
        "Time until a standby serves, after the active daemon is killed or frozen. Takes a program's path.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var postgres = new PrivatePostgres();
        string[] clock = ["--clock", "3600x", "--start", $"{DemoTraffic.Start}"];
        string[] settings = [DemoTraffic.NetworkPath, "--store", postgres.NewStore(), .. clock];
        using var first = new DaemonProcess(settings);
        using var second = new DaemonProcess(settings);
        await Wait.Until(async () => await RoleOf(first) is "serving" or "standby");
        var (active, standby) = await RoleOf(first) == "serving" ? (first, second) : (second, first);
        await active.Serving();
        Executable.Run("feed", DemoTraffic.WeekPath, "--repeat", "10", "--server", active.Url).Succeed();

        foreach (var signal in new[] { "KILL", "KILL", "KILL", "STOP", "STOP", "STOP" })
        {
            await standby.Becomes("standby");
            var started = Stopwatch.GetTimestamp();
            active.Process.Signal(signal);
            await standby.Serving();
            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            Console.WriteLine($"{(signal == "KILL" ? "Killed" : "Frozen")}: the standby serves after {seconds:0.00} s");
            active.Restart();
            (active, standby) = (standby, active);
        }
    }

    private static async Task<string?> RoleOf(DaemonProcess daemon)
    {
        var health = await daemon.Health();
        return (string?)health?["role"];
    }
}
