using Simulator.Contracts;

namespace Simulator.Testing.Streams;

/// <summary>A booking, as its events describe it.</summary>
/// <param name="Working">Null while it is interrupted.</param>
public sealed record KnownBooking(Demand Demand, NamedWay? Working, NamedWay? Backup)
{
    /// <summary>Whether <c>demand.unprotected</c> has said that it has no backup.</summary>
    public bool IsUnprotected { get; init; }

    public string Id => Demand.Id;

    public static Demand TermsOf(BookingEvent stated) =>
        new(stated.Demand, stated.Source, stated.Destination, stated.Lightpaths, new Window(stated.SetUp, stated.TearDown))
        {
            Protection = stated.Protection,
            Duplex = stated.Duplex,
            MaxKm = stated.MaxKm,
            Avoid = stated.Avoid ?? [],
            Pinned = stated.Pinned,
        };

    public KnownBooking RoutedAs(RoutingEvent routing)
    {
        if (routing.Route is not { } route)
            return this with { Working = null, Backup = null };

        var working = new NamedWay(route, routing.Wavelengths)
        {
            BandGroups = routing.BandGroups,
            BandHops = routing.BandHops,
        };
        return this with { Working = working, Backup = routing.Backup };
    }

    /// <summary>The demand for what is left of its window.</summary>
    public Demand Rest(Instant now) => Demand with { Window = Demand.Window.From(now) };
}
