namespace Simulator.Studies;

/// <summary>Reads a study's fields more strictly than an input's: a misspelt one could waste a night's runs.</summary>
internal static class StudyFields
{
    private const int LongestName = 60;

    /// <summary>The fields of an object, or none if it is absent.</summary>
    public static IReadOnlyList<Element> Members(this Element? element)
    {
        if (element is null)
            return [];
        if (element.IsList || element.Value is not null)
        {
            element.Fault("this must be an object");
            return [];
        }
        foreach (var repeated in element.Children.Where(child => element[child.Name] != child))
            repeated.Fault("this field stands twice");
        return element.Children;
    }

    public static void Allow(this Element? element, params string[] known)
    {
        foreach (var unknown in element.Members().Where(child => !known.Any(child.Is)))
            unknown.Fault($"there is no such field.{DemandRules.Hint(unknown.Name, known)}");
    }

    /// <summary>The items of a list that is not empty. A lone value is a list of one.</summary>
    public static IReadOnlyList<Element> Items(this Element? element)
    {
        if (element is null)
            return [];
        if (element is { IsList: true, Children: [] })
            element.Fault("this list is empty");
        return element.IsList ? element.Children : [element];
    }

    /// <summary>Prose, which may be cut into a list of lines.</summary>
    public static string Prose(this Element? element) =>
        string.Join(' ', element.Items().Select(line => line.AsText()));

    /// <summary>Takes a name that will stand in the name of a file or of a column, and must be free.</summary>
    public static void ReserveName(this Element element, string name, HashSet<string> taken)
    {
        if (!IsPlainName(name))
            element.Fault($"a name is up to {LongestName} letters, digits and dashes, and does not start with a dash");
        else if (!taken.Add(name.ToUpperInvariant()))
            element.Fault($"the name '{name}' is taken");
    }

    /// <summary>Reserves the value of the field <c>name</c>, which is required.</summary>
    public static string ReserveOwnName(this Element element, HashSet<string> taken)
    {
        var field = element.Required("name");
        var name = field?.AsText() ?? "";
        field?.ReserveName(name, taken);
        return name;
    }

    /// <summary>The element's text, if it is one of the known ones. If not, that is a fault.</summary>
    public static string? OneOf(this Element element, IEnumerable<string> known, string kind) =>
        element.Known(element.AsText(), known, kind);

    /// <summary>The same for the element's name.</summary>
    public static string? NamedOneOf(this Element element, IEnumerable<string> known, string kind) =>
        element.Known(element.Name, known, kind);

    /// <summary>The items of a list that are among the known ones. Each other one is a fault.</summary>
    public static List<string> SomeOf(this IEnumerable<Element> items, IEnumerable<string> known, string kind)
    {
        var chosen = new List<string>();
        foreach (var item in items)
        {
            if (item.OneOf(known, kind) is { } value)
                chosen.Add(value);
        }
        return chosen;
    }

    private static string? Known(this Element element, string value, IEnumerable<string> known, string kind)
    {
        if (known.Contains(value))
            return value;
        element.Fault($"there is no {kind} {Words.Quote(value)} here.{DemandRules.Hint(value, known)}");
        return null;
    }

    private static bool IsPlainName(string name) =>
        name.Length is > 0 and <= LongestName
        && name[0] != '-'
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-');
}
