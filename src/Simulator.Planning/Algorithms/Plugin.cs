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

    /// <summary>Makes the public algorithms of an assembly known by name. To load one again changes nothing.</summary>
    /// <exception cref="PlanningException">
    /// The file is no assembly that can run here, has no algorithm, or has one whose name is taken.
    /// </exception>
    public static void Load(string path)
    {
        var found = AlgorithmsIn(path);
        if (found.Length == 0)
        {
            throw new PlanningException(
                $"The plugin {path} has no public class that implements IAlgorithm and takes no parameters.");
        }

        var loaded = Catalogue.All.OfType<Plugin>().Select(known => known.Type);
        foreach (var plugin in found.ExceptBy(loaded, plugin => plugin.Type))
        {
            if (plugin.Objectives.Any(objective => Catalogue.Has(plugin.Name, objective)))
            {
                throw new PlanningException(
                    $"The plugin {path} has an algorithm called '{plugin.Name}', and that name is taken.");
            }
            Catalogue.Add(plugin);
        }
    }

    public PlanningOptions Prepare(PlanningOptions options) => UnderItsName(() => inner.Prepare(options));

    public Solution Solve(Problem problem, SearchControl control) => UnderItsName(() => inner.Solve(problem, control));

    private static Plugin[] AlgorithmsIn(string path)
    {
        try
        {
            var types = Assembly.LoadFrom(path).GetExportedTypes();
            return [.. Catalogue.In(types).Select(algorithm => new Plugin(algorithm))];
        }
        catch (Exception fault) when (IsOfTheFile(fault))
        {
            var cause = File.Exists(path) ? fault.GetBaseException().Message.Trim() : "there is no such file.";
            throw new PlanningException($"The plugin {path} cannot be loaded: {cause}");
        }
    }

    private static bool IsOfTheFile(Exception fault) =>
        fault is IOException or BadImageFormatException or TypeLoadException
            or TargetInvocationException or ArgumentException;

    private T UnderItsName<T>(Func<T> call)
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
