using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// A row of <see cref="DemandTerms.Table"/>. Its type is its kind of value, on which each format switches.
/// </summary>
/// <param name="Name">Its field in JSON, and its header in a demand table.</param>
internal abstract record DemandTerm(string Name)
{
    /// <summary>What the dashboard's form calls it.</summary>
    public required string Label { get; init; }

    /// <summary>What else may head its column, in lower-case letters and digits, the likeliest first.</summary>
    public ImmutableArray<string> OtherHeaders { get; init; } = [];

    /// <summary>The reason for a rejection that this term alone causes, if there is one.</summary>
    public Reason? RejectedAs { get; init; }

    public abstract bool IsSameIn(DemandTerms one, DemandTerms other);
}

/// <summary>A term with values of one type, whose default means that the demand does not state it.</summary>
internal abstract record DemandTerm<T>(string Name, Func<DemandTerms, T> Get, Func<DemandTerms, T, DemandTerms> Set)
    : DemandTerm(Name)
{
    public override bool IsSameIn(DemandTerms one, DemandTerms other) =>
        EqualityComparer<T>.Default.Equals(Get(one), Get(other));
}

/// <summary>True or false.</summary>
internal sealed record FlagTerm(string Name, Func<DemandTerms, bool> Get, Func<DemandTerms, bool, DemandTerms> Set)
    : DemandTerm<bool>(Name, Get, Set);

/// <summary>A length in km.</summary>
internal sealed record DistanceTerm(
    string Name,
    Func<DemandTerms, double?> Get,
    Func<DemandTerms, double?, DemandTerms> Set)
    : DemandTerm<double?>(Name, Get, Set);

/// <summary>A list of the ids of spans and nodes.</summary>
internal sealed record PlacesTerm(
    string Name,
    Func<DemandTerms, ImmutableArray<string>?> Get,
    Func<DemandTerms, ImmutableArray<string>?, DemandTerms> Set)
    : DemandTerm<ImmutableArray<string>?>(Name, Get, Set)
{
    public override bool IsSameIn(DemandTerms one, DemandTerms other) =>
        (Get(one) ?? []).SequenceEqual(Get(other) ?? []);
}
