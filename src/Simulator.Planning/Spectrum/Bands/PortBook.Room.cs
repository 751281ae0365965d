namespace Simulator.Planning.Spectrum;

// Which groups a claim could ride.
internal sealed partial record PortBook
{
    /// <summary>The bands that fit in a fibre.</summary>
    public int Capacity(Link link) => Network.Capacity(link) is < int.MaxValue and var wavelengths ? wavelengths / BandSize : int.MaxValue;

    /// <summary>The shape of a group that carries a claim alone.</summary>
    public Shape ShapeOf(Claim claim) => new(claim.Window.Start, claim.Window.End, BandGroup.BandsFor(claim.Demand.Lightpaths, BandSize));

    /// <summary>Whether a link has room for a shape beside all that it holds.</summary>
    public bool HasRoom(Link link, Shape shape) =>
        shape.IsEmpty || Capacity(link) == int.MaxValue || Links[link.Index].Load.PeakIn(shape.Window) + shape.Bands <= Capacity(link);

    /// <summary>Whether a claim could ride just the groups that a way names. Those that are not there yet would be made.</summary>
    public bool Admits(Claim claim, Way way) => !way.Rides.IsEmpty && way.Legs.All(leg => Groups.TryGetValue(leg.Group, out var group)
        ? group.Route == leg.Route && Admits(claim, group, group.ShapeWith(claim))
        : leg.Route.Links.All(link => HasRoom(link, ShapeOf(claim)) || HasFirmRoom(claim, link, leg.Group, ShapeOf(claim))));

    /// <summary>Whether a group could take a claim on board, and with it this shape.</summary>
    public bool Admits(Claim claim, BookedGroup group, Shape shape)
    {
        if (group.History.IsClosed || group.Shape.End < Now || (shape.Bands > group.History.Bands && IsTooOldToGrow(group, claim)))
            return false;

        // Even a group that stays as it is must fit: a backup that was taken may have swollen it. Its past matters only if that grows too.
        var growth = group.Shape.GrowthTo(shape);
        return group.Route.Links.All(link =>
            Array.TrueForAll(growth, piece => HasRoom(link, piece.Bands > 0 ? piece : piece.From(Now)))
            || HasFirmRoom(claim, link, group.Id, shape with { Bands = Firm() }));

        int Firm() => Math.Max(FirmBands(group), group.BandsIn(claim.Window, calledOnBy: [], claim.Demand.Lightpaths));
    }

    /// <summary>Whether none of the groups that a way rides has been closed.</summary>
    public bool Carries(Way way) => way.Rides.All(ride => Groups.GetValueOrDefault(ride.Group)?.History.IsClosed != true);

    /// <summary>The circuits whose shared backups ride a group together with a held circuit's working way.</summary>
    public IEnumerable<Circuit> SharedBackupsBeside(Circuit circuit) =>
        from ride in circuit.Working.Rides
        from rider in Groups[ride.Group].Riders.All
        where rider.CalledOnBy is not null && rider.Window.Overlaps(circuit.Demand.Window)
        select rider.Circuit;

    /// <summary>
    /// The groups that a link can no longer hold, after its count was lowered. Those that are up keep their places first.
    /// </summary>
    public IEnumerable<BookedGroup> Unfitting(Link link)
    {
        var kept = default(LoadProfile);
        foreach (var group in Over(link).OrderBy(group => (group.History.Numbers is null, group.Shape.Start)))
        {
            var shape = group.Shape.From(Now);
            var highest = group.History.Numbers?[group.Route.Links.IndexOf(link)].Max() ?? 0;
            if (highest < Capacity(link) && kept.PeakIn(shape.Window) + shape.Bands <= Capacity(link))
                kept = kept.Add(shape.Window, shape.Bands);
            else
                yield return group;
        }
    }

    private static int FirmBands(BookedGroup group) => Math.Max(group.History.Bands, group.BandsIn(Window.Always, calledOnBy: []));

    private static bool IsTooOldToGrow(BookedGroup group, Claim claim) =>
        claim.CalledOnBy is not [] && claim.Window.Start >= group.GrowsUntil
            && group.BandsIn(claim.Window, claim.CalledOnBy, claim.Demand.Lightpaths) > group.History.Bands;

    /// <summary>For a backup that is being taken, shared backups give way: each group counts only with what it needs for certain.</summary>
    private bool HasFirmRoom(Claim claim, Link link, string own, Shape shape) => claim.CalledOnBy is []
        && Over(link).Where(group => group.Id != own)
            .Aggregate(default(LoadProfile), (load, group) => load.Add(group.Shape.Window, FirmBands(group)))
            .PeakIn(shape.From(Now).Window) + shape.Bands <= Capacity(link);

    /// <summary>The groups that hold bands on a link now or later.</summary>
    private IEnumerable<BookedGroup> Over(Link link) =>
        Starting.SelectMany(groups => groups).Where(group => !group.Shape.From(Now).IsEmpty && group.Route.Links.Contains(link));
}
