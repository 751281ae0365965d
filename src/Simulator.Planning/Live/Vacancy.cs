using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>When a demand would have room, with nothing moved, and for how long.</summary>
/// <param name="optionsOf">The options of the demand in question, in any window.</param>
internal sealed class Vacancy(LivePlan plan, Func<Demand, ImmutableArray<RouteOption>> optionsOf)
{
    private readonly Occupancy held = plan.Surroundings.Fixed;

    /// <summary>The starts at which its options may change for a cause that the plan does not know.</summary>
    public Instant[] OtherOpenings { get; init; } = [];

    /// <summary>The demand at its earliest start, from its own on, that has room and ends in time.</summary>
    /// <param name="mostTries">Null is also the answer after this many starts have been tried.</param>
    public Demand? Earliest(Demand demand, Instant latestEnd, int mostTries = int.MaxValue)
    {
        foreach (var (shifted, options) in Starts(demand, latestEnd).Take(mostTries))
        {
            if (held.FitFirst(shifted, options) is not null)
                return shifted;
        }

        return null;
    }

    /// <summary>
    /// The demand in its own window, and then at each later start at which something gets out of its way. Between two of
    /// them it has no room if it had none at the first.
    /// </summary>
    public IEnumerable<(Demand Demand, ImmutableArray<RouteOption> Options)> Starts(Demand demand, Instant latestEnd)
    {
        var shifted = demand;
        while (shifted.Window.End <= latestEnd)
        {
            var options = WideEnoughOptions(shifted);
            yield return (shifted, options);

            var start = NextOpening(shifted, options);
            if (start > latestEnd - LengthOf(demand))
                yield break;
            shifted = StartingAt(start, demand);
        }
    }

    /// <summary>The demand at each of some starts that is after its own, and from which it ends in time.</summary>
    public IEnumerable<(Demand Demand, ImmutableArray<RouteOption> Options)> StartsAmong(
        IEnumerable<Instant> starts,
        Demand demand,
        Instant latestEnd) =>
        from start in starts
        where start > demand.Window.Start && start <= latestEnd - LengthOf(demand)
        let shifted = StartingAt(start, demand)
        select (shifted, WideEnoughOptions(shifted));

    /// <summary>
    /// The demand, with no backup, on the route that is free at its start and stays so the longest. The circuit's window
    /// ends when that is over. Null if no route is free at its start.
    /// </summary>
    /// <param name="like">A way whose channels are taken again where they are free.</param>
    public Circuit? Longest(Demand demand, Way? like)
    {
        var atStart = demand with { Window = Window.At(demand.Window.Start), Protection = Protection.None };
        Circuit? longest = null;
        foreach (var option in optionsOf(atStart))
        {
            var toBeat = longest?.Demand.Window.End ?? demand.Window.Start;
            longest = LongestOn(demand, option.Working, toBeat, part => held.Fit(option.WorkingClaim(part), like)) ?? longest;
        }

        return longest;
    }

    /// <summary>
    /// A lit circuit on just the channels that it has, for more of its demand's window. Null if they are taken.
    /// </summary>
    /// <param name="demand">For the whole rest of its window. The plan holds nothing for it.</param>
    public Circuit? Lengthened(Demand demand, Circuit lit, ImmutableArray<ImmutableArray<int>> litOn)
    {
        var way = lit.Working;
        return LongestOn(demand, way.Route, lit.Demand.Window.End, part => plan.AdmitsLit(part, way, litOn) ? way : null);
    }

    /// <summary>Halves the instants at which something may come in the way, to find the last up to which it fits.</summary>
    private Circuit? LongestOn(Demand demand, Route route, Instant toBeat, Func<Demand, Way?> fit)
    {
        // On most routes it fails at once, and then those instants need not be listed.
        if (toBeat >= demand.Window.End || Until(Window.At(toBeat).End) is null)
            return null;

        var ends = PossibleEnds(demand, route, toBeat);
        Circuit? longest = null;
        var low = 0;
        var high = ends.Length - 1;
        while (low <= high)
        {
            var middle = (low + high) / 2;
            if (Until(ends[middle]) is { } circuit)
            {
                longest = circuit;
                low = middle + 1;
            }
            else
            {
                high = middle - 1;
            }
        }

        return longest;

        Circuit? Until(Instant end)
        {
            var part = demand with { Window = new Window(demand.Window.Start, end) };
            return !plan.Outages.Cut(route, part.Window) && fit(part) is { } way ? new Circuit(part, way) : null;
        }
    }

    private Instant[] PossibleEnds(Demand demand, Route route, Instant after)
    {
        var rest = demand.Window.From(after);
        var holds = route.Fibres(duplex: true).SelectMany(link => held[link].During(rest));
        var starts = holds.Select(hold => hold.Window.Start).Concat(plan.Outages.Starts);
        return [.. starts.Where(start => start > after && start < rest.End).Append(rest.End).Distinct().Order()];
    }

    /// <summary>Its first start may leave too little time to set up. Any later one leaves all of it.</summary>
    private TimeSpan LengthOf(Demand demand) => plan.Options.SetupTime + demand.Window.Duration - demand.SetupTime;

    private Demand StartingAt(Instant start, Demand demand) =>
        demand with { Window = new Window(start, start + LengthOf(demand)), SetupTime = plan.Options.SetupTime };

    private ImmutableArray<RouteOption> WideEnoughOptions(Demand demand) =>
        optionsOf(demand).RemoveAll(option => IsTooNarrow(demand, option));

    /// <summary>No wait makes room on a route with fewer wavelengths than the demand needs.</summary>
    private bool IsTooNarrow(Demand demand, RouteOption option) =>
        option.ClaimsOf(held.Network, demand)
            .Any(claim => claim.Route.Links.Any(link => held.Network.Usable(link) < claim.WidthOn(link)));

    /// <summary>The next start at which a hold is out of the way, or the spans that are down in the window change.</summary>
    private Instant NextOpening(Demand demand, ImmutableArray<RouteOption> options)
    {
        var window = demand.Window;
        var fibres = options.SelectMany(option => option.Routes).SelectMany(route => route.Fibres(demand.Duplex)).Distinct();
        var opening = held.Model.NextOpening(held, fibres, demand);

        // Once the window reaches into an outage, other routes become candidates in the place of those that it cuts.
        var reaching = plan.Outages.Starts.Select(start => Window.At(start).End - window.Duration);
        return plan.Outages.Ends.Concat(reaching)
            .Concat(OtherOpenings)
            .Where(start => start > window.Start)
            .Append(opening)
            .Min();
    }
}
