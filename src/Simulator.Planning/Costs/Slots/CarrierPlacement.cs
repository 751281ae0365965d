using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>A way with its carriers placed, and how much that harms the spectrum.</summary>
internal sealed record PlacedWay(Way Way, double Harm);

/// <summary>
/// Places carriers so that the spectrum stays usable. Each tries both edges of every gap, and takes the one with the
/// least harm: slots on full links, free slots left beside it, neighbours that end at other times, and placements that
/// requests to come would lose.
/// </summary>
/// <param name="routes">They stand for the requests to come. Without them it does not look ahead.</param>
internal sealed class CarrierPlacement(SlotMap map, RouteFinder? routes = null)
{
    /// <summary>How many options that have room are compared.</summary>
    private const int OptionsCompared = 6;

    /// <summary>A link that is this little in use has room to spare.</summary>
    private const double SpareShare = 0.25;

    /// <summary>Looking ahead reads every link, and gains little until one on the way is this much in use.</summary>
    private const double ScarceShare = 0.5;

    // The weights of the terms, where a slot on a link that is half full counts 1.
    private const double Crowding = 2;
    private const double FreeNeighbour = 2.5;
    private const double UnlikeNeighbour = 2.5;
    private const double Height = 0.01;
    private const double LostShare = 2;

    /// <summary>The slots that are free on the segment in hand, and that its earlier carriers have not taken.</summary>
    private readonly ulong[] free = new ulong[map.Words];

    private readonly List<int> carriers = [];
    private LostPlacements? lost;

    /// <summary>Whether every fibre has a count, so that there is a spectrum to keep usable.</summary>
    public static bool Suits(Network network) => network.HasModes && !network.HasUnlimitedFibre;

    /// <summary>The order in which options are tried: the fewest slots over all links first.</summary>
    public static RouteOption[] InOrder(ImmutableArray<RouteOption> options) =>
        [.. options.OrderBy(option => option.SlotHops)];

    /// <summary>
    /// The demand on the least harmful of the first few options that have room, or null if none has. Where the very
    /// first has room to spare, it takes that: a detour could gain nothing yet.
    /// </summary>
    /// <param name="options">As <see cref="InOrder"/> gives them.</param>
    /// <param name="backupOn">Places an option's backup, if it has one.</param>
    public Circuit? Choose(Demand demand, RouteOption[] options, Func<RouteOption, PlacedWay?>? backupOn = null)
    {
        Circuit? best = null;
        var least = double.PositiveInfinity;
        var compared = 0;
        LostPlacements? ahead = null;
        foreach (var option in options)
        {
            if (!HasRoom(option.WorkingSegments, demand.Duplex))
                continue;

            var backup = option.Backup is null ? null : backupOn!(option);
            if (option.Backup is not null && backup is null)
                continue;

            var isFirst = ReferenceEquals(option, options[0]);
            if (isFirst && FullestShare(option, demand.Duplex) <= SpareShare)
                return new Circuit(demand, Place(option.WorkingClaim(demand))!.Way, backup?.Way);

            if (compared == 0 && (!isFirst || FullestShare(option, demand.Duplex) > ScarceShare))
                ahead = LookAhead();

            var ofBackup = backup?.Harm ?? 0;
            if (Place(option.WorkingClaim(demand), ahead, least - ofBackup) is { } working)
            {
                best = new Circuit(demand, working.Way, backup?.Way);
                least = working.Harm + ofBackup;
            }

            compared++;
            if (compared == OptionsCompared)
                break;
        }

        return best;
    }

    /// <summary>A claim on its least harmful slots, with no look ahead. Null if it has no room.</summary>
    public PlacedWay? Place(in Claim claim) => Place(claim, ahead: null, toBeat: double.PositiveInfinity);

    private bool HasRoom(ImmutableArray<Segment> segments, bool duplex)
    {
        foreach (var segment in segments)
        {
            if (!map.FitLowest(segment, duplex, carriers))
                return false;
        }

        return true;
    }

