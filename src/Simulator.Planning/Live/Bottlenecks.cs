using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>Why spans keep a demand out, from the plainest cause to the vaguest.</summary>
internal enum Obstacle
{
    /// <summary>They have fewer wavelengths than it needs, even when they are empty.</summary>
    TooNarrow,

    /// <summary>At some instant they have no wavelength free.</summary>
    Full,

    /// <summary>At some instant they have some free, and too few.</summary>
    TooFewFree,

    /// <summary>They have enough free, but not those that it states.</summary>
    StatedTaken,

    /// <summary>Each has enough free, and they do not line up along the route or for the whole window.</summary>
    Scattered,
}

/// <summary>The spans that keep a demand off its options, and the vaguest of their causes.</summary>
internal sealed record Bottlenecks(IReadOnlyList<string> Spans, Obstacle Cause)
{
    /// <summary>A route that could never carry it counts only if every route is such.</summary>
    public static Bottlenecks Of(LivePlan plan, Demand demand, ImmutableArray<RouteOption> options)
    {
        var held = plan.Surroundings.Fixed;
        List<(Link Link, Obstacle Cause)> found =
            [.. options.SelectMany(option => On(held, ClaimWithoutRoom(held, demand, option)))];
        if (found.Exists(each => each.Cause != Obstacle.TooNarrow))
            found.RemoveAll(each => each.Cause == Obstacle.TooNarrow);

        string[] spans = [.. found.Select(each => held.Network.SpanOf(each.Link).Id).Distinct()];
        return new Bottlenecks(spans, found.Max(each => each.Cause));
    }

    private static Claim ClaimWithoutRoom(Occupancy held, Demand demand, RouteOption option)
    {
        var working = option.WorkingClaim(demand);
        return option.Backup is null || held.Fit(working) is null ? working : option.BackupClaim(held.Network, demand);
    }

    private static IEnumerable<(Link, Obstacle)> On(Occupancy held, Claim claim)
    {
        var narrow = claim.Fibres.RemoveAll(link => held.Network.Usable(link) >= claim.Width);
        if (!narrow.IsEmpty)
            return narrow.Select(link => (link, Obstacle.TooNarrow));

        var crowded = claim.Fibres.RemoveAll(link => FreeOn(link) >= claim.Width);
        if (!crowded.IsEmpty)
            return crowded.Select(link => (link, FreeOn(link) <= 0 ? Obstacle.Full : Obstacle.TooFewFree));

        var clashing = claim.Fibres.RemoveAll(link => !claim.Stated.Any(TakenOn(link).Contains));
        if (!clashing.IsEmpty)
            return clashing.Select(link => (link, Obstacle.StatedTaken));

        // The cause is a margin for duplex circuits, or whole bands, or else wavelengths that do not line up.
        var refusing = claim.Fibres.RemoveAll(link => held.HasCapacity(claim, link));
        return refusing.DefaultIfEmpty(claim.Fibres.MinBy(FreeOn)).Select(link => (link, Obstacle.Scattered));

        WavelengthSet TakenOn(Link link) => held.Taken(claim with { Route = new Route([link]) });

        int FreeOn(Link link) => held.Network.Usable(link) - held[link].LoadUnder(claim);
    }
}
