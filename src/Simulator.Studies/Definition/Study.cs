namespace Simulator.Studies;

/// <summary>A study file, read and checked.</summary>
/// <param name="Name">The file's, without its folder and extension.</param>
internal sealed record Study(string Name, string Title, string Text, bool IsQuick, IReadOnlyList<Experiment> Experiments);

/// <summary>An option with its value, as on a command line but without the dashes.</summary>
internal sealed record Parameter(string Name, string Value, int Line)
{
    /// <summary>A later parameter replaces one with the same key. Each of an algorithm's settings has its own.</summary>
    public string Key => Name == "set" ? $"set {Value.Split('=')[0]}" : Name;
}

/// <summary>One value of a factor: a single option's, or some options under a name.</summary>
/// <param name="Caption">The label, after the factor's name if it would not stand alone.</param>
internal sealed record Level(string Label, string Caption, IReadOnlyList<Parameter> Parameters);

/// <summary>Something that an experiment varies.</summary>
internal sealed record Factor(string Name, IReadOnlyList<Level> Levels)
{
    /// <summary>Every way to take one level of each, with the last factor changing fastest.</summary>
    public static IEnumerable<Level[]> Combinations(IEnumerable<Factor> factors) => factors.Aggregate(
        (IEnumerable<Level[]>)[[]],
        (starts, factor) => starts.SelectMany(start => factor.Levels.Select(Level[] (level) => [.. start, level])));
}

/// <summary>A level of each of an experiment's factors, and a seed.</summary>
internal sealed class Run(string experiment, IReadOnlyList<Level> levels, long seed, RunSpec job)
{
    public IReadOnlyList<Level> Levels => levels;

    public long Seed => seed;

    public RunSpec Spec { get; } = job.Seeded(seed);

    public override string ToString() =>
        string.Join(", ", [experiment, .. levels.Select(level => level.Caption), Invariant($"seed {seed}")]);
}

/// <summary>Every combination of some factors' levels, each run with every seed, and how to show what comes of it.</summary>
internal sealed record Experiment(string Name, string Title, string Text, RunKind Kind, IReadOnlyList<Factor> Factors)
{
    public IReadOnlyList<Run> Runs { get; init; } = [];

    public IReadOnlyList<IView> Views { get; init; } = [];
}

/// <summary>Gives parameters the meaning that the command line gives them, so that a study can use every option of the verbs.</summary>
internal interface IRunSpecReader
{
    /// <summary>What is wrong with a parameter taken alone, or null.</summary>
    string? FaultOf(RunKind kind, Parameter parameter);

    /// <exception cref="PlanningException">The parameters do not go together.</exception>
    /// <exception cref="InputException">A file that they name has faults.</exception>
    RunSpec Read(RunKind kind, IEnumerable<Parameter> parameters);
}
