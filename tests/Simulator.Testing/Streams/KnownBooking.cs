using Simulator.Contracts;

namespace Simulator.Testing.Streams;

/// <summary>A booking, as its events describe it.</summary>
/// <param name="Working">Null while it is interrupted.</param>
public sealed record KnownBooking(Demand Demand, NamedWay? Working, NamedWay? Backup)
{
    /// <summary>Whether <c>demand.unprotected</c> has said that it has no backup.</summary>
    public bool IsUnprotected { get; init; }

    /// <summary>When it must give back the route that it has borrowed.</summary>
    public Instant? Until { get; init; }

    /// <summary>Whether it has ever switched to its backup, which the terms that steer a route do not bind.</summary>
    public bool HasSwitchedOver { get; init; }

    public string Id => Demand.Id;

    public string? Series => SeriesOf(Id);

    /// <summary>The id of an occurrence is that of its series, an <c>@</c> and its start.</summary>
    public static string? SeriesOf(string id) => id.LastIndexOf('@') is > 0 and var end ? id[..end] : null;

    /// <summary>The window is the one in which it is to be lit, with any time to set up.</summary>
    public static Demand TermsOf(BookingEvent stated) =>
        new(stated.Demand, stated.Source, stated.Destination, stated.Lightpaths, HeldWindow(stated))
        {
            Protection = stated.Protection,
            Duplex = stated.Duplex,
            MaxKm = stated.MaxKm,
            Avoid = stated.Avoid ?? [],
            Pinned = stated.Pinned,
            Route = stated.StatedRoute ?? [],
            Wavelengths = stated.StatedWavelengths ?? [],
            Via = stated.Via ?? [],
            DiverseFrom = stated.DiverseFrom ?? [],
            MaxStretch = stated.MaxStretch,
            Revert = stated.Revert,
            Gbps = stated.Gbps,
            Mode = stated.Mode,
        };

    public KnownBooking RoutedAs(RoutingEvent routing)
    {
        if (routing.Route is not { } route)
            return Interrupted();

        var working = new NamedWay(route, routing.Wavelengths)
        {
            BandGroups = routing.BandGroups,
            BandHops = routing.BandHops,
            Segments = routing.Segments,
        };
        return this with
        {
            Working = working,
            Backup = routing.Backup,
            Until = routing.Until,
            HasSwitchedOver = HasSwitchedOver || Backup?.Route.SequenceEqual(route) is true,
        };
    }

    private static Window HeldWindow(BookingEvent stated) => new(stated.HeldFrom ?? stated.SetUp, stated.TearDown);

    public KnownBooking Interrupted() => this with { Working = null, Backup = null, Until = null };

    /// <summary>The demand for what is left of its window.</summary>
    public Demand Rest(Instant now) => Demand with { Window = Demand.Window.From(now) };

    /// <summary>The same, for as long as it has its route.</summary>
    public Demand RestOnRoute(Instant now) =>
        Demand with { Window = new Window(Instant.Max(now, Demand.Window.Start), Until ?? Demand.Window.End) };
}
