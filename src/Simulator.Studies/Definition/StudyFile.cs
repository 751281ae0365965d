namespace Simulator.Studies;

/// <summary>Reads a study, and finds whatever can be known to be wrong with it before any run.</summary>
internal sealed class StudyFile
{
    private const int MostRuns = 100_000;

    private readonly Findings findings;
    private readonly IRunSpecReader jobs;
    private readonly bool isQuick;
    private readonly HashSet<string> names = [];

    /// <summary>A parameter or a recipe serves many runs, and is judged once.</summary>
    private readonly Dictionary<(RunKind, Parameter), bool> soundParameters = [];
    private readonly HashSet<(string Network, DemandRecipe Recipe, long Seed)> drawn = [];

    private StudyFile(Findings findings, IRunSpecReader jobs, bool isQuick) =>
        (this.findings, this.jobs, this.isQuick) = (findings, jobs, isQuick);

    /// <exception cref="InputException">With the first twenty faults.</exception>
    public static Study Read(Source source, IRunSpecReader jobs, bool isQuick)
    {
        var (root, file) = (JsonTree.Read(source), new StudyFile(source.Findings, jobs, isQuick));
        root.Allow("title", "text", "with", "experiments");
        var common = Parameters(root["with"].Members());
        Experiment[] experiments = [.. root.Required("experiments").Items().Select(each => file.ReadExperiment(each, common))];
        var study = new Study(source.Stem, root["title"]?.AsText() ?? source.Stem, root["text"].Prose(), isQuick, experiments);
        source.Findings.Conclude();
        return study;
    }

    private static Parameter[] Parameters(IEnumerable<Element> fields) =>
    [
        .. fields.SelectMany(field => field.Name == "set"
            ? field.Members().Select(setting => new Parameter("set", $"{setting.Name}={setting.AsText()}", setting.Line))
            : [new Parameter(field.Name, field.AsText(), field.Line)]),
    ];

    private static Factor ReadFactor(Element field, HashSet<string> taken)
    {
        var levels = new List<Level>();
        foreach (var item in field.Items())
        {
            var label = item.Value ?? item.Text("name");
            var caption = field.Name is "algorithm" or "network" ? label : $"{field.Name} {label}";
            if (levels.Exists(level => level.Label == label))
                item.Fault($"the level '{label}' stands twice");
            else if (item.Value is null)
                levels.Add(new Level(label, label, Parameters(item.Members().Where(parameter => !parameter.Is("name")))));
            else
                levels.Add(new Level(label, caption, [new(field.Name, label, item.Line)]));
        }
        return new Factor(field.Claim(field.Name, taken), levels);
    }

    private static long[] Seeds(Element? seeds) => seeds switch
    {
        null => [1],
        { IsList: true } => [.. seeds.Items().Select(seed => seed.AsLong()).Distinct()],
        _ => [.. Enumerable.Range(1, seeds.AsInteger(1, MostRuns)).Select(seed => (long)seed)],
    };

    private Experiment ReadExperiment(Element element, Parameter[] common)
    {
        element.Allow("name", "title", "text", "run", "with", "vary", "seeds", "quick", "show");
        element["quick"].Allow("with", "vary", "seeds");
        var quick = isQuick ? element["quick"] : null;
        var name = element.Required("name") is { } given ? given.Claim(given.AsText(), names) : "";

        HashSet<string> taken = [Measures.Node.ToUpperInvariant(), Measures.Iteration.ToUpperInvariant()];
        Factor[] factors = [.. element["vary"].Members().Select(field => ReadFactor(quick?["vary"]?[field.Name] ?? field, taken))];
        foreach (var field in element["quick"]?["vary"].Members() ?? [])
            field.OneOf(field.Name, factors.Select(factor => factor.Name), "factor");

        var experiment = new Experiment(
            name, element["title"]?.AsText() ?? name, element["text"].Prose(), element["run"]?.As<RunKind>() ?? default, factors);
        var views = new ViewFields(experiment, isQuick).ReadAll(element["show"]);
        Parameter[] parameters = [.. common, .. Parameters(element["with"].Members()), .. Parameters(quick?["with"].Members() ?? [])];
        var follows = views.Any(view => view is Comparison { Rows: Measures.Iteration });
        var seeds = Seeds(quick?["seeds"] ?? element["seeds"]);
        return experiment with { Views = views, Runs = Runs(element, experiment, parameters, seeds, follows) };
    }

    private List<Run> Runs(Element element, Experiment experiment, Parameter[] shared, long[] seeds, bool followsSearch)
    {
        var (runs, causes) = (new List<Run>(), new HashSet<string>());
        if (experiment.Factors.Aggregate((double)seeds.Length, (count, factor) => count * factor.Levels.Count) > MostRuns)
            throw findings.Fatal(element.Line, Invariant($"the experiment '{experiment.Name}' has more than {MostRuns:N0} runs"));

        foreach (var levels in Factor.Combinations(experiment.Factors))
        {
            Parameter[] parameters = [.. shared, .. levels.SelectMany(level => level.Parameters)];
            if (parameters.Count(parameter => IsSound(experiment.Kind, parameter)) < parameters.Length)
                continue;
            try
            {
                var latest = parameters.GroupBy(parameter => parameter.Key, (_, same) => same.Last());
                var job = jobs.Read(experiment.Kind, latest) with { FollowsSearch = followsSearch };
                Check(job, seeds);
                runs.AddRange(seeds.Select(seed => new Run(experiment.Name, levels, seed, job)));
            }
            catch (Exception fault) when (fault is PlanningException or InputException)
            {
                var where = string.Join(", ", [$"in '{experiment.Name}'", .. levels.Select(level => level.Caption)]);
                if (causes.Add(fault.Message))
                    findings.Fault(element.Line, null, null, $"{where}: {fault.Message.ReplaceLineEndings(" ")}");
            }
        }
        return runs;
    }

    private bool IsSound(RunKind kind, Parameter parameter)
    {
        if (soundParameters.TryGetValue((kind, parameter), out var isSound))
            return isSound;
        var fault = jobs.FaultOf(kind, parameter);
        if (fault is not null)
            findings.Fault(parameter.Line, null, null, fault);
        return soundParameters[(kind, parameter)] = fault is null;
    }

    /// <summary>Takes a job as far as the start of its search.</summary>
    private void Check(RunSpec job, long[] seeds)
    {
        var network = job.ReadNetwork();
        if (job.Kind == RunKind.Plan)
            Planner.Resolve(network, job.Options);
        else
            Planner.ResolveLive(network, job.Options);
        if (job.Traffic is { } traffic)
            _ = new Simulation(network, job.Options, traffic);
        if (job is { Kind: RunKind.Replay, Recipe.Shape: TimeShape.Static })
            throw new PlanningException("A static set has no times, and is for 'plan' alone.");
        foreach (var seed in seeds.Where(seed => job.Recipe is not null && drawn.Add((job.NetworkText, job.Recipe, seed))))
            job.Recipe!.Draw(network, seed);
        if (job.DemandsText is null)
            return;

        var rows = job.ReadDemands(network);
        foreach (var demand in rows.Select(row => row.Demand))
        {
            if (DemandRules.Refuse(network, demand) is { } refusal)
                throw new PlanningException($"Demand '{demand.Id}' does not suit the network. {refusal.Message}");
        }
        Planner.Check(job.Options.Apply(network), [.. rows.Select(row => row.Demand)], job.Options);
        if (job.Kind == RunKind.Replay)
            job.OpenFeed(rows);
    }
}
