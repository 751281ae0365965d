namespace Simulator.Planning.Algorithms;

/// <summary>
/// The algorithms that can be named: each <see cref="IAlgorithm"/> in this assembly, and those that are added.
/// </summary>
internal static class Catalogue
{
    private static ImmutableArray<IAlgorithm> all = [.. In(typeof(Catalogue).Assembly.GetTypes())];

    public static ImmutableArray<IAlgorithm> All => all;

    public static void Add(IAlgorithm algorithm) => ImmutableInterlocked.Update(ref all, known => known.Add(algorithm));

    public static bool Has(string name, Objective objective) =>
        All.Any(algorithm => algorithm.Name == name && algorithm.Objectives.Contains(objective));

    /// <exception cref="PlanningException">
    /// No algorithm of that name suits the objective, or it does not run live.
    /// </exception>
    public static IAlgorithm Find(PlanningOptions options, bool live)
    {
        var name = options.Algorithm;
        var objective = options.Objective;
        var suited =
            All.RemoveAll(each => !each.Objectives.Contains(objective) || (live && each.Live == LiveRole.None));
        if (suited.FirstOrDefault(each => each.Name == name) is { } algorithm)
            return algorithm;
        if (suited.IsEmpty)
            throw new PlanningException($"--objective {objective.Name()} is for 'plan' alone.");

        var choices = Names.List(suited.Select(each => each.Name), "or");
        throw new PlanningException($"{WhyNot(name, objective)} For {objective.Name()}, --algorithm may be {choices}.");
    }

    /// <summary>One of each algorithm among some types, by name.</summary>
    public static IEnumerable<IAlgorithm> In(IEnumerable<Type> types) => types
        .Where(IsAlgorithm)
        .Select(type => (IAlgorithm)Activator.CreateInstance(type)!)
        .OrderBy(algorithm => algorithm.Name, StringComparer.Ordinal);

    private static bool IsAlgorithm(Type type) =>
        type is { IsClass: true, IsAbstract: false }
        && type.IsAssignableTo(typeof(IAlgorithm))
        && type.GetConstructor([]) is not null;

    private static string WhyNot(string name, Objective objective)
    {
        if (Has(name, objective))
            return $"The algorithm '{name}' is for 'plan' alone.";
        if (All.Any(each => each.Name == name))
            return $"The algorithm '{name}' does not suit --objective {objective.Name()}.";
        return $"There is no algorithm {Words.Quote(name)}.";
    }
}
