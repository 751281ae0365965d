using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>When a demand would have room, with nothing moved, and what stands in its way until then.</summary>
internal sealed class Vacancy(Occupancy occupancy, RouteFinder routes, Outages outages)
{
    /// <summary>
    /// The earliest window of the demand's length, from its own on, that has room and ends by <paramref name="latestEnd"/>.
    /// </summary>
    /// <param name="mostTries">Null is also the answer after this many starts have been tried.</param>
    public Window? Earliest(Demand demand, Instant latestEnd, int mostTries = int.MaxValue)
    {
        var length = demand.Window.Duration;
        for (var start = demand.Window.Start; start <= latestEnd - length && mostTries-- > 0;)
        {
            demand = demand with { Window = new Window(start, start + length) };
            var options = routes.For(demand, outages).Options.RemoveAll(
                option => RoutesOf(option).Any(route => occupancy.Capacity(route) < demand.Lightpaths));
            if (occupancy.FitFirst(demand, options) is not null)
                return demand.Window;

            // A later window loses an obstacle only when it starts at that obstacle's end.
            start = outages.Ends.Where(end => end > start).Append(FirstEnd(demand, options)).Min();
        }
        return null;
    }

    /// <summary>
    /// The spans that keep a demand off its options: on each route without room, those that are full, or else the fullest.
    /// </summary>
    /// <returns>
    /// Also whether all of them are full. If not, some route has free wavelengths on each span, and none from end to end.
    /// </returns>
    public (IReadOnlyList<string> Spans, bool AreFull) Bottlenecks(Demand demand, ImmutableArray<RouteOption> options)
    {
        var claims = options.Select(option => option.Backup is null || occupancy.Fit(new Claim(demand, option.Working)) is null
            ? new Claim(demand, option.Working)
            : Claim.Backup(occupancy.Network, demand, option.Working, option.Backup));
        var (links, areFull) = (new List<Link>(), true);
        foreach (var claim in claims)
        {
            Link[] full = [.. claim.Fibres.Where(link => !occupancy.HasCapacity(claim, link))];
            links.AddRange(full.Length > 0
                ? full
                : [claim.Fibres.MinBy(link => occupancy.Network.Capacity(link) - occupancy[link].LoadIn(claim.Window, claim.CalledOnBy))]);
            areFull &= full.Length > 0;
        }
        return ([.. links.Select(link => occupancy.Network.SpanOf(link).Id).Distinct()], areFull);
    }

    private static Route[] RoutesOf(RouteOption option) => option.Backup is null ? [option.Working] : [option.Working, option.Backup];

    private Instant FirstEnd(Demand demand, ImmutableArray<RouteOption> options)
    {
        var first = Instant.MaxValue;
        foreach (var link in options.SelectMany(RoutesOf).SelectMany(route => route.Fibres(demand.Duplex)).Distinct())
        {
            foreach (var holds in (ReadOnlySpan<HoldList>)[occupancy[link].Working, occupancy[link].Backups])
            {
                foreach (ref readonly var hold in holds.Overlapping(demand.Window))
                    first = Instant.Min(first, hold.Window.End);
            }
        }
        return first;
    }
}
