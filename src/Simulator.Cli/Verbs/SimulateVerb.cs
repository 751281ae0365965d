using Simulator.Studies;

namespace Simulator.Cli;

internal sealed class SimulateVerb : Verb
{
    private const int UsualReplications = 10;
    private const int MostReplications = 100_000;

    private readonly Argument<string> networkPath = CommonArguments.Network();

    private readonly Option<int?> replications = Flag.Of(
        "--replications",
        ValueSyntax.Count("N", MostReplications),
        $"Independent runs at each load, which share the threads. [default: {UsualReplications}]");

    private readonly Option<string?> tablePath =
        Flag.Text("--out", "FILE", "Writes a row for each load as CSV; - is standard output.");

    private readonly Option<string?> plotPath = Flag.Of(
        "--plot",
        new ValueSyntax<string?>("FILE.svg", "a file that ends in .svg", CheckedPlotPath),
        "Plots blocking against load.");

    private readonly Option<Reports.PlotSize?> plotSize = CommonFlags.PlotSize();
    private readonly Option<bool> json = CommonFlags.Json();
    private readonly TrafficFlags traffic = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public SimulateVerb()
        : base("simulate")
    {
        Description = "Offers random arrivals, and measures the share that is blocked. "
            + "--algorithm first-fit is by far the fastest.";
        Add(networkPath);
        AddOptions([.. traffic.All, replications, tablePath, plotPath, plotSize, json]);
        AddGroup(OptionGroup.Planning, planning.All);
        AddGroup(OptionGroup.Reading, reading.ForNetworks);
    }

    public override Task<int> Run(Call call)
    {
        FilePaths.Check([call.Get(networkPath), reading.EquipmentPath(call)], call.Get(tablePath), call.Get(plotPath));
        OutputFormat.Csv.Check(call, tablePath);
        if (!call.Has(plotPath))
            call.NoteIdle(plotSize, "there is no --plot");
        var network = BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call));
        var options = planning.Read(call);
        call.NoteIfAny(options.Apply(network).BeyondBand);
        Simulation[] simulations = [.. traffic.Read(call).Select(each => new Simulation(network, options, each))];
        var hasNotice = simulations.Any(simulation => simulation.Traffic.Lead > TimeSpan.Zero);
        reading.NoteIdle(call);
        new IdlePlanningFlags(call, planning, options.Apply(network), options).InSimulation(hasNotice);
        var count = call.Get(replications) ?? UsualReplications;
        if (count == 1)
        {
            call.Note($"With one replication, the interval comes from {Simulation.Batches} batches of it, "
                + "which are only nearly independent.");
        }

        var curves = Measure(call, simulations, count, options.Threads) with { Options = OptionsInWords(call) };
        var title = $"{network.Name}, {options.Algorithm}";
        var size = call.Get(plotSize) ?? default;
        using var table = FilePaths.Stage(call.Get(tablePath), curves.WriteCsv);
        using var plot = FilePaths.Stage(call.Get(plotPath), stream => curves.WritePlot(title, size, stream));
        table?.Commit();
        plot?.Commit();

        var summary = new Summary();
        summary.AddBlocking(curves, options.Algorithm, count);
        summary.Print(call.Terminal, call.Get(json), outIsTaken: FilePaths.IsStandard(call.Get(tablePath)));
        return Task.FromResult(Exit.Done);
    }

    private static string? CheckedPlotPath(string path) =>
        path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? path : null;

    private static BlockingCurves Measure(Call call, Simulation[] simulations, int replications, int threads)
    {
        var total = replications * simulations.Sum(simulation => (double)simulation.Length);
        using var interruption = call.CatchInterruption();
        using var progress = new ProgressLine(call.Terminal, Progress);
        var points = new List<BlockingPoint>();
        try
        {
            foreach (var simulation in simulations)
            {
                var blocking = interruption.Run(() => simulation.Run(replications, threads, interruption.Token));
                points.Add(new BlockingPoint(simulation, blocking));
            }
        }
        catch (OperationCanceledException)
        {
            throw new OperationCanceledException("The simulation was interrupted, and no file was written.");
        }
        return new BlockingCurves([.. points]);

        string Progress() =>
            $"{simulations.Sum(simulation => simulation.Offered) / total:0%} of {total:N0} requests";
    }

    /// <summary>
    /// Those that were given and shape the result, as a study names them. Files go without their folders.
    /// </summary>
    private string OptionsInWords(Call call)
    {
        Option[] shaping =
            [.. traffic.All, replications, .. planning.All.Except([planning.Threads]), .. reading.ForNetworks];
        var given =
            from option in shaping
            from text in call.TextsOf(option)
            let value = text == reading.EquipmentPath(call) ? ReportHeading.NameOf(text) : text
            select new Parameter(Flag.Undashed(option.Name), value, Line: 0);
        var network = new Parameter("network", ReportHeading.NameOf(call.Get(networkPath)), Line: 0);
        return Parameter.Spell(given.Prepend(network));
    }
}
