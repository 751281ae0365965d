using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>A scheduled lightpath demand: some lightpaths on one route from a source to a destination, for a window.</summary>
public sealed record Demand(string Id, string Source, string Destination, int Lightpaths, Window Window)
{
    /// <summary>Null leaves the choice to <see cref="PlanningOptions.Protection"/>.</summary>
    public Protection? Protection { get; init; }

    /// <summary>Holds both fibres of each span, on the same wavelengths.</summary>
    public bool Duplex { get; init; }

    /// <summary>The longest route, working or backup, that the demand accepts.</summary>
    public double? MaxKm { get; init; }

    /// <summary>The ids of spans and nodes that its routes must keep clear of.</summary>
    public ImmutableArray<string> Avoid { get; init; } = [];

    /// <summary>Once booked, only a failure or maintenance moves it.</summary>
    public bool Pinned { get; init; }

    public bool IsProtected => Protection is Model.Protection.Dedicated or Model.Protection.Shared;

    public bool Equals(Demand? other) =>
        other is not null
        && (Id, Source, Destination, Lightpaths, Window) == (other.Id, other.Source, other.Destination, other.Lightpaths, other.Window)
        && (Protection, Duplex, MaxKm, Pinned) == (other.Protection, other.Duplex, other.MaxKm, other.Pinned)
        && Avoid.SequenceEqual(other.Avoid);

    public override int GetHashCode() => HashCode.Combine(Id, Window);
}
