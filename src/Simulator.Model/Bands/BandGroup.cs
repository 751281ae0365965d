namespace Simulator.Model;

/// <summary>
/// Some wavebands that are switched together along a route, for a window. Lightpaths get on at its
/// start and off at its end.
/// </summary>
public sealed record BandGroup(string Id, Route Route, int Bands, Window Window)
{
    /// <summary>
    /// The least groups that carry some circuits: each lasts from its first rider to its last, and has the bands that
    /// they need.
    /// </summary>
    internal static BandGroup[] Under(Network network, IEnumerable<Circuit> circuits) =>
    [
        .. from riders in Rider.OfAll(circuits)
           let windows = riders.Select(rider => rider.Circuit.Demand.Window)
           let whole = new Window(windows.Min(window => window.Start), windows.Max(window => window.End))
           let bands = BandsFor(Rider.Peak(network, riders), network.BandSize!.Value)
           select new BandGroup(riders.Key, riders.First().Route, bands, whole),
    ];

    /// <summary>The groups that a solution states, or else the least that carry its circuits.</summary>
    internal static IReadOnlyList<BandGroup> Of(Network network, Solution solution) =>
        solution.BandGroups ?? Under(network, solution.Circuits);

    /// <summary>Its part in an era, or null if it is not up then or a span of it is not there.</summary>
    internal BandGroup? During(Era era)
    {
        var hasSpans = Route.Links.All(link => link.Index < era.Network.LinkCount && era.Network.Capacity(link) > 0);
        return hasSpans && Window.Within(era.Window) is { } part ? this with { Window = part } : null;
    }

    internal static int BandsFor(int lightpaths, int bandSize) => (lightpaths + bandSize - 1) / bandSize;

    /// <summary>The peak of the groups over each link, by its index.</summary>
    internal static int[] PeaksOnLinks(Network network, IEnumerable<BandGroup> groups)
    {
        var loads = groups
            .SelectMany(group => group.Route.Links, (group, link) => (Link: link, Load: (group.Window, group.Bands)))
            .ToLookup(use => use.Link, use => use.Load);
        return [.. network.Links.Select(link => Peak.Of(loads[link]))];
    }
}

/// <summary>A piece of a way: the band group that it rides, and how many of the way's hops that covers.</summary>
public readonly record struct Ride(string Group, int Hops);
