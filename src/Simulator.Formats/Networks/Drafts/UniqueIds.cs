namespace Simulator.Formats;

/// <summary>Hands out ids: the first to want a name gets it, and the next get name#2, name#3 and so on.</summary>
/// <param name="wanted">Every name that will be asked for, so that a numbered one takes none of them.</param>
internal sealed class UniqueIds(IEnumerable<string> wanted)
{
    private const int RoomForNumber = 8;

    private readonly HashSet<string> reserved = [.. wanted];
    private readonly Dictionary<string, int> counts = [];

    public string Take(string name)
    {
        if (name.Length <= Limits.IdLength && counts.TryAdd(name, 1))
            return name;

        var stem = Shortened(name);
        string id;
        do
        {
            counts[stem] = counts.GetValueOrDefault(stem, 1) + 1;
            id = $"{stem}#{counts[stem]}";
        }
        while (!reserved.Add(id));
        return id;
    }

    /// <summary>Leaves room for a number within the length of an id, and cuts no surrogate pair in two.</summary>
    private static string Shortened(string name)
    {
        var widestRune = name.Any(char.IsSurrogate) ? 2 : 1;
        return string.Concat(name.EnumerateRunes().Take((Limits.IdLength - RoomForNumber) / widestRune));
    }
}
