namespace Simulator.Planning.Algorithms;

/// <summary>
/// The algorithms that can be named: every class in this assembly that implements <see cref="IAlgorithm"/>, and those that are added.
/// </summary>
internal static class Catalogue
{
    private static ImmutableArray<IAlgorithm> all = [.. In(typeof(Catalogue).Assembly.GetTypes())];

    public static ImmutableArray<IAlgorithm> All => all;

    public static void Add(IAlgorithm algorithm) => ImmutableInterlocked.Update(ref all, known => known.Add(algorithm));

    /// <exception cref="PlanningException">No algorithm of that name suits the objective, or it does not run live.</exception>
    public static IAlgorithm Find(PlanningOptions options, bool live)
    {
        var (name, objective) = (options.Algorithm, options.Objective.Name());
        IAlgorithm[] suited = [.. All.Where(each => each.Objectives.Contains(options.Objective) && (!live || each.Live != LiveRole.None))];
        if (suited.FirstOrDefault(each => each.Name == name) is { } algorithm)
            return algorithm;
        if (suited.Length == 0)
            throw new PlanningException($"--objective {objective} is for 'plan' alone.");

        IAlgorithm[] named = [.. All.Where(each => each.Name == name)];
        var fault = named.Length == 0 ? $"There is no algorithm {Words.Quote(name)}."
            : named.Any(each => each.Objectives.Contains(options.Objective)) ? $"The algorithm '{name}' is for 'plan' alone."
            : $"The algorithm '{name}' does not suit --objective {objective}.";
        throw new PlanningException($"{fault} For {objective}, --algorithm may be {Names.List(suited.Select(each => each.Name), "or")}.");
    }

    public static IEnumerable<IAlgorithm> In(IEnumerable<Type> types) => types
        .Where(type =>
            type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(IAlgorithm)) && type.GetConstructor([]) is not null)
        .Select(type => (IAlgorithm)Activator.CreateInstance(type)!)
        .OrderBy(algorithm => algorithm.Name, StringComparer.Ordinal);
}
