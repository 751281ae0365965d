using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// What NetworkX writes behind the two ends in a list of links, such as <c>{'weight': 3, 'km': 120}</c>.
/// </summary>
internal sealed partial class PythonAttributes
{
    /// <summary>The likeliest first.</summary>
    private static readonly string[] LengthNames = ["km", "length", "distance", "dist", "weight"];

    private readonly string? lengthName;

    /// <summary>One attribute is the length in all of a file's rows.</summary>
    public PythonAttributes(IEnumerable<Cells> rows)
    {
        string[] names = [.. rows.SelectMany(row => Of(row.Values)).Select(attribute => attribute.Name).Distinct()];
        lengthName = Array.Find(LengthNames, names.Contains);
        Ignored = Array.FindAll(names, name => name != lengthName);
    }

    public string[] Ignored { get; }

    /// <summary>A row with its length in the place of its attributes. Any other row stays as it is.</summary>
    public string[] WithLengthAlone(string[] cells)
    {
        if (cells is not [var from, var to, ['{', ..], ..])
            return cells;

        var length = Of(cells).Where(attribute => attribute.Name == lengthName).Select(attribute => attribute.Value);
        return [from, to, .. length.Take(1)];
    }

    private static IEnumerable<(string Name, string Value)> Of(string[] cells)
    {
        if (cells is not [_, _, ['{', ..], ..])
            return [];

        var attributes = Attribute().Matches(string.Join(' ', cells[2..]));
        return attributes.Select(found => (found.Groups["name"].Value, found.Groups["value"].Value));
    }

    [GeneratedRegex("""['"](?<name>[^'"]+)['"]: ?(?<value>[^,} ]*)""")]
    private static partial Regex Attribute();
}
