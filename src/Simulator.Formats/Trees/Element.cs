using System.Collections.Immutable;
using System.Globalization;

namespace Simulator.Formats;

/// <summary>
/// A part of a JSON, GML or XML document, which knows its line. Asking for a value that is missing or malformed
/// records a fault and gives a stand-in, so that a reader goes on to find the other faults.
/// </summary>
internal sealed class Element(string name, int line, Findings findings)
{
    private List<Element>? children;
    private string? lastCause;

    /// <summary>The field, key, tag or attribute. An item has the name of its list.</summary>
    public string Name => name;

    public int Line => line;

    /// <summary>Null for an object or a list.</summary>
    public string? Value { get; set; }

    public bool IsList { get; init; }

    public IReadOnlyList<Element> Children => children ?? (IReadOnlyList<Element>)[];

    private bool IsEmptyLeaf => IsList && Children is [{ Value: null, Children.Count: 0 }];

    /// <summary>The child with the first of these names that any has, in any letter case.</summary>
    public Element? this[params ReadOnlySpan<string> names]
    {
        get
        {
            foreach (var wanted in names)
            {
                if (children?.Find(child => child.Is(wanted)) is { } found)
                    return found;
            }
            return null;
        }
    }

    public bool Is(string wanted) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    public void Add(Element child)
    {
        children ??= [];
        children.Add(child);
    }

    /// <summary>A copy without the fields that are <c>[null]</c>, which is how YANG's JSON writes no value.</summary>
    public Element WithoutEmptyLeaves()
    {
        if (children is null)
            return this;

        var kept = children.Where(child => !child.IsEmptyLeaf);
        return new Element(name, line, findings)
        {
            IsList = IsList,
            children = [.. kept.Select(child => child.WithoutEmptyLeaves())],
        };
    }

    /// <summary>The children with this name, in formats that repeat a name where JSON has a list.</summary>
    public IEnumerable<Element> All(string wanted) => Children.Where(child => child.Is(wanted));

    public Element? Required(string field)
    {
        var child = this[field];
        if (child is null)
            Fault($"'{field}' is missing");
        return child;
    }

    public string Text(string field) => Required(field)?.AsText() ?? "";

    public IReadOnlyList<Element> AsList() => IsList ? Children : Wrong<Element[]>("this must be a list", []);

    public string AsText() => Value ?? Wrong("this must be text", "");

    public ImmutableArray<string> AsTexts() => [.. AsList().Select(item => item.AsText())];

    public bool AsFlag() => bool.TryParse(Value, out var flag) ? flag : Wrong("this must be true or false", false);

    public double AsNumber() => TryNumber() ?? Wrong("this is not a number", 0.0);

    public double? TryNumber()
    {
        var isNumber = double.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    public int AsInteger(int least = 0, int most = int.MaxValue)
    {
        if (TryNumber() is { } number && double.IsInteger(number) && number >= least && number <= most)
            return (int)number;
        var upTo = most == int.MaxValue ? "up" : $"to {most}";
        return Wrong($"this must be a whole number from {least} {upTo}", least);
    }

    public long AsLong() => long.TryParse(Value, CultureInfo.InvariantCulture, out var number)
        ? number
        : Wrong("this must be a whole number", 0L);

    public T As<T>() where T : struct, Enum =>
        Names.Parse<T>(Value?.ToLowerInvariant() ?? "") ?? Wrong($"this must be {Names.Choices<T>()}", default(T));

    public Instant? AsInstant() => Instant.TryParse(Value, out var instant)
        ? instant
        : Wrong<Instant?>("this is not an instant such as 2030-01-07T08:00:00Z", null);

    /// <summary>A value that is read twice has its fault told once.</summary>
    public void Fault(string cause)
    {
        if (cause != lastCause)
            findings.Fault(line, name.Length > 0 ? name : null, Value, cause);
        lastCause = cause;
    }

    /// <summary>
    /// Notes the fields that the reader has no use for, since one may be misspelt.
    /// A field that stands twice is a fault.
    /// </summary>
    public void Expect(params string[] fields)
    {
        foreach (var child in Children)
        {
            if (!fields.Any(child.Is))
                findings.Note($"the field '{child.Name}' is not known, and was ignored");
            else if (this[child.Name] != child)
                child.Fault("this field stands twice");
        }
    }

    /// <summary>Records a fault, and gives the stand-in.</summary>
    public T Wrong<T>(string cause, T standIn)
    {
        Fault(cause);
        return standIn;
    }
}
