namespace Simulator.Studies;

/// <summary>An option with its value, as on a command line but without the dashes.</summary>
internal sealed record Parameter(string Name, string Value, int Line)
{
    /// <summary>A later parameter replaces one with the same key. Each of an algorithm's settings has its own.</summary>
    public string Key => Name == "set" ? $"set {Value.Split('=')[0]}" : Name;

    /// <summary>Those that no later one replaces.</summary>
    public static IEnumerable<Parameter> InForce(IEnumerable<Parameter> parameters) =>
        parameters.GroupBy(parameter => parameter.Key, (_, same) => same.Last());

    /// <summary>Those in force, as in <c>count=40 set.downgrade=0</c>. Dashes would start a formula in a spreadsheet.</summary>
    public static string Spell(IEnumerable<Parameter> parameters) =>
        string.Join(' ', InForce(parameters).Select(parameter => parameter.Spell()));

    private string Spell() => Name == "set" ? $"set.{Value}" : $"{Name}={Value}";
}

/// <summary>One value of a factor: a single option's, or some options under a name.</summary>
/// <param name="Caption">The label, after the factor's name if it would not stand alone.</param>
internal sealed record Level(string Label, string Caption, IReadOnlyList<Parameter> Parameters);

/// <summary>Something that an experiment varies.</summary>
internal sealed record Factor(string Name, IReadOnlyList<Level> Levels)
{
    public IEnumerable<string> Labels => Levels.Select(level => level.Label);

    /// <summary>Every way to take one level of each, with the last factor changing fastest.</summary>
    public static IEnumerable<Level[]> Combinations(IEnumerable<Factor> factors)
    {
        IEnumerable<Level[]> combinations = [[]];
        foreach (var factor in factors)
            combinations = combinations.SelectMany(_ => factor.Levels, Level[] (start, level) => [.. start, level]);
        return combinations;
    }
}
