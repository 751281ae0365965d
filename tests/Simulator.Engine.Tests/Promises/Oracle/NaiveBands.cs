namespace Simulator.Engine.Tests;

/// <summary>
/// With bands, a route has room if a new group fits along it, or if a group along it has places free. The engine may
/// also find room by changing groups on the way or by making one grow, which is not demanded here.
/// </summary>
internal sealed class NaiveBands : NaiveSpectrum
{
    private readonly StreamState stream;
    private readonly List<Group> groups;

    public NaiveBands(StreamState stream, IReadOnlyList<Holding> held)
        : base(held)
    {
        this.stream = stream;
        groups = [.. held.SelectMany(holding => holding.GroupOnHop).Distinct().Select(GroupOf)];
    }

    private int BandSize => stream.Network.BandSize;

    public override bool HasRoomFor(Holding wanted) =>
        !wanted.Demand.Duplex && (CanFoundGroup(wanted) || groups.Any(group => CanJoin(wanted, group)));

    public override bool Fits(Holding holding) =>
        holding.GroupOnHop.Length == holding.Route.Length
        && holding.Route.All(fibre => BandsLeft(fibre, holding.Window, group => group.LeastBands) >= 0);

    private bool CanFoundGroup(Holding wanted)
    {
        var needed = BandsFor(wanted.Demand.Lightpaths);
        return wanted.Route.All(fibre => BandsLeft(fibre, wanted.Window, group => group.MostBands) >= needed);
    }

    /// <summary>
    /// A claim that has been lost does not keep a group as long or as large as it seems. A detour's group may lie on
    /// the bands of the claim, and must then be gone when the booking returns.
    /// </summary>
    private bool CanJoin(Holding wanted, Group group) =>
        group.Route.SequenceEqual(wanted.Route)
        && !group.Riders.Exists(HasClaim)
        && group.Window.Covers(wanted.Window)
        && Holding.PeakLoad([wanted, .. group.Riders], wanted.Window) <= group.LeastBands * BandSize;

    private bool HasClaim(Holding rider) => Held.Any(other => other.IsClaim && other.Demand.Id == rider.Demand.Id);

    /// <summary>The bands of a fibre that the groups leave free at the busiest instant of a window.</summary>
    private int BandsLeft(Fibre fibre, Window window, Func<Group, int> bandsOf)
    {
        var onFibre = groups.FindAll(group => group.Route.Contains(fibre));
        var starts = onFibre.Select(group => group.Window.Start).Where(window.Contains).Append(window.Start);
        var peak = starts.Max(instant => onFibre.Where(group => group.Window.Contains(instant)).Sum(bandsOf));
        var bands = Enumerable.Range(0, stream.Network.Capacity(fibre.Span)).Chunk(BandSize);
        return bands.Count(IsWhole) - peak;

        bool IsWhole(int[] band) => band.Count(wavelength => stream.Network.Offers(fibre.Span, wavelength)) == BandSize;
    }

    private int BandsFor(int lightpaths) => (lightpaths + BandSize - 1) / BandSize;

    /// <summary>A group lasts from its first rider to its last, at the size that its busiest instant needs.</summary>
    private Group GroupOf(string id)
    {
        var riders = Held.Where(holding => holding.GroupOnHop.Contains(id)).ToList();
        var route = riders[0].Route.Where((_, hop) => riders[0].GroupOnHop[hop] == id);
        var isUp = stream.GroupsUp.TryGetValue(id, out var hops);
        var start = isUp ? stream.Now : riders.Min(rider => rider.Window.Start);
        var window = new Window(start, riders.Max(rider => rider.Window.End));

        var needed = BandsFor(Holding.PeakLoad(riders, window));
        var leastBands = Math.Max(needed, isUp ? hops[0].Bands.Length : 0);
        var mostBands = Math.Max(needed, stream.MostBands.GetValueOrDefault(id));
        return new Group([.. route], window, riders, leastBands, mostBands);
    }

    /// <summary>
    /// No event says whether a group that a failure took down keeps its size, so it has a least and a most.
    /// </summary>
    private sealed record Group(
        ImmutableArray<Fibre> Route, Window Window, List<Holding> Riders, int LeastBands, int MostBands);
}
