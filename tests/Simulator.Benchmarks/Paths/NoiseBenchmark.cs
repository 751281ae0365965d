namespace Simulator.Benchmarks;

internal sealed class NoiseBenchmark : IBenchmark
{
    private const int Questions = 5_000_000;
    private const int HopsOfQuestion = 8;

    public string Name => "noise";

    public string Description =>
        "The noise of every link of CORONET in each mode, and the GSNR of a route once that is known";

    public Task Run(string[] arguments)
    {
        var equipment = Folders.Shared("data/formats/gnpy/eqpt_config.json");
        var options = new ReadOptions { Equipment = equipment, Transceiver = "Voyager" };
        var topology = Folders.Shared("data/formats/gnpy/CORONET_CONUS_Topology.json");
        var (network, reading) = Measurement.Of(() => NetworkFile.Read(topology, options));
        Console.WriteLine($"Reading both files: {reading}");

        var (worst, working) = Measurement.Of(() => WorstLink(network));
        Console.WriteLine(
            $"{network.LinkCount} links in {network.Modes.Length} modes, the worst at {worst} dB: {working}");

        var (_, asking) = Measurement.Of(() => AskOften(network));
        Console.WriteLine(
            $"The GSNR of {HopsOfQuestion} known links: {asking.Processor.TotalNanoseconds / Questions:0} ns");
        return Task.CompletedTask;
    }

    private static double? WorstLink(Network network) =>
        network.Modes.Min(mode => network.Links.Min(link => network.Reach.Gsnr(mode, [link], duplex: false)));

    private static double? AskOften(Network network)
    {
        double? sum = 0;
        for (var question = 0; question < Questions; question++)
        {
            var links = network.Links.AsSpan(question % (network.LinkCount - HopsOfQuestion), HopsOfQuestion);
            sum += network.Reach.Gsnr(network.Modes[0], links, duplex: false);
        }

        return sum;
    }
}
