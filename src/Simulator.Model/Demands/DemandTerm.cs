using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// A row of <see cref="DemandTerms.Table"/>. Its type is its kind of value, on which each format switches.
/// </summary>
/// <param name="Name">Its field in a command.</param>
internal abstract record DemandTerm(string Name)
{
    /// <summary>Its field in events and in the state, where another may have its name.</summary>
    public string EventName { get; init; } = Name;

    /// <summary>Its header in a demand table, where another column may have its name.</summary>
    public string Header { get; init; } = Name;

    /// <summary>What the dashboard's form calls it.</summary>
    public required string Label { get; init; }

    /// <summary>What else may head its column, in lower-case letters and digits, the likeliest first.</summary>
    public ImmutableArray<string> OtherHeaders { get; init; } = [];

    /// <summary>The reason for a rejection that this term alone causes, if there is one.</summary>
    public Reason? RejectedAs { get; init; }

    /// <summary>Whether it has a meaning only in a network with modes.</summary>
    public bool NeedsModes { get; init; }

    public abstract bool IsSameIn(DemandTerms one, DemandTerms other);

    /// <summary>Takes this term from a change, if that names it.</summary>
    public abstract DemandTerms Change(DemandTerms terms, DemandTerms change);

    /// <summary>Leaves this term out, if its value asks for nothing.</summary>
    public abstract DemandTerms DropIfVoid(DemandTerms terms);
}

/// <summary>A term with values of one type. Null means that it is not named.</summary>
internal abstract record DemandTerm<T>(string Name, Func<DemandTerms, T?> Get, Func<DemandTerms, T?, DemandTerms> Set)
    : DemandTerm(Name)
    where T : struct
{
    public override bool IsSameIn(DemandTerms one, DemandTerms other) => Nullable.Equals(Get(one), Get(other));

    public override DemandTerms Change(DemandTerms terms, DemandTerms change) =>
        Get(change) is { } value ? Set(terms, value) : terms;

    public override DemandTerms DropIfVoid(DemandTerms terms) =>
        Get(terms) is { } value && IsVoid(value) ? Set(terms, null) : terms;

    protected abstract bool IsVoid(T value);
}

/// <summary>True or false.</summary>
internal sealed record FlagTerm(string Name, Func<DemandTerms, bool?> Get, Func<DemandTerms, bool?, DemandTerms> Set)
    : DemandTerm<bool>(Name, Get, Set)
{
    protected override bool IsVoid(bool value) => !value;
}

/// <summary>One id. An empty one is none.</summary>
internal sealed record NameTerm(
    string Name,
    Func<DemandTerms, string?> Get,
    Func<DemandTerms, string?, DemandTerms> Set)
    : DemandTerm(Name)
{
    public override bool IsSameIn(DemandTerms one, DemandTerms other) => Get(one) == Get(other);

    public override DemandTerms Change(DemandTerms terms, DemandTerms change) =>
        Get(change) is { } name ? Set(terms, name) : terms;

    public override DemandTerms DropIfVoid(DemandTerms terms) => Get(terms) is "" ? Set(terms, null) : terms;
}

/// <summary>A rate, or an upper limit. An infinite one is none.</summary>
internal sealed record NumberTerm(
    string Name,
    Func<DemandTerms, double?> Get,
    Func<DemandTerms, double?, DemandTerms> Set)
    : DemandTerm<double>(Name, Get, Set)
{
    /// <summary>Whether it is a length, which a table may give in other units.</summary>
    public bool IsKm { get; init; }

    protected override bool IsVoid(double value) => double.IsPositiveInfinity(value);
}

internal abstract record ListTerm<T>(
    string Name,
    Func<DemandTerms, ImmutableArray<T>?> Get,
    Func<DemandTerms, ImmutableArray<T>?, DemandTerms> Set)
    : DemandTerm<ImmutableArray<T>>(Name, Get, Set)
{
    public override bool IsSameIn(DemandTerms one, DemandTerms other) =>
        (Get(one) ?? []).SequenceEqual(Get(other) ?? []);

    protected override bool IsVoid(ImmutableArray<T> value) => value.IsDefaultOrEmpty;
}

/// <summary>What the ids of an <see cref="IdsTerm"/> name.</summary>
[Flags]
internal enum IdKinds
{
    Nodes = 1,
    Spans = 2,
    Demands = 4,
}

/// <summary>A list of ids.</summary>
internal sealed record IdsTerm(
    string Name,
    Func<DemandTerms, ImmutableArray<string>?> Get,
    Func<DemandTerms, ImmutableArray<string>?, DemandTerms> Set)
    : ListTerm<string>(Name, Get, Set)
{
    public required IdKinds Kinds { get; init; }

    /// <summary>Whether their order has a meaning. Then an id that stands twice is a fault, and not dropped.</summary>
    public bool IsOrdered { get; init; }
}

/// <summary>A list of wavelengths.</summary>
internal sealed record WavelengthsTerm(
    string Name,
    Func<DemandTerms, ImmutableArray<int>?> Get,
    Func<DemandTerms, ImmutableArray<int>?, DemandTerms> Set)
    : ListTerm<int>(Name, Get, Set);
