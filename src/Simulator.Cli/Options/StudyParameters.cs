using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>
/// Reads the parameters of a study file with the verbs' own options, so that each means there what it means on a command line.
/// </summary>
/// <param name="folder">The study file's, against which its paths are resolved.</param>
internal sealed class StudyParameters(Terminal terminal, string folder) : IRunSpecReader
{
    private readonly Option<string?> network = Flag.Text("--network", "", ""), demands = Flag.Text("--demands", "", "");
    private readonly Option<string?> commands = Flag.Text("--commands", "", "");
    private readonly Option<double?> timeLimit = Flag.Positive("--time-limit", "", "");
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();
    private readonly RecipeFlags recipe = new();
    private readonly FeedFlags feeding = new();
    private readonly TrafficFlags traffic = new();
    private readonly Dictionary<RunKind, Command> grammars = [];

    /// <summary>Many runs name one file, which is read once and kept once.</summary>
    private readonly Dictionary<string, string> texts = [];

    public string? FaultOf(RunKind kind, Parameter parameter)
    {
        var known = Grammar(kind).Options;
        if (parameter.Name is "seed" or "threads")
            return $"a run has one thread, and takes its seed from 'seeds', so '{parameter.Name}' cannot be set";
        if (known.FirstOrDefault(option => option.Name == $"--{parameter.Name}") is not { } option)
        {
            var hint = DemandRules.Hint(parameter.Name, known.Select(each => each.Name[2..]));
            return $"'{kind.Name()}' has no option {Words.Quote(parameter.Name)}.{hint}";
        }
        if (option is Option<bool>)
        {
            return parameter.Value is "true" or "false"
                ? null
                : $"{parameter.Name} must be true or false, and is {Words.Quote(parameter.Value)}";
        }
        return Parse(kind, [parameter]).Errors is [var error, ..] ? error.Message.TrimStart('-') : null;
    }

    public RunSpec Read(RunKind kind, IEnumerable<Parameter> parameters)
    {
        Parameter[] all = [.. parameters];
        var call = new Call(Parse(kind, all), terminal, CancellationToken.None);
        var spelling = string.Join(' ', all.Where(parameter => reading.All.Any(option => option.Name == $"--{parameter.Name}"))
            .Select(parameter => (parameter.Name, parameter.Value)));
        try
        {
            var name = call.Get(network)
                ?? throw new UsageException($"'network' is missing: name a file, or {Names.List(BuiltIn.Networks.All, "or")}.");
            var text = Kept(
                $"network {name} {spelling}", stream => NetworkFile.Write(BuiltIn.ReadNetwork(name, reading.Read(call), folder), stream));
            var spec = new RunSpec(kind, text, planning.Read(call));
            return kind switch
            {
                RunKind.Plan => WithDemands(spec, call, spelling) with
                {
                    TimeLimit = call.Get(timeLimit) is { } most ? TimeSpan.FromSeconds(most) : null,
                },
                RunKind.Replay =>
                    WithDemands(spec, call, spelling) with { Feed = feeding.Read(call, default), CommandsText = CommandsOf(call) },
                _ => spec with
                {
                    Traffic = traffic.Read(call) is [var one]
                        ? one
                        : throw new UsageException("A run has one load and one lead: list several under 'vary'."),
                },
            };
        }
        catch (UsageException misuse)
        {
            throw new PlanningException(misuse.Message);
        }
    }

    private RunSpec WithDemands(RunSpec spec, Call call, string spelling)
    {
        if (call.Get(demands) is not { } name)
            return spec with { Recipe = recipe.Read(call) };
        if (recipe.All.FirstOrDefault(call.Has) is { } idle)
            throw new UsageException($"'{idle.Name[2..]}' is for drawn demands, and 'demands' names a file.");
        var (path, options) = (Path.Combine(folder, name), reading.Read(call));
        return spec with
        {
            DemandsText = Kept($"{spec.Kind} {name} {spelling}", stream => DemandFile.Write(
                spec.Kind == RunKind.Plan
                    ? [.. DemandFile.ReadFixed(path, options).Select(demand => new DemandRow(demand))]
                    : DemandFile.Read(path, options),
                stream)),
        };
    }

    private string? CommandsOf(Call call) => call.Get(commands) is not { } name ? null : Kept($"commands {name}", stream =>
    {
        using var file = InputFile.Open(Path.Combine(folder, name), reading.Read(call));
        if (file.Kind != InputKind.Commands)
            throw new InputException(file.Name, "this holds no commands");
        foreach (var line in file.ReadCommands())
            stream.Write([.. FedCommand.Of(line).Body, (byte)'\n']);
    });

    private string Kept(string key, Action<Stream> write) => texts.TryGetValue(key, out var text) ? text : texts[key] = RunSpec.TextOf(write);

    private ParseResult Parse(RunKind kind, IEnumerable<Parameter> parameters)
    {
        var grammar = Grammar(kind);
        string[] Words(Parameter parameter) => grammar.Options.First(option => option.Name == $"--{parameter.Name}") is not Option<bool>
            ? [$"--{parameter.Name}", parameter.Value]
            : parameter.Value == "true" ? [$"--{parameter.Name}"] : [];
        return grammar.Parse([.. parameters.SelectMany(Words)], new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private Command Grammar(RunKind kind)
    {
        if (grammars.TryGetValue(kind, out var grammar))
            return grammar;
        IEnumerable<Option> own = kind switch
        {
            RunKind.Plan => [demands, timeLimit, .. recipe.All, .. reading.All],
            RunKind.Replay =>
                [demands, commands, .. recipe.All, .. feeding.All.Where(option => option.Name is "--lead" or "--repeat"), .. reading.All],
            _ => [.. traffic.All, .. reading.ForNetworks],
        };
        grammar = grammars[kind] = new Command("run") { network };
        foreach (var option in own.Concat(planning.All))
            grammar.Add(option);
        return grammar;
    }
}
