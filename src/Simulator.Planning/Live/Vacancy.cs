using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>The spans that keep a demand off its options.</summary>
/// <param name="AreFull">If not, some route has free wavelengths on each span, and none from end to end.</param>
internal sealed record Bottlenecks(IReadOnlyList<string> Spans, bool AreFull);

/// <summary>When a demand would have room, with nothing moved, and what stands in its way until then.</summary>
internal sealed class Vacancy(LivePlan plan)
{
    private readonly Occupancy held = plan.Surroundings.Fixed;

    /// <summary>The earliest window of the demand's length, from its own on, that has room and ends in time.</summary>
    /// <param name="mostTries">Null is also the answer after this many starts have been tried.</param>
    public Window? Earliest(Demand demand, Instant latestEnd, int mostTries = int.MaxValue)
    {
        var length = demand.Window.Duration;
        var start = demand.Window.Start;
        for (var tries = 0; tries < mostTries && start <= latestEnd - length; tries++)
        {
            var shifted = demand with { Window = new Window(start, start + length) };
            var options = plan.OptionsFor(shifted).RemoveAll(option => IsTooNarrow(shifted, option));
            if (held.FitFirst(shifted, options) is not null)
                return shifted.Window;

            start = NextOpening(shifted, options);
        }

        return null;
    }

    /// <summary>On each route without room, the spans that are full, or else the fullest.</summary>
    public Bottlenecks BottlenecksOf(Demand demand, ImmutableArray<RouteOption> options)
    {
        var links = new List<Link>();
        var areFull = true;
        foreach (var claim in options.Select(option => ClaimWithoutRoom(demand, option)))
        {
            Link[] full = [.. claim.Fibres.Where(link => !held.HasCapacity(claim, link))];
            if (full.Length > 0)
            {
                links.AddRange(full);
                continue;
            }

            links.Add(claim.Fibres.MinBy(link => held.Network.Capacity(link) - held[link].LoadUnder(claim)));
            areFull = false;
        }

        return new Bottlenecks([.. links.Select(link => held.Network.SpanOf(link).Id).Distinct()], areFull);
    }

    private Claim ClaimWithoutRoom(Demand demand, RouteOption option)
    {
        var working = option.WorkingClaim(demand);
        return option.Backup is null || held.Fit(working) is null ? working : option.BackupClaim(held.Network, demand);
    }

    /// <summary>No wait makes room on a route with fewer wavelengths than the demand needs.</summary>
    private bool IsTooNarrow(Demand demand, RouteOption option) =>
        option.Routes.Any(route => held.Network.Capacity(route) < Claim.Working(demand, route).Width);

    /// <summary>The next start at which a hold is out of the way, or a span is back.</summary>
    private Instant NextOpening(Demand demand, ImmutableArray<RouteOption> options)
    {
        var fibres = options.SelectMany(option => option.Routes).SelectMany(route => route.Fibres(demand.Duplex)).Distinct();
        var opening = held.Model.NextOpening(held, fibres, Claim.HoldingWindow(demand));
        return plan.Outages.Ends.Where(end => end > demand.Window.Start).Append(opening).Min();
    }
}
