namespace Simulator.Model;

/// <summary>A circuit's working way or backup in one band group.</summary>
/// <param name="Route">The part of the way that it rides there.</param>
internal readonly record struct Rider(Circuit Circuit, bool IsBackup, string Group, Route Route)
{
    /// <summary>The riders of each group, by its id.</summary>
    public static ILookup<string, Rider> OfAll(IEnumerable<Circuit> circuits) =>
        circuits.SelectMany(Of).ToLookup(rider => rider.Group);

    public static IEnumerable<Rider> Of(Circuit circuit) =>
    [
        .. circuit.Working.Legs.Select(leg => new Rider(circuit, IsBackup: false, leg.Group, leg.Route)),
        .. (circuit.Backup?.Legs ?? []).Select(leg => new Rider(circuit, IsBackup: true, leg.Group, leg.Route)),
    ];

    /// <summary>
    /// The most lightpaths that some riders need at once, under the single failure that loads them most.
    /// </summary>
    public static int Peak(Network network, IEnumerable<Rider> riders)
    {
        var working = riders.Where(rider => !rider.IsBackup).Select(rider => rider.Circuit);
        var backups = riders.Where(rider => rider.IsBackup).Select(rider => rider.Circuit);
        return LinkLoad.WorstCase(network, working, backups);
    }
}
