namespace Simulator.Planning.Spectrum;

/// <summary>Chooses the groups that a claim is to ride. That is a matter of prices, which a higher layer has.</summary>
internal interface ILayoutChooser
{
    /// <summary>Null if there is no room.</summary>
    Way? ChooseLayout(Occupancy occupancy, in Claim claim);
}

/// <summary>With band groups, a channel is free only if a claim could ride it.</summary>
internal sealed class BandedSpectrum(BandTable table, ILayoutChooser chooser) : SpectrumModel
{
    public BandTable Table => table;

    public override Way? Fit(Occupancy occupancy, in Claim claim, Way? like) =>
        like?.Route == claim.Route && table.Admits(claim, like) ? like : chooser.ChooseLayout(occupancy, claim);

    /// <summary>A way that names no groups yet asks for nothing.</summary>
    public override bool Admits(Occupancy occupancy, in Claim claim, Way way) =>
        way.Rides.IsEmpty || table.Admits(claim, way);

    public override bool HasCapacity(Occupancy occupancy, in Claim claim, Link link) =>
        table.HasRoom(link, table.ShapeOf(claim));

    public override bool StillHas(Network network, Demand demand, Way way) =>
        way.Rides.All(ride => table.Groups.GetValueOrDefault(ride.Group) is not { History.IsClosed: true });

    /// <summary>
    /// A group holds its bands between its riders too, so what is in a window's way may end with a hold beyond it.
    /// </summary>
    public override Instant NextOpening(Occupancy occupancy, IEnumerable<Link> fibres, Demand demand)
    {
        Link[] links = [.. fibres];
        var overlapping = base.NextOpening(occupancy, links, demand);
        var untilThen = demand with { Window = new Window(demand.Window.Start, overlapping) };
        return base.NextOpening(occupancy, links, untilThen);
    }

    public override IEnumerable<Circuit> DisplacedBy(Occupancy occupancy, Circuit switched)
    {
        var window = Claim.Working(switched).Window;
        return
            from ride in switched.Working.Rides
            from rider in table.Groups[ride.Group].Riders.All
            where rider.IsSharedBackup && rider.Window.Overlaps(window)
            select rider.Circuit;
    }

    /// <summary>
    /// In each group a circuit takes the first free places, and keeps them on all of the group's hops.
    /// </summary>
    public override ImmutableArray<ImmutableArray<int>>? WavelengthsToLight(
        Occupancy occupancy,
        Circuit circuit,
        Instant now,
        ImmutableArray<ImmutableArray<int>>? preferred)
    {
        var claim = Claim.Working(circuit) with { Window = Window.At(now) };
        var hops = ImmutableArray.CreateBuilder<ImmutableArray<int>>(circuit.Working.Route.Hops);
        foreach (var (id, subpath) in circuit.Working.Legs)
        {
            var group = table.Groups[id];
            var taken = occupancy.Taken(claim.On(subpath.Links[0]));
            var free = group.WavelengthsOn(hop: 0).Index().Where(place => !taken.Contains(place.Item));
            if (!circuit.Demand.FailedChannels.IsEmpty)
                free = free.Where(place => !HasFailedAt(place.Index, group, circuit.Demand));
            int[] places = [.. free.Take(claim.Width).Select(place => place.Index)];
            if (places.Length < claim.Width)
                return null;

            for (var hop = 0; hop < subpath.Hops; hop++)
            {
                var wavelengths = group.WavelengthsOn(hop);
                hops.Add([.. places.Select(place => wavelengths[place]).Order()]);
            }
        }
        return hops.MoveToImmutable();
    }

    public override SpectrumModel Add(Circuit circuit) => With(table.Add(circuit));

    public override SpectrumModel Remove(Circuit circuit) => With(table.Remove(circuit));

    public override SpectrumModel With(Network network) => With(table.With(network));

    /// <summary>A group that has come up lasts until its last rider leaves, so the table must know the time.</summary>
    public override SpectrumModel At(Instant now) => With(table with { Now = now });

    public BandedSpectrum With(BandTable edited) => new(edited, chooser);

    /// <summary>A place is held from end to end of its group, but may have failed on a later hop alone.</summary>
    private static bool HasFailedAt(int place, BookedGroup group, Demand demand) =>
        group.Route.Links.Index().Any(hop =>
            demand.FailedChannels.Contains(new LinkChannel(hop.Item, group.WavelengthsOn(hop.Index)[place])));
}