    private double FullestShare(RouteOption option, bool duplex) =>
        option.Routes.SelectMany(route => route.Fibres(duplex)).Max(map.ShareInUse);

    private LostPlacements? LookAhead()
    {
        if (routes is null)
            return null;

        lost ??= new LostPlacements(routes.LikelyCarriers, map);
        lost.Survey();
        return lost;
    }

    /// <summary>
    /// A carrier at the edge of a gap leaves room for as many more as there was, so the first never shuts the last out.
    /// </summary>
    private PlacedWay? Place(in Claim claim, LostPlacements? ahead, double toBeat)
    {
        var segments = ImmutableArray.CreateBuilder<Segment>(claim.Segments.Length);
        var harm = 0.0;
        foreach (var segment in claim.Segments)
        {
            var links = segment.Route.Fibres(claim.IsDuplex);
            harm += segment.Width * CrowdingOf(links);
            if (harm >= toBeat)
                return null;

            map.FreeOnAll(links, free);
            ahead?.Enter(links);
            carriers.Clear();
            while (carriers.Count < segment.Count)
            {
                var carrier = new Carrier(links, segment.Mode.Slots, claim.Window);
                if (BestEdge(carrier, ahead, toBeat - harm) is not var (first, added))
                    return null;

                harm += added;
                carriers.Add(first);
                SlotBits.Clear(free, first, first + segment.Mode.Slots);
            }

            carriers.Sort();
            segments.Add(segment with { Carriers = [.. carriers] });
        }

        return new PlacedWay(new Way(claim.Route) { Segments = segments.MoveToImmutable() }, harm);
    }

    private double CrowdingOf(ImmutableArray<Link> links)
    {
        var sum = 0.0;
        foreach (var link in links)
            sum += PortableMath.Exp(Crowding * (map.ShareInUse(link) - 0.5));
        return sum;
    }

    /// <summary>Null if no edge of a gap does less harm than some amount.</summary>
    private (int First, double Harm)? BestEdge(in Carrier carrier, LostPlacements? ahead, double toBeat)
    {
        (int, double)? best = null;
        var gap = SlotBits.NextSet(free, 0);
        while (gap != SlotBits.None)
        {
            var end = SlotBits.NextClear(free, gap);
            var highest = end - carrier.Slots;
            for (var first = gap; first <= highest; first = Math.Max(first + 1, highest))
            {
                var harm = Height * first + HarmBeside(carrier, first - 1) + HarmBeside(carrier, first + carrier.Slots);
                if (ahead is not null && harm < toBeat)
                    harm += LostShare * ahead.Of(first, first + carrier.Slots, enough: (toBeat - harm) / LostShare);

                if (harm < toBeat)
                {
                    best = (first, harm);
                    toBeat = harm;
                }
            }

            gap = SlotBits.NextSet(free, end);
        }

        return best;
    }

    /// <summary>
    /// Over all its links, of having a slot as its neighbour. The end of the fibre and its own carriers do none.
    /// </summary>
    private double HarmBeside(in Carrier carrier, int slot)
    {
        foreach (var own in carriers)
        {
            if (slot >= own && slot < own + carrier.Slots)
                return 0;
        }

        var harm = 0.0;
        foreach (var link in carrier.Links)
        {
            if (SlotBits.Has(map.FreeOn(link), slot))
                harm += FreeNeighbour;
            else
                harm += UnlikeNeighbour * Unlikeness(carrier.Window, map.HeldUntil(link, slot));
        }

        return harm;
    }

    /// <summary>From 0 to 1: the share of the longer stay for which one of two neighbours is left alone.</summary>
    private static double Unlikeness(Window window, long neighbourUntil)
    {
        double own = window.End.Milliseconds - window.Start.Milliseconds;
        double other = neighbourUntil - window.Start.Milliseconds;
        return neighbourUntil == 0 ? 0 : 1 - Math.Min(own, other) / Math.Max(own, other);
    }

    private readonly record struct Carrier(ImmutableArray<Link> Links, int Slots, Window Window);
}
