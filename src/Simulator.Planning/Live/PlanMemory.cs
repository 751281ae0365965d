using Simulator.Planning.Costs;

namespace Simulator.Planning.Live;

/// <summary>
/// All of a plan that does not follow from its circuits, in an order that does not depend on how it came to be.
/// Snapshots hold its parts, under these names.
/// </summary>
/// <param name="Paid">By link.</param>
/// <param name="Ports">Null unless ports are priced.</param>
internal sealed record PlanMemory(PaidChannels[] Paid, PortMemory? Ports)
{
    /// <summary>Null where no carrier has been lit.</summary>
    public PaidSite[]? Sites { get; init; }

    public static PlanMemory Of(PricedOccupancy priced)
    {
        var floors = priced.Costs.Floors;
        var paid = floors.Links.Select(PaidChannels.Of).ToArray();
        var sites = floors.Sites.Select(PaidSite.Of).OrderBy(site => site.Node, StringComparer.Ordinal);
        return new PlanMemory(paid, priced.Held.Clients is null ? null : PortMemory.Of(floors, priced.Held.Bands))
        {
            Sites = floors.Sites.IsEmpty ? null : [.. sites],
        };
    }

    /// <summary>Gives this past to an occupancy that holds the same circuits again.</summary>
    public PricedOccupancy Onto(PricedOccupancy priced)
    {
        var links = Paid.Select(link => link.ToFloor());
        var floors = new Floors([.. links], [])
        {
            Sites = (Sites ?? []).ToImmutableDictionary(site => site.Node, site => site.ToLoad()),
        };
        if (Ports is null || priced.Held.Clients is null)
            return priced.With(floors);
        return priced.EditBands(Ports.Onto).With(Ports.Onto(floors));
    }
}

/// <inheritdoc cref="SiteLoad"/>
internal sealed record PaidSite(string Node, int Transceivers, int Regenerators)
{
    public static PaidSite Of(KeyValuePair<string, SiteLoad> site) =>
        new(site.Key, site.Value.Transceivers, site.Value.Regenerators);

    public SiteLoad ToLoad() => new(Transceivers, Regenerators);
}

/// <inheritdoc cref="LinkFloor"/>
internal readonly record struct PaidChannels(int Working, int Spare, int Busiest, int Wavelengths)
{
    public static PaidChannels Of(LinkFloor floor) => new(floor.Working, floor.Spare, floor.Busiest, floor.Wavelengths);

    /// <summary>Its bands are in the <see cref="PortMemory"/>.</summary>
    public LinkFloor ToFloor() => new(Working, Spare, Busiest, Wavelengths, Bands: 0);
}
