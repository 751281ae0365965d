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
    private readonly Dictionary<(RunKind, Parameter), string?> parameterFaults = [];
    private readonly HashSet<(int Line, string Fault)> reported = [];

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
        var elements = root.Required("experiments").Items();
        foreach (var element in elements)
            experiments.Add(file.ReadExperiment(element, common));

        var title = root["title"]?.AsText() ?? source.Stem;
        if (isQuick && elements.All(element => element["quick"] is null))
            source.Findings.Note("--quick changes nothing, since no experiment has a 'quick'");
        var study = new Study(source.Stem, title, root["text"].Prose(), isQuick, experiments);
        source.Findings.Conclude();
        return study;
    }

    private static List<Parameter> ReadParameters(IEnumerable<Element> fields)
    {
        var parameters = new List<Parameter>();
        foreach (var field in fields)
        {
            if (field.Name != Parameter.Set)
            {
                parameters.Add(Parameter.Named(field.Name, field.AsText(), field.Line));
                continue;
            }

            foreach (var setting in field.Members())
                parameters.Add(Parameter.Named(Parameter.SettingPrefix + setting.Name, setting.AsText(), setting.Line));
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
        // A setting's dot is the only one that a name may have.
        field.ReserveName(field.Name.Replace(Parameter.SettingPrefix, "set-", StringComparison.Ordinal), taken);
        return new Factor(field.Name, levels);
    }

    private static Level ReadLevel(string factor, string label, Element item)
    {
        if (item.Value is null)
            return new Level(label, label, ReadParameters(item.Members().Where(field => !field.Is("name"))));
        var caption = factor is "algorithm" or "network" ? label : $"{factor} {label}";
        return new Level(label, caption, [Parameter.Named(factor, label, item.Line)]) { IsPlain = true };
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
        var experiment = new Experiment(name, title, text, kind, factors) { NamesViews = element["show"] is not null };
        NoteClashes(experiment);
        var views = new ViewReader(experiment, findings, isQuick).ReadAll(element["show"]);

        Parameter[] shared =
        [
            .. common,
            .. ReadParameters(element["with"].Members()),
            .. ReadParameters(quick?["with"].Members() ?? []),
        ];
        var seeds = ReadSeeds(quick?["seeds"] ?? element["seeds"]);
        experiment = experiment with { Views = views, Parameters = shared };
        return experiment with { Runs = ListRuns(experiment, seeds, element.Line) };
    }

    /// <summary>
    /// The later factor wins, so the earlier one's label would name a value that the run did not have.
    /// </summary>
    private void NoteClashes(Experiment experiment)
    {
        foreach (var (index, later) in experiment.Factors.Index())
        {
            var clashes =
                from parameter in later.Levels.SelectMany(level => level.Parameters).DistinctBy(each => each.Key)
                from earlier in experiment.Factors.Take(index)
                where earlier.Levels.Any(level => level.Sets(parameter.Key))
                select (earlier, parameter);
            foreach (var (earlier, parameter) in clashes)
            {
                findings.Note(
                    $"on line {parameter.Line}, the factor '{later.Name}' replaces the {parameter.Key} "
                    + $"that the factor '{earlier.Name}' sets, whatever that one's label says");
            }
        }
    }

    private List<Run> ListRuns(Experiment experiment, long[] seeds, int line)
    {
        var count = experiment.Factors.Aggregate((double)seeds.Length, (soFar, factor) => soFar * factor.Levels.Count);
        if (count > MostRuns)
            throw findings.Fatal(line, Invariant($"the experiment '{experiment.Name}' has over {MostRuns:N0} runs"));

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
            if (!parameterFaults.TryGetValue((kind, parameter), out var fault))
            {
                fault = specs.FaultOf(kind, parameter);
                parameterFaults[(kind, parameter)] = fault;
            }

            if (fault is not null && reported.Add((parameter.Line, fault)))
                findings.Fault(parameter.Line, null, null, fault);
            areSound &= fault is null;
        }
        return areSound;
    }
}
