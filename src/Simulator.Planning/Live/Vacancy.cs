using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>When a demand would have room, with nothing moved, and for how long.</summary>
/// <param name="optionsOf">The options of the demand in question, in any window.</param>
internal sealed class Vacancy(LivePlan plan, Func<Demand, ImmutableArray<RouteOption>> optionsOf)
{
    /// <summary>
    /// Most demands find room among their first starts, and for those a leap costs more than it saves.
    /// </summary>
    private const int StartsBeforeLeaps = 4;

    private readonly Occupancy held = plan.Surroundings.Fixed;

    /// <summary>The starts at which its options may change for a cause that the plan does not know.</summary>
    public Instant[] OtherOpenings { get; init; } = [];

    /// <summary>The demand at its earliest start, from its own on, that has room and ends in time.</summary>
    /// <param name="mostTries">Null is also the answer after this many starts have been tried.</param>
    public Demand? Earliest(Demand demand, Instant latestEnd, int mostTries = int.MaxValue)
    {
        foreach (var (shifted, options) in Starts(demand, latestEnd, MayFit).Take(mostTries))
        {
            if (held.FitFirst(shifted, options) is not null)
                return shifted;
        }
        return null;
    }

    /// <summary>
    /// The demand in its own window, and then at each later start at which something gets out of its way. Between two
    /// of them it has no room if it had none at the first.
    /// </summary>
    /// <param name="hasAChance">
    /// If it says no for a window, it would for any that covers it. Starts that are ruled out so may be left out.
    /// </param>
    public IEnumerable<(Demand Demand, ImmutableArray<RouteOption> Options)> Starts(
        Demand demand,
        Instant latestEnd,
        Func<Demand, ImmutableArray<RouteOption>, bool> hasAChance)
    {
        var lastStart = latestEnd - LengthOf(demand);
        var shifted = demand;
        for (var tried = 1; shifted.Window.End <= latestEnd; tried++)
        {
            var options = WideEnoughOptions(shifted);
            yield return (shifted, options);

            var start = NextOpening(shifted, options);
            var hopeless =
                tried < StartsBeforeLeaps ? null : LastHopelessStart(shifted, options, start, lastStart, hasAChance);
            if (hopeless is not null)
                start = NextOpening(StartingAt(hopeless.Value, demand), options);
            if (start > lastStart)
                yield break;
            shifted = StartingAt(start, demand);
        }
    }

    /// <summary>The demand at each of some starts that is after its own, and from which it ends in time.</summary>
    /// <param name="starts">In order.</param>
    /// <inheritdoc cref="Starts" path="/param"/>
    public IEnumerable<(Demand Demand, ImmutableArray<RouteOption> Options)> StartsAmong(
        IEnumerable<Instant> starts,
        Demand demand,
        Instant latestEnd,
        Func<Demand, ImmutableArray<RouteOption>, bool> hasAChance)
    {
        var lastStart = latestEnd - LengthOf(demand);
        Instant[] inTime = [.. starts.Where(start => start > demand.Window.Start && start <= lastStart)];
        var hopeless = Instant.MinValue;
        foreach (var (place, start) in inTime.Index())
        {
            if (start <= hopeless)
                continue;

            var shifted = StartingAt(start, demand);
            var options = WideEnoughOptions(shifted);
            yield return (shifted, options);

            if (place + 1 >= StartsBeforeLeaps && place + 1 < inTime.Length)
                hopeless = LastHopelessStart(shifted, options, inTime[place + 1], lastStart, hasAChance) ?? hopeless;
        }
    }

    /// <summary>
    /// The demand, with no backup, on the route that is free at its start and stays so the longest. The circuit's
    /// window ends when that is over. Null if no route is free at its start.
    /// </summary>
    /// <param name="like">A way whose channels are taken again where they are free.</param>
    public Circuit? Longest(Demand demand, Way? like)
    {
        var atStart = demand with { Window = Window.At(demand.Window.Start), Protection = Protection.None };
        Circuit? longest = null;
        foreach (var option in optionsOf(atStart))
        {
            var toBeat = longest?.Demand.Window.End ?? demand.Window.Start;
            var longer = LongestOn(demand, option.Working, toBeat, part => held.Fit(option.WorkingClaim(part), like));
            longest = longer ?? longest;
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
        var toBeat = lit.Demand.Window.End;
        return LongestOn(demand, way.Route, toBeat, part => plan.AdmitsLit(part, way, litOn) ? way : null);
    }

    /// <summary>
    /// Halves the instants at which something may come in the way, to find the last up to which it fits.
    /// </summary>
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
        var outageStarts = plan.Outages.Overlapping(rest).Select(outage => outage.Window.Start);
        var starts = holds.Select(hold => hold.Window.Start).Concat(outageStarts);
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

    /// <summary>
    /// The next start at which a hold is out of the way, or the spans that are down in the window change.
    /// </summary>
    private Instant NextOpening(Demand demand, ImmutableArray<RouteOption> options)
    {
        var routes = options.SelectMany(option => option.Routes);
        var fibres = routes.SelectMany(route => route.Fibres(demand.Duplex)).Distinct();
        return Instant.Min(held.Model.NextOpening(held, fibres, demand), NextChangeOfOptions(demand.Window));
    }

    /// <summary>The next start at which a window of this length may have other options.</summary>
    private Instant NextChangeOfOptions(Window window)
    {
        var next = OtherOpenings.Where(start => start > window.Start).Append(Instant.MaxValue).Min();
        foreach (var (_, outage) in plan.Outages.Overlapping(Window.Always.From(window.Start)))
        {
            // Once the window reaches into an outage, other routes become candidates in the
            // place of those that it cuts.
            if (outage.Start >= window.End)
                return Instant.Min(next, Window.At(outage.Start).End - window.Duration);
            next = Instant.Min(next, outage.End);
        }
        return next;
    }

    /// <summary>
    /// A later window that starts inside this one covers the rest of it. So where some rest has no chance, no
    /// start up to that rest's own has one. This finds such a start by halving, which spares a long demand a
    /// try behind every short hold.
    /// </summary>
    /// <param name="next">The start that would be tried next. Null is the answer unless that is ruled out.</param>
    private Instant? LastHopelessStart(
        Demand demand,
        ImmutableArray<RouteOption> options,
        Instant next,
        Instant lastStart,
        Func<Demand, ImmutableArray<RouteOption>, bool> hasAChance)
    {
        var window = demand.Window;
        var beyond = Instant.Min(Instant.Min(window.End, lastStart), NextChangeOfOptions(window));
        if (next >= beyond || HasAChanceFrom(next))
            return null;

        var step = next - window.Start;
        var hopeless = next;
        while (beyond - hopeless > step)
        {
            var middle = new Instant(hopeless.Milliseconds + (beyond.Milliseconds - hopeless.Milliseconds) / 2);
            if (HasAChanceFrom(middle))
                beyond = middle;
            else
                hopeless = middle;
        }
        return hopeless;

        bool HasAChanceFrom(Instant start) => hasAChance(demand with { Window = window.From(start) }, options);
    }

    /// <summary>
    /// With conversion or bands, a part of a window may fit worse than the whole, so only the load counts.
    /// </summary>
    private bool MayFit(Demand demand, ImmutableArray<RouteOption> options) => held.Model.IsContinuous
        ? held.FitFirst(demand, options) is not null
        : options.Any(option => option.ClaimsOf(held.Network, demand).All(IsWithinCapacity));

    private bool IsWithinCapacity(Claim claim) =>
        claim.Fibres.All(link => held[link].LoadUnder(claim) <= held.Network.Usable(link) - claim.WidthOn(link));
}
