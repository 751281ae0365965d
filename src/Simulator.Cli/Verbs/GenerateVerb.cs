using Simulator.Contracts;
using Simulator.Studies;

namespace Simulator.Cli;

internal sealed class GenerateVerb : Verb
{
    private const int MostFailures = 100_000;

    private static readonly TimeSpan UsualPeriod = TimeSpan.FromDays(1);
    private static readonly TimeSpan UsualResolution = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan UsualRepair = TimeSpan.FromHours(4);

    private readonly Argument<string> networkPath = CommonArguments.Network();

    private readonly Option<string?> output =
        Flag.Text("--out", "FILE", "Demands go to CSV, and failures to JSON Lines. [default: -, standard output]");

    private readonly Option<int?> failures = Flag.Of(
        "--failures",
        ValueSyntax.Count("N", MostFailures),
        "In place of demands, this many span cuts and their repairs, as commands.");

    private readonly Option<TimeSpan?> repair =
        Flag.Of("--repair", ValueSyntax.Duration(mayBeZero: false), "The mean time to repair a cut. [default: 4h]");

    private readonly Option<bool> json = CommonFlags.Json();
    private readonly RecipeFlags recipe = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public GenerateVerb()
        : base("generate")
    {
        Description = "Draws a set of demands, or of failures. The same seed gives the same file.";
        Add(networkPath);
        AddOptions([output, .. recipe.All, failures, repair, planning.Wavelengths, planning.Seed, json]);
        AddGroup(OptionGroup.Reading, reading.ForNetworks);
    }

    public override Task<int> Run(Call call)
    {
        var path = call.Get(output) ?? FilePaths.Standard;
        FilePaths.Check([call.Get(networkPath), reading.EquipmentPath(call)], path);
        var network = BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call));
        var options = planning.Read(call);
        var seed = options.Seed;
        reading.NoteIdle(call);
        var format = call.Has(failures) ? OutputFormat.JsonLines : OutputFormat.Csv;
        format.Check(call, output);
        if (recipe.Read(call).Pairs != Pairing.Packed)
            call.NoteIdle(planning.Wavelengths, "it is for --pairs packed");
        var summary = call.Get(failures) is { } count
            ? WriteFailures(call, network, count, seed, path)
            : WriteDemands(call, options.Apply(network), seed, path);
        summary.Print(call.Terminal, call.Get(json), outIsTaken: FilePaths.IsStandard(path));
        return Task.FromResult(Exit.Done);
    }

    private Summary WriteDemands(Call call, Network network, long seed, string path)
    {
        if (call.Has(repair))
            throw new CommandLineException("--repair needs --failures.");
        var demands = recipe.Read(call).Draw(network, seed);
        DemandRow[] rows = [.. demands.Select(demand => new DemandRow(demand))];
        OutputFile.Write(path, stream => DemandFile.Write(rows, stream));

        var (correlation, overlap) = Simultaneity.Of(demands);
        var summary = new Summary();
        summary.Count("Demands", "demands", demands.Length);
        summary.Count("Lightpaths", "lightpaths", demands.Sum(demand => (long)demand.Lightpaths));
        if (demands[0].Gbps is not null)
            summary.Count("Gbit/s", "gbps", Summary.SumOfRates(demands.Select(demand => demand.Gbps)));
        summary.Line("Time correlation", $"{correlation:0.####}");
        summary.Line("Overlap", $"{overlap:0.####}");
        summary.Figure("correlation", correlation);
        summary.Figure("overlap", overlap);
        return summary;
    }

    private Summary WriteFailures(Call call, Network network, int count, long seed, string path)
    {
        if (recipe.ForDemands.FirstOrDefault(call.Has) is { } idle)
        {
            throw new CommandLineException(
                $"{idle.Name} is for demands, and --failures writes none. Make two files: replay and feed merge them.");
        }
        var times = recipe.Read(call);
        var grid = new TimeGrid(times.Start, times.Period ?? UsualPeriod, times.Resolution ?? UsualResolution);
        var commands = RandomCuts.Draw(network, count, grid, call.Get(repair) ?? UsualRepair, seed);
        OutputFile.Write(path, stream =>
        {
            foreach (var command in commands)
                stream.WriteLine(CommandJson.Write(command));
        });

        var summary = new Summary();
        summary.Count("Failures", "failures", count);
        summary.Count("Spans cut", "spans", commands.OfType<Fail>().DistinctBy(cut => cut.Id).Count());
        return summary;
    }
}
