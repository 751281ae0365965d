using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// What a demand may ask for, besides the ends, size, window and protection that every booking has. A demand, its
/// commands and its events each hold this record, and hand it on whole. The default names nothing.
/// </summary>
/// <remarks>
/// A new term is a property here, a row in <see cref="Table"/>, and a public property of <see cref="Demand"/>,
/// <c>SubmitDemand</c>, <c>ChangeDemand</c> and <c>BookingEvent</c>. Commands, demand tables, <c>/state</c> and the
/// forms follow the table. Its limits go into <see cref="DemandRules"/>, and its type into
/// <c>docs/api/schemas.json</c>.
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
        new NumberTerm("maxKm", terms => terms.MaxKm, (terms, km) => terms with { MaxKm = km })
        {
            Label = "Longest route, in km",
            IsKm = true,
            OtherHeaders = ["maxlength", "maxdistance", "reach"],
            RejectedAs = Reason.TooFar,
        },
        new IdsTerm("avoid", terms => terms.Avoid, (terms, places) => terms with { Avoid = places })
        {
            Label = "Spans and nodes to avoid",
            Kinds = IdKinds.Nodes | IdKinds.Spans,
            OtherHeaders = ["exclude"],
        },
        new FlagTerm("pinned", terms => terms.Pinned, (terms, pinned) => terms with { Pinned = pinned })
        {
            Label = "Pinned: never moved for cost",
            OtherHeaders = ["pin"],
        },
        new IdsTerm("route", terms => terms.Route, (terms, spans) => terms with { Route = spans })
        {
            Label = "Exactly these spans",
            EventName = "statedRoute",
            Kinds = IdKinds.Spans,
            IsOrdered = true,
        },
        new WavelengthsTerm("wavelengths", terms => terms.Wavelengths, (terms, own) => terms with { Wavelengths = own })
        {
            Label = "On exactly these wavelengths",
            EventName = "statedWavelengths",
            Header = "onWavelengths",
        },
        new IdsTerm("via", terms => terms.Via, (terms, nodes) => terms with { Via = nodes })
        {
            Label = "Nodes to pass, in order",
            OtherHeaders = ["routingpath"],
            Kinds = IdKinds.Nodes,
            IsOrdered = true,
        },
        new IdsTerm("diverseFrom", terms => terms.DiverseFrom, (terms, demands) => terms with { DiverseFrom = demands })
        {
            Label = "Demands to share no span or risk with",
            OtherHeaders = ["disjointfrom", "routingdisjointfrom"],
            Kinds = IdKinds.Demands,
        },
        new NumberTerm("maxStretch", terms => terms.MaxStretch, (terms, stretch) => terms with { MaxStretch = stretch })
        {
            Label = "Longest route, as a multiple of the shortest",
        },
        new FlagTerm("revert", terms => terms.Revert, (terms, revert) => terms with { Revert = revert })
        {
            Label = "Revert: goes home after an outage",
            OtherHeaders = ["revertive"],
        },
        new NumberTerm("gbps", terms => terms.Gbps, (terms, gbps) => terms with { Gbps = gbps })
        {
            Label = "Gbit/s",
            NeedsModes = true,
        },
        new NameTerm("mode", terms => terms.Mode, (terms, mode) => terms with { Mode = mode })
        {
            Label = "Only in this mode",
            NeedsModes = true,
        },
    ];

    public bool? Duplex { get; init; }

    public double? MaxKm { get; init; }

    public ImmutableArray<string>? Avoid { get; init; }

    public bool? Pinned { get; init; }

    public ImmutableArray<string>? Route { get; init; }

    public ImmutableArray<int>? Wavelengths { get; init; }

    public ImmutableArray<string>? Via { get; init; }

    public ImmutableArray<string>? DiverseFrom { get; init; }

    public double? MaxStretch { get; init; }

    public bool? Revert { get; init; }

    public double? Gbps { get; init; }

    public string? Mode { get; init; }

    /// <summary>Whether both name the same. Unlike <c>==</c>, this compares lists by their items.</summary>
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

    /// <summary>A message keeps an empty list or a <c>false</c> as it was sent. A demand leaves those out.</summary>
    public DemandTerms Plain() =>
        this == default ? this : Table.Aggregate(this, (terms, term) => term.DropIfVoid(terms));

    /// <summary>These terms, with those that a change names in their place.</summary>
    public DemandTerms ChangedBy(DemandTerms change) =>
        Table.Aggregate(this, (terms, term) => term.Change(terms, change)).Plain();
}
