using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// What a demand may ask for, besides the ends, size, window and protection that every booking has.
/// A demand, its command and its events each hold this record, and hand it on whole. The default asks for nothing.
/// </summary>
/// <remarks>
/// A new term is a property here, a row in <see cref="Table"/>, and a public property of <see cref="Demand"/>,
/// <c>SubmitDemand</c> and <c>BookingEvent</c>. Commands, demand tables, <c>/state</c> and the form follow the table.
/// </remarks>
internal readonly record struct DemandTerms
{
    /// <summary>Every term, in the order in which messages and demand tables give them.</summary>
    public static ImmutableArray<DemandTerm> Table { get; } =
    [
        new FlagTerm("duplex", terms => terms.Duplex, (terms, duplex) => terms with { Duplex = duplex })
        {
            Label = "Duplex: both ways",
            OtherHeaders = ["bidirectional", "bidir", "twoway"],
        },
        new DistanceTerm("maxKm", terms => terms.MaxKm, (terms, km) => terms with { MaxKm = km })
        {
            Label = "Longest route, in km",
            OtherHeaders = ["maxlength", "maxdistance", "reach"],
            RejectedAs = Reason.TooFar,
        },
        new PlacesTerm("avoid", terms => terms.Avoid, (terms, places) => terms with { Avoid = places })
        {
            Label = "Spans and nodes to avoid",
            OtherHeaders = ["exclude"],
        },
        new FlagTerm("pinned", terms => terms.Pinned, (terms, pinned) => terms with { Pinned = pinned })
        {
            Label = "Pinned: never moved for cost",
            OtherHeaders = ["pin"],
        },
    ];

    public bool Duplex { get; init; }

    public double? MaxKm { get; init; }

    public ImmutableArray<string>? Avoid { get; init; }

    public bool Pinned { get; init; }

    /// <summary>Whether both ask for the same. Unlike <c>==</c>, this compares lists by their items.</summary>
    public bool MeansSameAs(DemandTerms other)
    {
        if (this == other)
            return true;
        foreach (var term in Table)
        {
            if (!term.IsSameIn(this, other))
                return false;
        }
        return true;
    }

    /// <summary>A message keeps an empty list as it was sent. To a demand, it is the same as none.</summary>
    public DemandTerms WithoutEmptyLists()
    {
        var terms = this;
        foreach (var term in Table)
        {
            if (term is PlacesTerm places && places.Get(terms) is { IsDefaultOrEmpty: true })
                terms = places.Set(terms, null);
        }
        return terms;
    }
}
