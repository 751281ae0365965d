using System.Diagnostics;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

public sealed class SameBytesTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public SameBytesTests()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, nodes: 10, chords: 6);
        using (var file = File.Create(folder["network.json"]))
            NetworkFile.Write(network, file);
        DemandRow[] rows = [.. Given.RandomDemands(random, network, 120).Select(demand => new DemandRow(demand))];
        OutputFile.Write(folder["demands.csv"], stream => DemandFile.Write(rows, stream));
    }

    [Theory]
    [InlineData("channels", "shared")]
    [InlineData("congestion", "none")]
    public async Task A_plan_depends_on_its_seed_and_not_on_threads_or_vector_instructions(string objective, string protection)
    {
        string[] Plan(string name, params string[] more) =>
        [
            "plan", folder["network.json"], folder["demands.csv"], "--out", folder[$"{name}.json"],
            "--objective", objective, "--protection", protection, "--effort", "0.005", .. more,
        ];

        await Sldsim.Run(Plan("one", "--threads", "1"));
        await Sldsim.Run(Plan("two", "--threads", "2"));
        await Sldsim.Run(Plan("reseeded", "--seed", "2"));
        await RunWithoutVectorInstructions(Plan("scalar"));

        Assert.Equal(Written("one"), Written("two"));
        Assert.Equal(Written("one"), Written("scalar"));
        Assert.NotEqual(Written("one").Split("circuits")[1], Written("reseeded").Split("circuits")[1]);
    }

    public void Dispose() => folder.Dispose();

    private string Written(string name) => File.ReadAllText(folder[$"{name}.json"]);

    private static async Task RunWithoutVectorInstructions(string[] arguments)
    {
        var program = typeof(Application).Assembly.Location;
        var start = new ProcessStartInfo("dotnet", [program, .. arguments]) { RedirectStandardOutput = true };
        start.Environment["DOTNET_EnableHWIntrinsic"] = "0";
        using var process = Process.Start(start)!;
        await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
    }
}
