namespace Simulator.Studies;

/// <summary>An option with its value, as on a command line but without the dashes.</summary>
internal sealed record Parameter(string Name, string Value, int Line)
{
    public const string Set = "set";
    public const string SettingPrefix = "set.";

    /// <summary>
    /// A later parameter replaces one with the same key. Each of an algorithm's settings has its own.
    /// </summary>
    public string Key => Name == Set ? SettingPrefix + Value.Split('=')[0] : Name;

    /// <param name="name">An option's, or a setting's as in <c>set.iterations</c>.</param>
    public static Parameter Named(string name, string value, int line) =>
        name.StartsWith(SettingPrefix, StringComparison.Ordinal)
            ? new Parameter(Set, $"{name[SettingPrefix.Length..]}={value}", line)
            : new Parameter(name, value, line);

    /// <summary>Those that no later one replaces.</summary>
    public static IEnumerable<Parameter> InForce(IEnumerable<Parameter> parameters) =>
        parameters.GroupBy(parameter => parameter.Key, (_, same) => same.Last());

    /// <summary>
    /// Those in force, as in <c>count=40 set.downgrade=0</c>. Dashes would start a formula in a spreadsheet.
    /// </summary>
    public static string Spell(IEnumerable<Parameter> parameters) =>
        string.Join(' ', InForce(parameters).Select(parameter => parameter.Spell()));

    private string Spell() => Name == Set ? SettingPrefix + Value : $"{Name}={Value}";
}

/// <summary>One value of a factor: a single option's, or some options under a name.</summary>
/// <param name="Caption">The label, after the factor's name if it would not stand alone.</param>
internal sealed record Level(string Label, string Caption, IReadOnlyList<Parameter> Parameters)
{
    /// <summary>Whether its label is the value of the parameter that its factor names.</summary>
    public bool IsPlain { get; init; }

    public bool Sets(string key) => Parameters.Any(parameter => parameter.Key == key);
}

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
