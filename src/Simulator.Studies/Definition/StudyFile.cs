namespace Simulator.Studies;

/// <summary>Reads a study, and finds whatever can be known to be wrong with it before any run.</summary>
internal sealed class StudyFile
{
    private const int MostRuns = 100_000;

    private readonly Findings findings;
    private readonly IRunSpecReader specs;
    private readonly bool isQuick;
    private readonly HashSet<string> experimentNames = [];
    private readonly RunCheck check = new();

    /// <summary>A parameter serves many runs, and is judged once.</summary>
    private readonly Dictionary<(RunKind, Parameter), bool> soundParameters = [];

    private StudyFile(Findings findings, IRunSpecReader specs, bool isQuick)
    {
        this.findings = findings;
        this.specs = specs;
        this.isQuick = isQuick;
    }

    /// <exception cref="InputException">With the first twenty faults.</exception>
    public static Study Read(Source source, IRunSpecReader specs, bool isQuick)
    {
        var root = JsonTree.Read(source);
        root.Allow("title", "text", "with", "experiments");
        var common = ReadParameters(root["with"].Members());

        var file = new StudyFile(source.Findings, specs, isQuick);
        var experiments = new List<Experiment>();
        foreach (var element in root.Required("experiments").Items())
            experiments.Add(file.ReadExperiment(element, common));

        var title = root["title"]?.AsText() ?? source.Stem;
        var study = new Study(source.Stem, title, root["text"].Prose(), isQuick, experiments);
        source.Findings.Conclude();
        return study;
    }

    private static List<Parameter> ReadParameters(IEnumerable<Element> fields)
    {
        var parameters = new List<Parameter>();
        foreach (var field in fields)
        {
            if (field.Name != "set")
            {
                parameters.Add(new Parameter(field.Name, field.AsText(), field.Line));
                continue;
            }
            foreach (var setting in field.Members())
                parameters.Add(new Parameter("set", $"{setting.Name}={setting.AsText()}", setting.Line));
        }
        return parameters;
    }

    /// <param name="quick">The experiment's quick size, if that is the one to run.</param>
    private static List<Factor> ReadFactors(Element experiment, Element? quick)
    {
        // A table's rows are named by a factor or by one of these.
        HashSet<string> taken = [Measures.Node.ToUpperInvariant(), Measures.Iteration.ToUpperInvariant()];
        var factors = new List<Factor>();
        foreach (var field in experiment["vary"].Members())
            factors.Add(ReadFactor(quick?["vary"]?[field.Name] ?? field, taken));

        // The quick size is checked even when it is not run.
        foreach (var field in experiment["quick"]?["vary"].Members() ?? [])
            field.NamedOneOf(factors.Select(factor => factor.Name), "factor");
        return factors;
    }

    private static Factor ReadFactor(Element field, HashSet<string> taken)
    {
        var levels = new List<Level>();
        foreach (var item in field.Items())
        {
            var label = item.Value ?? item.Text("name");
            if (levels.Exists(level => level.Label == label))
                item.Fault($"the level '{label}' stands twice");
            else
                levels.Add(ReadLevel(field.Name, label, item));
        }
        return new Factor(field.ReserveName(field.Name, taken), levels);
    }

    private static Level ReadLevel(string factor, string label, Element item)
    {
        if (item.Value is null)
            return new Level(label, label, ReadParameters(item.Members().Where(field => !field.Is("name"))));
        var caption = factor is "algorithm" or "network" ? label : $"{factor} {label}";
        return new Level(label, caption, [new Parameter(factor, label, item.Line)]);
    }

    private static long[] ReadSeeds(Element? seeds) => seeds switch
    {
        null => [1],
        { IsList: true } => [.. seeds.Items().Select(seed => seed.AsLong()).Distinct()],
        _ => [.. Enumerable.Range(1, seeds.AsInteger(1, MostRuns)).Select(seed => (long)seed)],
    };

    private Experiment ReadExperiment(Element element, List<Parameter> common)
    {
        element.Allow("name", "title", "text", "run", "with", "vary", "seeds", "quick", "show");
        element["quick"].Allow("with", "vary", "seeds");
        var quick = isQuick ? element["quick"] : null;

        var name = element.ReserveOwnName(experimentNames);
        var factors = ReadFactors(element, quick);
        var title = element["title"]?.AsText() ?? name;
        var text = element["text"].Prose();
        var kind = element["run"]?.As<RunKind>() ?? RunKind.Plan;
        var experiment = new Experiment(name, title, text, kind, factors);
        experiment = experiment with { Views = new ViewReader(experiment, isQuick).ReadAll(element["show"]) };

        Parameter[] shared =
        [
            .. common,
            .. ReadParameters(element["with"].Members()),
            .. ReadParameters(quick?["with"].Members() ?? []),
        ];
        var seeds = ReadSeeds(quick?["seeds"] ?? element["seeds"]);
        experiment = experiment with { Parameters = shared };
        return experiment with { Runs = ListRuns(experiment, seeds, element.Line) };
    }

    private List<Run> ListRuns(Experiment experiment, long[] seeds, int line)
    {
        var count = experiment.Factors.Aggregate((double)seeds.Length, (soFar, factor) => soFar * factor.Levels.Count);
        if (count > MostRuns)
            throw findings.Fatal(line, Invariant($"the experiment '{experiment.Name}' has more than {MostRuns:N0} runs"));

        var runs = new List<Run>();
        var reportedCauses = new HashSet<string>();
        foreach (var levels in Factor.Combinations(experiment.Factors))
        {
            var parameters = experiment.ParametersAt(levels);
            if (!JudgeEach(experiment.Kind, parameters))
                continue;
            try
            {
                var spec = SpecOf(experiment, parameters);
                check.Check(spec, seeds);
                runs.AddRange(seeds.Select(seed => new Run(experiment.Name, levels, seed, spec)));
            }
            catch (Exception fault) when (fault is PlanningException or InputException)
            {
                var where = string.Join(", ", [$"in '{experiment.Name}'", .. levels.Select(level => level.Caption)]);
                if (reportedCauses.Add(fault.Message))
                    findings.Fault(line, null, null, $"{where}: {fault.Message.ReplaceLineEndings(" ")}");
            }
        }
        return runs;
    }

    private RunSpec SpecOf(Experiment experiment, Parameter[] parameters)
    {
        var followsSearch = experiment.Views.OfType<Comparison>().Any(view => view.FollowsSearch);
        return specs.Read(experiment.Kind, Parameter.InForce(parameters)) with { FollowsSearch = followsSearch };
    }

    /// <summary>Reports each parameter that is wrong taken alone. Returns whether all are sound.</summary>
    private bool JudgeEach(RunKind kind, Parameter[] parameters)
    {
        var areSound = true;
        foreach (var parameter in parameters)
        {
            if (!soundParameters.TryGetValue((kind, parameter), out var isSound))
            {
                var fault = specs.FaultOf(kind, parameter);
                if (fault is not null)
                    findings.Fault(parameter.Line, null, null, fault);
                isSound = fault is null;
                soundParameters[(kind, parameter)] = isSound;
            }
            areSound &= isSound;
        }
        return areSound;
    }
}
