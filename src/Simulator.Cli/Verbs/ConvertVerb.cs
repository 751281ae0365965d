namespace Simulator.Cli;

internal sealed class ConvertVerb : Verb
{
    private readonly Argument<string> input = new("INPUT")
    {
        Description =
            "A network, a table of demands or a trace, in any format, or a built-in network; - is standard input.",
    };

    private readonly Option<string?> output =
        Flag.Text("--out", "FILE", "A network goes to .json or .graphml, and demands to .csv; - is standard output.");

    private readonly Option<Format?> to =
        Flag.Choice<Format>("--to", "What to write, where the name of the file does not say.");

    private readonly Option<bool> json = CommonFlags.Json();
    private readonly InputFlags reading = new();

    public ConvertVerb()
        : base("convert")
    {
        Description =
            "Turns another tool's network into ours, or a trace or an untidy table into a clean table of demands.";
        output.Required = true;
        Add(input);
        AddOptions(output, to, json);
        AddGroup(OptionGroup.Reading, reading.All);
    }

    private enum Format
    {
        Json,
        Graphml,
        Csv,
    }

    public override Task<int> Run(Call call)
    {
        var inputPath = call.Get(input);
        var outputPath = call.Get(output)!;
        var format = call.Get(to) ?? FormatOf(outputPath);
        FilePaths.Check([inputPath, reading.EquipmentPath(call)], outputPath);
        OutputFormatOf(format).Check(call, output);
        if (format == Format.Csv)
            reading.RefuseEquipment(call, "a .csv holds demands");

        var summary = format == Format.Csv
            ? Write(DemandFile.Read(inputPath, reading.Read(call)), outputPath)
            : Write(call, Studies.BuiltIn.ReadNetwork(inputPath, reading.Read(call)), outputPath, format);
        reading.NoteIdle(call);
        summary.Print(call.Terminal, call.Get(json), outIsTaken: FilePaths.IsStandard(outputPath));
        return Task.FromResult(Exit.Done);
    }

    private static Format FormatOf(string path)
    {
        var extension = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        return Names.Parse<Format>(extension) ?? throw new CommandLineException(
            "--out must end in .json or .graphml for a network, or .csv for demands; otherwise say which with --to.");
    }

    private static OutputFormat OutputFormatOf(Format format) => format switch
    {
        Format.Json => OutputFormat.Json,
        Format.Graphml => OutputFormat.GraphMl,
        _ => OutputFormat.Csv,
    };

    private static Summary Write(Call call, Network network, string path, Format format)
    {
        if (format == Format.Json)
            OutputFile.Write(path, stream => NetworkFile.Write(network, stream));
        else
            OutputFile.Write(path, stream => NetworkOutput.WriteGraphMl(call, network, stream));

        var summary = new Summary();
        summary.Line("Network", network.Name);
        summary.Count("Nodes", "nodes", network.Nodes.Length);
        summary.Count("Spans", "spans", network.Spans.Length);
        summary.Count("Length in km", "km", Math.Round(network.Spans.Sum(span => span.Km), digits: 2));
        if (network.HasModes && format == Format.Json)
            summary.Count("Modes", "modes", network.Modes.Length);
        return summary;
    }

    private static Summary Write(IReadOnlyList<DemandRow> rows, string path)
    {
        OutputFile.Write(path, stream => DemandFile.Write(rows, stream));

        var summary = new Summary();
        summary.Count("Demands", "demands", rows.Count);
        summary.Count("Lightpaths", "lightpaths", rows.Sum(row => (long)row.Demand.Lightpaths));
        if (rows.Count > 0 && rows.All(row => row.Demand.Gbps is not null))
            summary.Count("Gbit/s", "gbps", Summary.SumOfRates(rows.Select(row => row.Demand.Gbps)));

        var haveFixedTimes = rows.All(row => row is { IsStatic: false, Duration: null });
        if (rows.Count > 0 && haveFixedTimes)
            AddTimes(summary, rows);
        return summary;
    }

    private static void AddTimes(Summary summary, IReadOnlyList<DemandRow> rows)
    {
        var loads = rows.Select(row => (row.Demand.Window, row.Demand.Lightpaths)).ToList();
        var lightpathHours = loads.Sum(load => load.Lightpaths * load.Window.Duration.TotalHours);
        var period = new Window(loads.Min(load => load.Window.Start), loads.Max(load => load.Window.End));
        summary.Count("Lightpath-hours", "lightpathHours", Math.Round(lightpathHours, digits: 2));
        summary.Count("Most at once", "peak", Peak.Of(loads));
        summary.Line("Period", period.ToString());
    }
}
