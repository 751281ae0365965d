using System.Diagnostics;

namespace Simulator.Cli.Tests;

public sealed class SameBytesTests : IDisposable
{
    /// <summary>In this folder, only the tests' own list says where the native libraries are.</summary>
    private static readonly string Dependencies =
        Path.ChangeExtension(typeof(SameBytesTests).Assembly.Location, "deps.json");

    private readonly ScratchFolder folder = new();

    public SameBytesTests()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, nodes: 10, chords: 6);
        var demands = Given.RandomDemands(random, network, 120);
        folder.Write("network.json", network);
        folder.Write("demands.csv", demands.Select(demand => demand with { Protection = null }));
    }

    [Theory]
    [InlineData("channels", "shared")]
    [InlineData("congestion", "none")]
    public async Task A_plan_depends_on_its_seed_and_not_on_threads_or_vector_instructions(
        string objective, string protection)
    {
        string[] Plan(string name, params string[] more) =>
        [
            "plan", folder["network.json"], folder["demands.csv"], "--out", folder[$"{name}.json"],
            "--objective", objective, "--protection", protection, "--effort", "0.005", .. more,
        ];

        await Sldsim.Run(Plan("one", "--threads", "1"));
        await Sldsim.Run(Plan("two", "--threads", "2"));
        await Sldsim.Run(Plan("reseeded", "--seed", "2"));
        await RunApart(Dependencies, Plan("scalar"), hasVectorInstructions: false);

        Assert.Equal(Written("one"), Written("two"));
        Assert.Equal(Written("one"), Written("scalar"));
        Assert.NotEqual(Written("one").Split("circuits")[1], Written("reseeded").Split("circuits")[1]);
    }

    [Fact]
    public async Task Without_the_solver_s_native_library_auto_still_plans()
    {
        var withoutNativeCode = Path.ChangeExtension(typeof(Application).Assembly.Location, "deps.json");
        string[] plan =
            ["plan", folder["network.json"], folder["demands.csv"], "--objective", "congestion", "--effort", "0.005"];

        var auto = await RunApart(withoutNativeCode, plan);
        var exact = await RunApart(withoutNativeCode, [.. plan, "--algorithm", "exact"]);

        Assert.Equal(0, auto);
        Assert.NotEqual(0, exact);
    }

    public void Dispose() => folder.Dispose();

    private string Written(string name) => File.ReadAllText(folder[$"{name}.json"]);

    /// <summary>Runs the program in a process of its own, and gives its exit code.</summary>
    private static async Task<int> RunApart(string dependencies, string[] arguments, bool hasVectorInstructions = true)
    {
        var program = typeof(Application).Assembly.Location;
        var start = new ProcessStartInfo("dotnet", ["exec", "--depsfile", dependencies, program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_EnableHWIntrinsic"] = hasVectorInstructions ? "1" : "0";
        using var process = Process.Start(start)!;
        await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode;
    }
}
