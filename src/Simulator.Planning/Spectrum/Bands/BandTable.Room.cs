namespace Simulator.Planning.Spectrum;

// Which groups a claim could ride.
internal sealed partial record BandTable
{
    /// <summary>The bands that fit in a fibre.</summary>
    public int Capacity(Link link) => Network.UsableBands(link);

    /// <summary>The shape of a group that carries a claim alone.</summary>
    public GroupShape ShapeOf(in Claim claim) =>
        new(claim.Window.Start, claim.Window.End, BandGroup.BandsFor(claim.Width, BandSize));

    /// <summary>Whether a link has room for a shape beside all that it holds.</summary>
    public bool HasRoom(Link link, GroupShape shape) =>
        shape.IsEmpty
        || Capacity(link) == int.MaxValue
        || Links[link.Index].PeakIn(shape.Window) + shape.Bands <= Capacity(link);

    /// <summary>
    /// Whether a claim could ride just the groups that a way names. Those not there yet would be made.
    /// </summary>
    public bool Admits(in Claim claim, Way way)
    {
        foreach (var (id, subpath) in way.Legs)
        {
            var fits = Groups.TryGetValue(id, out var group)
                ? group.Route == subpath && Admits(claim, group, group.ShapeWith(claim))
                : AdmitsNewGroup(claim, id, subpath);
            if (!fits)
                return false;
        }
        return !way.Rides.IsEmpty;
    }

    /// <summary>Whether a group could take a claim as a rider, and with it this shape.</summary>
    public bool Admits(in Claim claim, BookedGroup group, GroupShape shape)
    {
        if (group.History.IsClosed || group.Shape.End < Now)
            return false;
        if (shape.Bands > group.History.Bands && IsTooOldToGrow(group, claim))
            return false;

        var growth = group.Shape.GrowthTo(shape);
        foreach (var link in group.Route.Links)
        {
            if (HasRoomToGrow(link, group, growth))
                continue;
            if (claim.Role != ClaimRole.Switchover)
                return false;

            var firm = shape with { Bands = Math.Max(group.FirmBands, group.BandsWith(claim)) };
            if (!HasFirmRoom(link, group.Id, firm))
                return false;
        }
        return true;
    }

    /// <summary>
    /// The groups that a link can no longer hold, after its count was lowered. Those that are up come first.
    /// </summary>
    public List<BookedGroup> Unfitting(Link link)
    {
        var kept = default(LoadProfile);
        var unfitting = new List<BookedGroup>();
        foreach (var group in Over(link).OrderByDescending(group => group.IsUp).ThenBy(group => group.Shape.Start))
        {
            var shape = group.Shape.From(Now);
            var keepsItsBands = group.NumbersOn(link).All(band => Network.OffersBand(link, band));
            if (keepsItsBands && kept.PeakIn(shape.Window) + shape.Bands <= Capacity(link))
                kept = kept.Add(shape.Window, shape.Bands);
            else
                unfitting.Add(group);
        }
        return unfitting;
    }

    private static bool IsTooOldToGrow(BookedGroup group, in Claim claim) =>
        claim.Role != ClaimRole.Switchover
        && claim.Window.Start >= group.GrowsUntil
        && group.BandsWith(claim) > group.History.Bands;

    private bool AdmitsNewGroup(in Claim claim, string id, Route route)
    {
        var shape = ShapeOf(claim);
        var isSwitchover = claim.Role == ClaimRole.Switchover;
        return route.Links.All(link => HasRoom(link, shape) || (isSwitchover && HasFirmRoom(link, id, shape)));
    }

    /// <summary>
    /// Even a group that stays as it is must fit, since a backup that was taken may have swollen it. Its past matters
    /// only if that grows too.
    /// </summary>
    private bool HasRoomToGrow(Link link, BookedGroup group, GroupShape[] growth)
    {
        foreach (var piece in growth)
        {
            var fits = piece.Bands > 0 ? HasRoom(link, piece) : CanStay(link, group, piece.From(Now));
            if (!fits)
                return false;
        }
        return true;
    }

    /// <summary>
    /// A detour may use the bands of its own booking's claim. The link then counts them twice, and seems too full. That
    /// binds only the groups of that booking: one more rider in either would keep it up beside the other.
    /// </summary>
    private bool CanStay(Link link, BookedGroup group, GroupShape piece)
    {
        if (HasRoom(link, piece))
            return true;

        var claimants = Over(link).SelectMany(other => other.Claimants).ToHashSet();
        if (group.Riders.All.Any(rider => claimants.Contains(rider.Circuit.Demand.Id)))
            return false;

        var served = default(LoadProfile);
        var shapes = Over(link).Select(other => other.ShapeWithoutClaims());
        foreach (var shape in shapes.Where(shape => shape.HoldsAnything))
            served = served.Add(shape.Window, shape.Bands);
        return served.PeakIn(piece.Window) <= Capacity(link);
    }

    /// <summary>
    /// Shared backups give way to a switchover: each other group counts with what it needs for certain.
    /// </summary>
    private bool HasFirmRoom(Link link, string own, GroupShape shape)
    {
        var firm = default(LoadProfile);
        foreach (var group in Over(link).Where(group => group.Id != own))
            firm = firm.Add(group.Shape.Window, group.FirmBands);
        return firm.PeakIn(shape.From(Now).Window) + shape.Bands <= Capacity(link);
    }

    /// <summary>The groups that hold bands on a link now or later.</summary>
    private IEnumerable<BookedGroup> Over(Link link) =>
        InOrder.Where(group => !group.Shape.From(Now).IsEmpty && group.Route.Links.Contains(link));
}
