namespace Simulator.Model;

/// <summary>
/// Some wavebands that are switched together along a route, for a window. Lightpaths get on at its start and off at its end.
/// </summary>
public sealed record BandGroup(string Id, Route Route, int Bands, Window Window)
{
    /// <summary>
    /// The least groups that carry some circuits: each lasts from its first rider to its last, and has the bands that they need.
    /// </summary>
    internal static BandGroup[] Under(Network network, IEnumerable<Circuit> circuits) =>
    [
        .. from riders in Rider.OfAll(circuits)
           let windows = riders.Select(rider => rider.Circuit.Demand.Window)
           let hull = new Window(windows.Min(window => window.Start), windows.Max(window => window.End))
           select new BandGroup(riders.Key, riders.First().Route, BandsFor(Rider.Peak(network, riders), network.BandSize!.Value), hull),
    ];

    internal static int BandsFor(int lightpaths, int bandSize) => (lightpaths + bandSize - 1) / bandSize;
}

/// <summary>A stretch of a way: the band group that it rides, and how many of the way's hops that covers.</summary>
public readonly record struct Ride(string Group, int Hops);

/// <summary>A circuit's working way or backup in one group.</summary>
/// <param name="Route">The part of the way that it rides there.</param>
internal readonly record struct Rider(Circuit Circuit, bool IsBackup, string Group, Route Route)
{
    /// <summary>The riders of each group, by its id.</summary>
    public static ILookup<string, Rider> OfAll(IEnumerable<Circuit> circuits) => circuits.SelectMany(Of).ToLookup(rider => rider.Group);

    public static IEnumerable<Rider> Of(Circuit circuit) =>
    [
        .. circuit.Working.Legs.Select(leg => new Rider(circuit, false, leg.Group, leg.Route)),
        .. (circuit.Backup?.Legs ?? []).Select(leg => new Rider(circuit, true, leg.Group, leg.Route)),
    ];

    /// <summary>The most lightpaths that some riders need at once, under the single failure that loads them most.</summary>
    public static int Peak(Network network, IEnumerable<Rider> riders) => LinkLoad.WorstCase(
        network, riders.Where(each => !each.IsBackup).Select(each => each.Circuit),
        riders.Where(each => each.IsBackup).Select(each => each.Circuit));
}
