using Simulator.Formats;

namespace Simulator.Cli.Tests;

public sealed class RandomExpansionTests : IDisposable
{
    private const int Wavelengths = 3;
    private const int WavelengthPrice = 10;

    private static readonly string[] DraftingOptions =
        ["--wavelength-step", "1", "--conversion", "full", "--paths", "20", "--lead", "all", "--effort", "0.1"];

    private readonly ScratchFolder folder = new();

    public static TheoryData<int> BruteForceSeeds => [.. Seeds.Chosen(12)];

    public static TheoryData<int> LargeSeeds => [.. Seeds.Chosen(10)];

    public void Dispose() => folder.Dispose();

    /// <summary>
    /// On about one seed in a hundred the engine cannot find the routes that brute force does, and needs more.
    /// </summary>
    [Theory]
    [MemberData(nameof(BruteForceSeeds))]
    public async Task It_picks_what_brute_force_picks(int seed)
    {
        var (spans, costs) = WriteRandomCase(seed, nodes: 4, demands: 4);
        string[] options = ["--conversion", "full", "--paths", "20", "--lead", "all", "--effort", "0.1"];

        var run = await Expand(["--wavelength-step", "1", .. options]);

        var grown = DemandFile.ReadFixed(folder["grown.csv"]);
        var (cost, answers) = new BruteForce(spans, costs, Wavelengths, WavelengthPrice).Cheapest(grown);
        Assert.True((bool)run.Json["cheapest"]!);
        Assert.Equal(cost, (double)run.Json["cost"]!);
        Assert.Contains(PickedBy(run), answers);
        Assert.Equal(0, await RejectedOn("expanded.json", options));
    }

    /// <summary>
    /// With so many commands and so much to add, the search cannot try every cheaper answer, so what it gives is its
    /// own draft. Brute force needs only the busy demands, since each quiet one is alone and fits any route.
    /// </summary>
    [Theory]
    [MemberData(nameof(LargeSeeds))]
    public async Task Among_many_quiet_demands_its_draft_costs_what_brute_force_pays(int seed)
    {
        var (spans, costs) = WriteRandomCase(seed, nodes: 4, demands: 4);
        var quiet =
            from hour in Enumerable.Range(0, 120)
            let start = Instant.Parse("2030-02-01T00:00:00Z") + TimeSpan.FromHours(hour)
            let span = spans[hour % spans.Length]
            select new Demand($"quiet{hour}", span.A, span.B, 1, new Window(start, start + TimeSpan.FromHours(1)));
        var busy = DemandFile.ReadFixed(folder["demands.csv"])
            .Select(demand => demand with { Lightpaths = demand.Lightpaths + 2 });
        WriteDemands(busy.Concat(quiet));

        var run = await Expand([.. DraftingOptions], growth: 3);

        var grownBusy = DemandFile.ReadFixed(folder["grown.csv"]).Where(demand => demand.Lightpaths > Wavelengths);
        var (cost, _) = new BruteForce(spans, costs, Wavelengths, WavelengthPrice).Cheapest([.. grownBusy]);
        Assert.False((bool)run.Json["cheapest"]!);
        Assert.Equal(cost, (double)run.Json["cost"]!);
    }

    /// <summary>On a line each demand has one route, so brute force can take any number of them.</summary>
    [Fact]
    public async Task For_many_demands_that_overlap_its_draft_is_what_brute_force_picks()
    {
        var line = Given.Network("A-B:10 B-C:10 C-D:10 D-E:10", Wavelengths);
        folder.Write("network.json", line);
        WriteDemands(Given.RandomDemands(new Random(1), line, count: 120));

        var run =
            await Sldsim.Run(["expand", folder["network.json"], folder["demands.csv"], "--json", .. DraftingOptions]);

        var bruteForce = new BruteForce([.. line.Spans], candidates: [], Wavelengths, WavelengthPrice);
        var (_, answers) = bruteForce.Cheapest(DemandFile.ReadFixed(folder["demands.csv"]));
        Assert.False((bool)run.Json["cheapest"]!);
        Assert.Contains(PickedBy(run), answers);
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

    private static string PickedBy(Sldsim run) => BruteForce.Describe(
        run.Json["additions"]!.AsArray().Select(each => ((string)each!["span"]!, (int)each["wavelengthsAdded"]!)));

    private Task<Sldsim> Expand(string[] options, double growth = 1.5) => Sldsim.Run(
    [
        "expand", folder["network.json"], folder["demands.csv"],
        "--growth", $"{growth}", "--candidates", folder["candidates.csv"],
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
        folder.Write("network.json", ring);

        var chords = whole.Spans.Skip(nodes).ToList();
        var costs = chords.ToDictionary(span => span.Id, _ => random.Next(1, 3 * WavelengthPrice));
        var lines = chords.Select(span => $"{span.Id},{span.A},{span.B},{span.Km},{costs[span.Id]}");
        folder.Write("candidates.csv", string.Join('\n', lines.Prepend("id,a,b,km,cost")));

        WriteDemands(Given.RandomDemands(random, ring, demands));
        return ([.. whole.Spans], costs);
    }

    private void WriteDemands(IEnumerable<Demand> demands) =>
        folder.Write("demands.csv", demands.Select(demand => demand with { Protection = null }));
}
