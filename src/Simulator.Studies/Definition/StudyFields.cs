namespace Simulator.Studies;

/// <summary>Reads the fields of a study file more strictly than those of an input: a misspelt one could waste a night's runs.</summary>
internal static class StudyFields
{
    private const int LongestName = 60;

    /// <summary>The fields of an object, or none if it is absent.</summary>
    public static IReadOnlyList<Element> Members(this Element? element)
    {
        if (element is { IsList: true } or { Value: not null })
        {
            element.Fault("this must be an object");
            return [];
        }
        foreach (var twice in element?.Children.Where(child => element[child.Name] != child) ?? [])
            twice.Fault("this field stands twice");
        return element?.Children ?? [];
    }

    public static void Allow(this Element? element, params string[] known)
    {
        foreach (var stranger in element.Members().Where(child => !known.Any(child.Is)))
            stranger.Fault($"there is no such field.{DemandRules.Hint(stranger.Name, known)}");
    }

    /// <summary>The items of a list that is not empty. A lone value is a list of one.</summary>
    public static IReadOnlyList<Element> Items(this Element? element)
    {
        if (element is { IsList: true, Children: [] })
            element.Fault("this list is empty");
        return element is null ? [] : element.IsList ? element.Children : [element];
    }

    /// <summary>Prose, which may be cut into a list of lines.</summary>
    public static string Prose(this Element? element) => string.Join(' ', element.Items().Select(line => line.AsText()));

    /// <summary>A name that will stand in the name of a file or of a column, and that is not yet taken.</summary>
    public static string Claim(this Element element, string name, HashSet<string> taken)
    {
        if (name.Length is 0 or > LongestName || name[0] == '-' || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-'))
            element.Fault($"a name is up to {LongestName} letters, digits and dashes, and does not start with a dash");
        else if (!taken.Add(name.ToUpperInvariant()))
            element.Fault($"the name '{name}' is taken");
        return name;
    }

    /// <summary>The value, if it is one of the known ones.</summary>
    public static string? OneOf(this Element element, string value, IEnumerable<string> known, string kind)
    {
        if (known.Contains(value))
            return value;
        element.Fault($"there is no {kind} {Words.Quote(value)} here.{DemandRules.Hint(value, known)}");
        return null;
    }
}
