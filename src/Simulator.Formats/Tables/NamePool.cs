namespace Simulator.Formats;

/// <summary>Keeps one copy of each node's name, however many rows repeat it.</summary>
internal sealed class NamePool
{
    private readonly HashSet<string> names = [];

    public string Intern(string name)
    {
        if (names.TryGetValue(name, out var kept))
            return kept;
        names.Add(name);
        return name;
    }
}
