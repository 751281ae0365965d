using Simulator.Contracts;
using Simulator.Studies;

namespace Simulator.Cli;

internal sealed class GenerateVerb : Verb
{
    private const int MostFailures = 100_000;

    private readonly Argument<string> networkPath = Inputs.NetworkOrBuiltIn();
    private readonly Option<string?> output =
        Flag.Text("--out", "FILE", "Demands go to CSV, and failures to JSON Lines. [default: -, standard output]");
    private readonly Option<int?> failures =
        Flag.Count("--failures", "N", "In place of demands, this many span cuts and their repairs, as commands.", MostFailures);
    private readonly Option<TimeSpan?> repair = Flag.Duration("--repair", "The mean time to repair a cut. [default: 4h]", mayBeZero: false);
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly RecipeFlags recipe = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public GenerateVerb()
        : base("generate", "Draws a set of demands, or of failures. The same seed gives the same file.")
    {
        Add(networkPath);
        AddOptions(
            [output, .. recipe.All, failures, repair, planning.All.Single(option => option.Name == "--seed"),
                json, .. reading.ForNetworks]);
    }

    public override Task<int> Run(Call call)
    {
        var path = call.Get(output) ?? "-";
        Call.CheckFiles([call.Get(networkPath)], path);
        var (network, seed) = (BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call)), planning.Read(call).Seed);
        var summary =
            call.Get(failures) is { } count ? WriteFailures(call, network, count, seed, path) : WriteDemands(call, network, seed, path);
        summary.Print(call.Terminal, call.Get(json), outIsTaken: path == "-");
        return Task.FromResult(Exit.Done);
    }

    private Summary WriteDemands(Call call, Network network, long seed, string path)
    {
        if (call.Has(repair))
            throw new UsageException("--repair needs --failures.");
        var demands = recipe.Read(call).Draw(network, seed);
        OutputFile.Write(path, stream => DemandFile.Write([.. demands.Select(demand => new DemandRow(demand))], stream));

        var (summary, (correlation, overlap)) = (new Summary(), Simultaneity.Of(demands));
        summary.Count("Demands", "demands", demands.Length);
        summary.Count("Lightpaths", "lightpaths", demands.Sum(demand => (long)demand.Lightpaths));
        summary.Line("Time correlation", $"{correlation:0.####}");
        summary.Line("Overlap", $"{overlap:0.####}");
        summary.Figure("correlation", correlation);
        summary.Figure("overlap", overlap);
        return summary;
    }

    private Summary WriteFailures(Call call, Network network, int count, long seed, string path)
    {
        if (recipe.ForDemands.FirstOrDefault(call.Has) is { } stranger)
        {
            throw new UsageException(
                $"{stranger.Name} is for demands, and --failures writes none. Make two files: replay and feed merge them.");
        }
        var terms = recipe.Read(call);
        var period = new TimeGrid(terms.Start, terms.Period ?? TimeSpan.FromDays(1), terms.Resolution ?? TimeSpan.FromSeconds(1));
        var commands = RandomCuts.Draw(network, count, period, call.Get(repair) ?? TimeSpan.FromHours(4), seed);
        OutputFile.Write(path, stream => Array.ForEach(commands, command => stream.Write([.. CommandJson.Write(command), (byte)'\n'])));

        var summary = new Summary();
        summary.Count("Failures", "failures", count);
        summary.Count("Spans cut", "spans", commands.OfType<Fail>().DistinctBy(cut => cut.Id).Count());
        return summary;
    }
}
