namespace Simulator.Model;

/// <summary>An interval in which the network did not change.</summary>
internal sealed record Era(Window Window, Network Network);

/// <summary>
/// A network through its changes. A link has the same number in every version, whatever becomes of its id.
/// </summary>
internal sealed class NetworkHistory
{
    private readonly List<Era> eras = [];

    /// <summary>
    /// Those that lasted no time too: a route may have been chosen between two changes of one instant.
    /// </summary>
    private readonly List<Network> versions;

    /// <param name="changes">In order of time.</param>
    public NetworkHistory(Network first, IEnumerable<NetworkChange> changes)
    {
        versions = [first];
        var since = Instant.MinValue;
        foreach (var change in changes)
        {
            EndEra(change.At);
            versions.Add(change.ApplyTo(versions[^1]));
        }

        EndEra(Instant.MaxValue);
        Whole = versions[^1].WithRemovedSpans();

        void EndEra(Instant end)
        {
            if (end <= since)
                return;
            eras.Add(new Era(new Window(since, end), versions[^1]));
            since = end;
        }
    }

    public IReadOnlyList<Era> Eras => eras;

    /// <inheritdoc cref="versions"/>
    public IReadOnlyList<Network> Versions => versions;

    /// <summary>The last version, with the spans that it has lost.</summary>
    public Network Whole { get; }

    /// <summary>The parts of a window that lie in each era.</summary>
    public IEnumerable<Era> During(Window window) =>
        from era in eras
        where era.Window.Overlaps(window)
        select era with { Window = era.Window.Within(window)!.Value };

    /// <summary>The last version in which some spans lead from a demand's source to its destination, if any.</summary>
    public Network? LastWith(NamedWay way, Demand demand) => versions.FindLast(network =>
        network.Follow(demand.Source, way.Route) is { Links: [.., var last] }
            && network.To(last) == demand.Destination);

    /// <summary>On the spans of its own time if they fit, and null if those of no time do.</summary>
    public BandGroup? Resolve(PlanBandGroup group)
    {
        var networks = During(group.Window).Select(era => era.Network).Concat(versions);
        return networks.Select(group.Resolve).OfType<BandGroup>().FirstOrDefault();
    }
}
