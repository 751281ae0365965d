namespace Simulator.Formats;

/// <summary>Hands out ids: the first to want a name gets it, and the next get name#2, name#3 and so on.</summary>
/// <param name="wanted">Every name that will be asked for, so that a numbered one takes none of them.</param>
internal sealed class UniqueIds(IEnumerable<string> wanted)
{
    private readonly HashSet<string> reserved = [.. wanted];
    private readonly Dictionary<string, int> counts = [];

    public string Take(string name)
    {
        const int RoomForNumber = 8;
        if (name.Length <= Limits.IdLength && counts.TryAdd(name, 1))
            return name;
        var stem = string.Concat(name.EnumerateRunes().Take((Limits.IdLength - RoomForNumber) / (name.Any(char.IsSurrogate) ? 2 : 1)));
        while (true)
        {
            var id = $"{stem}#{counts[stem] = counts.GetValueOrDefault(stem, 1) + 1}";
            if (reserved.Add(id))
                return id;
        }
    }
}
