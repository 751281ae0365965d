using System.Reflection;

namespace Simulator.Planning.Algorithms;

/// <summary>An algorithm from a user's assembly. What it throws while it works is reported under its name.</summary>
internal sealed class Plugin(IAlgorithm inner) : IAlgorithm
{
    public Type Type => inner.GetType();

    public string Name => inner.Name;

    public IReadOnlyCollection<Objective> Objectives => inner.Objectives;

    public LiveRole Live => inner.Live;

    public IReadOnlyList<Setting> Settings => inner.Settings;

    /// <summary>Makes the public algorithms of an assembly known by name.</summary>
    /// <exception cref="PlanningException">
    /// The file is no assembly that can run here, has no algorithm, or has one whose name is taken.
    /// </exception>
    public static void Load(string path)
    {
        Plugin[] found;
        try
        {
            found = [.. Catalogue.In(Assembly.LoadFrom(path).GetExportedTypes()).Select(algorithm => new Plugin(algorithm))];
        }
        catch (Exception fault) when (fault is IOException or BadImageFormatException or TypeLoadException or TargetInvocationException or ArgumentException)
        {
            var cause = File.Exists(path) ? fault.GetBaseException().Message.Trim() : "there is no such file.";
            throw new PlanningException($"The plugin {path} cannot be loaded: {cause}");
        }
        if (found.Length == 0)
            throw new PlanningException($"The plugin {path} has no public class that implements IAlgorithm and takes no parameters.");

        foreach (var plugin in found.ExceptBy(Catalogue.All.OfType<Plugin>().Select(known => known.Type), plugin => plugin.Type))
        {
            if (Catalogue.All.Any(known => known.Name == plugin.Name && known.Objectives.Intersect(plugin.Objectives).Any()))
                throw new PlanningException($"The plugin {path} has an algorithm called '{plugin.Name}', and that name is taken.");
            Catalogue.Add(plugin);
        }
    }

    public PlanningOptions Prepare(PlanningOptions options) => Named(() => inner.Prepare(options));

    public Solution Solve(Problem problem, SearchControl control) => Named(() => inner.Solve(problem, control));

    private T Named<T>(Func<T> call)
    {
        try
        {
            return call() ?? throw new InvalidOperationException("It returned null.");
        }
        catch (Exception failure) when (failure is not PlanningException)
        {
            throw new InvalidOperationException($"The algorithm '{Name}' failed: {failure.Message}", failure);
        }
    }
}
