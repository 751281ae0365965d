using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>
/// Reads the parameters of a study file with the verbs' own options, so that each means there what it means on a
/// command line.
/// </summary>
/// <param name="folder">The study file's, against which its paths are resolved.</param>
internal sealed class RunSpecReader(Terminal terminal, string folder) : IRunSpecReader
{
    private readonly Option<string?> network = CommonFlags.Network();
    private readonly Option<string?> demands = Flag.Text("--demands", "FILE", "In place of drawn demands.");
    private readonly Option<string?> commands = Flag.Text("--commands", "FILE", "Replayed beside the demands.");
    private readonly Option<double?> timeLimit = CommonFlags.TimeLimit();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();
    private readonly RecipeFlags recipe = new();
    private readonly FeedFlags feeding = new();
    private readonly TrafficFlags traffic = new();
    private readonly Dictionary<RunKind, Command> grammars = [];

    /// <summary>Many runs name one file, which is read once and kept once.</summary>
    private readonly Dictionary<string, string> texts = [];

    private readonly HashSet<(string Network, int? Wavelengths)> checkedBands = [];

    public string? FaultOf(RunKind kind, Parameter parameter)
    {
        if (parameter.Name is "seed" or "threads")
            return $"a run has one thread, and takes its seed from 'seeds', so '{parameter.Name}' cannot be set";

        var known = Grammar(kind).Options;
        if (Find(known, parameter) is not { } option)
        {
            var hint = DemandRules.Hint(parameter.Name, known.Select(each => Flag.Undashed(each.Name)));
            return $"'{kind.Name()}' has no option {Words.Quote(parameter.Name)}.{hint}";
        }
        if (Flag.IsSwitch(option) && parameter.Value is not ("true" or "false"))
            return $"{parameter.Name} must be true or false, and is {Words.Quote(parameter.Value)}";
        return Parse(kind, [parameter]).Fault?.TrimStart('-');
    }

    public RunSpec Read(RunKind kind, IEnumerable<Parameter> parameters)
    {
        Parameter[] all = [.. parameters];
        var call = new Call(terminal, [Parse(kind, all)], CancellationToken.None);

        // One file gives different texts if it is read with different options.
        var readingParameters = all.Where(parameter => Find(reading.All, parameter) is not null);
        var readingKey = string.Join(' ', readingParameters.Select(parameter => (parameter.Name, parameter.Value)));
        try
        {
            return Read(kind, call, readingKey);
        }
        catch (CommandLineException misuse)
        {
            throw new PlanningException(misuse.Message);
        }
    }

    private static Option? Find(IEnumerable<Option> options, Parameter parameter) =>
        options.FirstOrDefault(option => Flag.NamesOf(option).Contains(Flag.Dashed(parameter.Name)));

    private RunSpec Read(RunKind kind, Call call, string readingKey)
    {
        var spec = new RunSpec(kind, NetworkText(call, readingKey), planning.Read(call));
        if (checkedBands.Add((spec.NetworkText, spec.Options.Wavelengths)))
            call.NoteIfAny(spec.Options.Apply(spec.ReadNetwork()).BeyondBand);

        return kind switch
        {
            RunKind.Plan => WithDemands(spec, call, readingKey) with
            {
                TimeLimit = call.Get(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            },
            RunKind.Replay => WithDemands(spec, call, readingKey) with
            {
                Feed = feeding.Read(call, now: default),
                CommandsText = CommandsText(call),
            },
            _ => spec with { Traffic = OneTraffic(call) },
        };
    }

    private string NetworkText(Call call, string readingKey)
    {
        if (call.Get(network) is not { } name)
        {
            throw new CommandLineException(
                $"'network' is missing: name a file, or {Names.List(BuiltIn.Networks.All, "or")}.");
        }
        return Cached($"network {name} {readingKey}", stream =>
        {
            var equipment = reading.EquipmentPath(call) is { } path ? Path.Combine(folder, path) : null;
            var read = BuiltIn.ReadNetwork(name, reading.Read(call) with { Equipment = equipment }, folder);
            NetworkFile.Write(read, stream);
        });
    }

    private RunSpec WithDemands(RunSpec spec, Call call, string readingKey)
    {
        if (call.Get(demands) is not { } name)
            return spec with { Recipe = recipe.Read(call) };
        if (recipe.All.FirstOrDefault(call.Has) is { } idle)
        {
            throw new CommandLineException(
                $"'{Flag.Undashed(idle.Name)}' is for drawn demands, and 'demands' names a file.");
        }

        var text = Cached($"{spec.Kind} {name} {readingKey}", stream =>
        {
            var path = Path.Combine(folder, name);
            var rows = spec.Kind == RunKind.Plan
                ? [.. DemandFile.ReadFixed(path, reading.Read(call)).Select(demand => new DemandRow(demand))]
                : DemandFile.Read(path, reading.Read(call));
            DemandFile.Write(rows, stream);
        });
        return spec with { DemandsText = text };
    }

    private string? CommandsText(Call call)
    {
        if (call.Get(commands) is not { } name)
            return null;
        return Cached($"commands {name}", stream =>
        {
            using var file = InputFile.Open(Path.Combine(folder, name), reading.Read(call));
            if (file.Kind != InputKind.Commands)
                throw new InputException(file.Name, "this holds no commands");
            foreach (var line in file.ReadCommands())
                stream.WriteLine(FedCommand.Of(line).Body);
        });
    }

    private Traffic OneTraffic(Call call) => traffic.Read(call) is [var one]
        ? one
        : throw new CommandLineException("A run has one load and one lead: list several under 'vary'.");

    private string Cached(string key, Action<Stream> write)
    {
        if (!texts.ContainsKey(key))
            texts.Add(key, RunSpec.TextOf(write));
        return texts[key];
    }

    private OptionSource Parse(RunKind kind, IEnumerable<Parameter> parameters)
    {
        var grammar = Grammar(kind);
        var settings = parameters.Select(parameter => new Setting(Find(grammar.Options, parameter)!, parameter.Value));
        return OptionSource.Of(grammar, settings);
    }

    /// <summary>A command that takes the options of a kind of run.</summary>
    private Command Grammar(RunKind kind)
    {
        if (grammars.TryGetValue(kind, out var grammar))
            return grammar;
        IEnumerable<Option> own = kind switch
        {
            RunKind.Plan => [demands, timeLimit, .. recipe.All, .. reading.All],
            RunKind.Replay => [demands, commands, .. recipe.All, .. feeding.ForStudies, .. reading.All],
            _ => [.. traffic.All, .. reading.ForNetworks],
        };
        grammar = new Command("run") { network };
        foreach (var option in own.Concat(planning.All))
            grammar.Add(option);
        grammars.Add(kind, grammar);
        return grammar;
    }
}
