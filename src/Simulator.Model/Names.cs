using System.Text.Json;

namespace Simulator.Model;

/// <summary>How files, messages and flags spell an enum's values: <c>NoDisjointRoute</c> is <c>no-disjoint-route</c>.</summary>
internal static class Names
{
    public static string Name<T>(this T value) where T : struct, Enum => Table<T>.Names[value];

    public static T? Parse<T>(string name) where T : struct, Enum => Table<T>.Values.TryGetValue(name, out var value) ? value : null;

    /// <summary>Every spelling, as in "none, dedicated or shared".</summary>
    public static string Choices<T>() where T : struct, Enum => List(Enum.GetValues<T>().Select(Name), "or");

    /// <summary>Joins words as a sentence does: "a, b and c".</summary>
    public static string List(IEnumerable<string> words, string conjunction = "and")
    {
        string[] all = [.. words];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    private static class Table<T> where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Names =
            Enum.GetValues<T>().ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> Values = Names.ToDictionary(entry => entry.Value, entry => entry.Key);
    }
}
