using System.IO.Enumeration;

namespace Simulator.Contracts;

/// <summary>
/// Some types of event, as in <c>circuit.*,span.down</c>. The broker's <c>#</c> is taken as <c>*</c>.
/// </summary>
internal sealed class TypePatterns(string list)
{
    private readonly string[] patterns = list.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>A sentence about the first pattern that matches no type, or null.</summary>
    public string? Fault
    {
        get
        {
            var known = EventJson.Types.Keys;
            return Array.Find(patterns, pattern => !known.Any(type => Matches(pattern, type))) is { } idle
                ? $"No type of event matches {Words.Quote(idle)}.{DemandRules.Hint(idle, known)}"
                : null;
        }
    }

    public bool Match(string type) => patterns.Any(pattern => Matches(pattern, type));

    private static bool Matches(string pattern, string type) =>
        FileSystemName.MatchesSimpleExpression(pattern.Replace('#', '*'), type);
}
