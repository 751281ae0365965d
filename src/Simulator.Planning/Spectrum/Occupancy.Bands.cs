namespace Simulator.Planning.Spectrum;

// With bands, a channel is free only if a claim could ride it.
internal sealed partial class Occupancy
{
    /// <summary>Null unless the objective is <c>ports</c>.</summary>
    public PortBook? Ports { get; }

    /// <summary>Null unless lightpaths ride in band groups.</summary>
    public PortBook? Bands => Network.BandSize is null ? null : Ports;

    /// <summary>The ports at each node, for the past and the holds together. Null unless the objective is <c>ports</c>.</summary>
    public NodePorts[]? PortsAtNodes => Ports?.AtNodes(link => this[link].WorkingChannels + this[link].SpareChannels);

    private double? PortCost => PortsAtNodes?.Sum(node => node.Cost(Options));

    /// <summary>The same holds, after an edit to the book of ports if there is one.</summary>
    public Occupancy WithPorts(Func<PortBook, PortBook> edit) =>
        Ports is null ? this : new(Network, Options, books, edit(Ports), hasHadDuplex);

    /// <summary>Only band groups depend on the time: one that has come up lasts until its last rider leaves.</summary>
    public Occupancy At(Instant now) => Bands is { } bands ? new(Network, Options, books, bands with { Now = now }, hasHadDuplex) : this;

    /// <summary>A way that is like another rides the same groups, if it can.</summary>
    private static Way? Groom(PortBook bands, Claim claim, Way? like) =>
        like?.Route == claim.Route && bands.Admits(claim, like) ? like : new RideFinder(bands).Cheapest(claim)?.Way;

    /// <summary>
    /// In each group a circuit takes the first free places, and keeps them on all of the group's hops. Null if one has too few.
    /// </summary>
    private ImmutableArray<ImmutableArray<int>>? PlacesToLight(PortBook bands, Demand demand, Way way)
    {
        var hops = ImmutableArray.CreateBuilder<ImmutableArray<int>>(way.Route.Hops);
        foreach (var (group, route) in way.Legs)
        {
            var taken = Taken(new Claim(demand, new Route([route.Links[0]])));
            var free = bands.Wavelengths(group, 0).Index().Where(each => !taken.Contains(each.Item));
            int[] places = [.. free.Take(demand.Lightpaths).Select(each => each.Index)];
            if (places.Length < demand.Lightpaths)
                return null;
            foreach (var wavelengths in route.Links.Select((_, hop) => bands.Wavelengths(group, hop)))
                hops.Add([.. places.Select(place => wavelengths[place]).Order()]);
        }
        return hops.MoveToImmutable();
    }
}
