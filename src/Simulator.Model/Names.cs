using System.Text.Json;

namespace Simulator.Model;

/// <summary>
/// How files, messages and flags spell an enum's values: <c>NoDisjointRoute</c> is <c>no-disjoint-route</c>.
/// </summary>
internal static class Names
{
    public static string Name<T>(this T value) where T : struct, Enum => Table<T>.Names[value];

    public static T? Parse<T>(string name) where T : struct, Enum =>
        Table<T>.Values.TryGetValue(name, out var value) ? value : null;

    /// <summary>Every spelling, as in "none, dedicated or shared".</summary>
    public static string Choices<T>() where T : struct, Enum => List(Enum.GetValues<T>().Select(Name), "or");

    /// <summary>Joins words as a sentence does: "a, b and c".</summary>
    public static string List(IEnumerable<string> words, string conjunction = "and")
    {
        string[] all = [.. words];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>
    /// The known name that a misspelt or shortened one most likely means, whatever the case. Null if none is near.
    /// </summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var typed = Plain(name[..Math.Min(name.Length, Limits.IdLength)]);

        // A span is named for its ends, which are easily given the other way round.
        var dash = typed.IndexOfAny(['-', '~']);
        var swapped = dash < 0 ? typed : $"{typed[(dash + 1)..]}{typed[dash]}{typed[..dash]}";
        var near =
            from candidate in known
            let plain = Plain(candidate)
            let hasEndsSwapped = plain == swapped && plain != typed
            let edits = hasEndsSwapped ? 1 : Edits(typed, plain)
            where IsNear(typed, plain, edits)
            orderby edits
            select candidate;
        return near.FirstOrDefault();

        // The dashes of two flags do not make them alike.
        static string Plain(string text) => text.TrimStart('-').ToUpperInvariant();
    }

    /// <summary>Insertions, deletions, replacements and swaps of neighbours.</summary>
    public static int Edits(string from, string to)
    {
        // Three rows of the usual table: the edits from a start of one text to each start of the other.
        var before = new int[to.Length + 1];
        int[] last = [.. Enumerable.Range(0, to.Length + 1)];
        var row = new int[to.Length + 1];
        for (var i = 1; i <= from.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= to.Length; j++)
            {
                var insertedOrDeleted = Math.Min(last[j], row[j - 1]) + 1;
                var keptOrReplaced = last[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                row[j] = Math.Min(insertedOrDeleted, keptOrReplaced);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    row[j] = Math.Min(row[j], before[j - 2] + 1);
            }
            (before, last, row) = (last, row, before);
        }
        return last[^1];
    }

    private static bool IsNear(string one, string other, int edits)
    {
        const int LettersForEachEdit = 3;
        var (shorter, longer) = one.Length < other.Length ? (one, other) : (other, one);
        var isShortened = shorter.Length >= LettersForEachEdit && longer.StartsWith(shorter, StringComparison.Ordinal);
        var isMisspelt = edits < longer.Length && edits <= Math.Max(1, longer.Length / LettersForEachEdit);
        return isShortened || isMisspelt;
    }

    private static class Table<T> where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Names = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> Values =
            Names.ToDictionary(entry => entry.Value, entry => entry.Key);
    }
}
