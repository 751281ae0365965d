namespace Simulator.Studies;

/// <summary>A study file, read and checked.</summary>
/// <param name="Name">The file's, without its folder and extension.</param>
internal sealed record Study(
    string Name,
    string Title,
    string Text,
    bool IsQuick,
    IReadOnlyList<Experiment> Experiments);

/// <summary>Every combination of some factors' levels, each run with every seed, and how to show the results.</summary>
internal sealed record Experiment(string Name, string Title, string Text, RunKind Kind, IReadOnlyList<Factor> Factors)
{
    /// <summary>Those of every run, which its levels may replace.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    public IReadOnlyList<Run> Runs { get; init; } = [];

    public IReadOnlyList<IView> Views { get; init; } = [];

    public Parameter[] ParametersAt(IEnumerable<Level> levels) =>
        [.. Parameters, .. levels.SelectMany(level => level.Parameters)];
}
