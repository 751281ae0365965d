using Simulator.Formats;

namespace Simulator.Cli.Tests;

public sealed class RandomExpansionTests : IDisposable
{
    private const int Wavelengths = 3;
    private const int WavelengthPrice = 10;

    private readonly ScratchFolder folder = new();

    public static TheoryData<int> BruteForceSeeds => [.. Seeds.Chosen(12)];

    public void Dispose() => folder.Dispose();

    /// <summary>On about one seed in a hundred the engine cannot find the routes that brute force does, and needs more.</summary>
    [Theory]
    [MemberData(nameof(BruteForceSeeds))]
    public async Task It_picks_what_brute_force_picks(int seed)
    {
        var (spans, costs) = WriteRandomCase(seed, nodes: 4, demands: 4);
        string[] options = ["--conversion", "full", "--paths", "20", "--lead", "all", "--effort", "0.1"];

        var run = await Expand(["--wavelength-step", "1", .. options]);

        var grown = DemandFile.ReadFixed(folder["grown.csv"]);
        var (cost, answers) = new BruteForce(spans, costs, Wavelengths, WavelengthPrice).Cheapest(grown);
        var picked = run.Json["additions"]!.AsArray().Select(each => ((string)each!["span"]!, (int)each["wavelengthsAdded"]!));
        Assert.True((bool)run.Json["cheapest"]!);
        Assert.Equal(cost, (double)run.Json["cost"]!);
        Assert.Contains(BruteForce.Describe(picked), answers);
        Assert.Equal(0, await RejectedOn("expanded.json", options));
    }

    [Theory]
    [InlineData(1, "--protection none")]
    [InlineData(2, "--protection dedicated")]
    [InlineData(3, "--protection shared --conversion full")]
    [InlineData(4, "--algorithm first-fit --lead 0")]
    [InlineData(5, "--objective blocked --setup-time 15m --reach 300")]
    public async Task Its_network_carries_the_grown_traffic_when_replayed(int seed, string flags)
    {
        WriteRandomCase(seed, nodes: 4, demands: 10);
        string[] options = [.. flags.Split(' '), "--effort", "0.02"];

        var run = await Expand(["--wavelength-price", "1", .. options]);

        Assert.Equal(0, run.Exit);
        Assert.Equal(0, await RejectedOn("expanded.json", options));
        var rejectedToday = await RejectedOn("network.json", options);
        Assert.Equal(rejectedToday, (int)run.Json["rejectedBefore"]!);
        Assert.NotEqual(0, rejectedToday);
    }

    private Task<Sldsim> Expand(string[] options) => Sldsim.Run(
    [
        "expand", folder["network.json"], folder["demands.csv"], "--growth", "1.5", "--candidates", folder["candidates.csv"],
        "--out-network", folder["expanded.json"], "--out-demands", folder["grown.csv"], "--json", .. options,
    ]);

    private async Task<int> RejectedOn(string network, string[] options)
    {
        var replay = await Sldsim.Run(["replay", folder[network], folder["grown.csv"], "--json", .. options]);
        return (int)replay.Json["cost"]!["blocked"]!;
    }

    /// <summary>A ring, whose two chords are the candidates.</summary>
    private (Span[] Spans, Dictionary<string, int> Costs) WriteRandomCase(int seed, int nodes, int demands)
    {
        var random = new Random(seed);
        var whole = Given.RandomNetwork(random, nodes, chords: 2);
        var ring = new Network("ring", whole.Nodes, whole.Spans.Take(nodes), Wavelengths);
        OutputFile.Write(folder["network.json"], stream => NetworkFile.Write(ring, stream));

        var chords = whole.Spans.Skip(nodes).ToList();
        var costs = chords.ToDictionary(span => span.Id, _ => random.Next(1, 3 * WavelengthPrice));
        var lines = chords.Select(span => $"{span.Id},{span.A},{span.B},{span.Km},{costs[span.Id]}");
        folder.Write("candidates.csv", string.Join('\n', lines.Prepend("id,a,b,km,cost")));

        var asked = Given.RandomDemands(random, ring, demands).Select(demand => demand with { Protection = null });
        DemandRow[] rows = [.. asked.Select(demand => new DemandRow(demand))];
        OutputFile.Write(folder["demands.csv"], stream => DemandFile.Write(rows, stream));
        return ([.. whole.Spans], costs);
    }
}
