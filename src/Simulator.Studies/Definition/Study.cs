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

    /// <summary>
    /// Whether the file names its views. Otherwise there is one for each measure that a run could have.
    /// </summary>
    public bool NamesViews { get; init; }

    public Parameter[] ParametersAt(IEnumerable<Level> levels) =>
        [.. Parameters, .. levels.SelectMany(level => level.Parameters)];

    /// <summary>The options of the runs at some levels, and what each level that has a name of its own sets.</summary>
    public string DescribeOptions(RunSelection selection)
    {
        var shown = selection.Factors;
        var varied = shown.Where(factor => factor.Levels.Count > 1).ToList();
        var loneLevels = shown.Except(varied).SelectMany(factor => factor.Levels);
        var common = ParametersAt(loneLevels).Where(parameter => !IsAlwaysReplaced(parameter));
        var named =
            from factor in shown
            from level in factor.Levels
            where !level.IsPlain
            select $"{level.Label}: {Parameter.Spell(level.Parameters)}.";
        var references =
            from level in selection.Against.OfType<Level>()
            select $"Against {level.Label}: {Parameter.Spell(level.Parameters)}.";
        return string.Join(' ', [$"Options: {Parameter.Spell(common)}.", .. named, .. references]);

        bool IsAlwaysReplaced(Parameter parameter) =>
            varied.Exists(factor => factor.Levels.All(level => level.Sets(parameter.Key)));
    }
}
