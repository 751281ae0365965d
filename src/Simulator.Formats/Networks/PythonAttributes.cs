using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>What NetworkX writes behind the two ends in a list of links, such as <c>{'weight': 3, 'km': 120}</c>.</summary>
internal static partial class PythonAttributes
{
    /// <summary>The likeliest first.</summary>
    private static readonly string[] LengthNames = ["km", "length", "distance", "dist", "weight"];

    /// <summary>A row with its length, if it has one, in the place of its attributes. Any other row stays as it is.</summary>
    /// <param name="onIgnored">Is told the name of each other attribute.</param>
    public static string[] WithLengthAlone(string[] cells, Action<string> onIgnored)
    {
        if (cells is not [var from, var to, ['{', ..], ..])
            return cells;

        var attributes = Attribute().Matches(string.Join(' ', cells[2..])).ToLookup(
            found => found.Groups["name"].Value,
            found => found.Groups["value"].Value);
        var length = Array.Find(LengthNames, attributes.Contains);
        foreach (var other in attributes.Where(attribute => attribute.Key != length))
            onIgnored(other.Key);
        return length is null ? [from, to] : [from, to, attributes[length].First()];
    }

    [GeneratedRegex("""['"](?<name>[^'"]+)['"]: ?(?<value>[^,} ]*)""")]
    private static partial Regex Attribute();
}
