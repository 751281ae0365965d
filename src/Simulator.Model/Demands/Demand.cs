using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// A scheduled lightpath demand: some lightpaths on one route from a source to a destination, for a window.
/// </summary>
public sealed record Demand(string Id, string Source, string Destination, int Lightpaths, Window Window)
{
    /// <summary>Null leaves the choice to <see cref="PlanningOptions.Protection"/>.</summary>
    public Protection? Protection { get; init; }

    /// <summary>Holds both fibres of each span, on the same wavelengths.</summary>
    public bool Duplex
    {
        get => Terms.Duplex;
        init => Terms = Terms with { Duplex = value };
    }

    /// <summary>The longest route, working or backup, that the demand accepts.</summary>
    public double? MaxKm
    {
        get => Terms.MaxKm;
        init => Terms = Terms with { MaxKm = value };
    }

    /// <summary>The ids of spans and nodes that its routes must keep clear of.</summary>
    public ImmutableArray<string> Avoid
    {
        get => Terms.Avoid ?? [];
        init => Terms = Terms with { Avoid = value.IsDefaultOrEmpty ? null : value };
    }

    /// <summary>Once booked, only a failure or maintenance moves it.</summary>
    public bool Pinned
    {
        get => Terms.Pinned;
        init => Terms = Terms with { Pinned = value };
    }

    public bool IsProtected => Protection is Model.Protection.Dedicated or Model.Protection.Shared;

    /// <summary>None of its lists is empty: see <see cref="DemandTerms.WithoutEmptyLists"/>.</summary>
    internal DemandTerms Terms { get; init; }

    public bool Equals(Demand? other) =>
        other is not null
        && Id == other.Id
        && Source == other.Source
        && Destination == other.Destination
        && Lightpaths == other.Lightpaths
        && Window == other.Window
        && Protection == other.Protection
        && Terms.MeansSameAs(other.Terms);

    public override int GetHashCode() => HashCode.Combine(Id, Window);
}
