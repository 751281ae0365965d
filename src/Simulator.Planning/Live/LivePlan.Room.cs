using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

// Room on given routes, with nothing moved. To ask about a circuit that is held, remove it first.
internal sealed partial class LivePlan
{
    /// <inheritdoc cref="Occupancy.Admits(Circuit)"/>
    public bool Admits(Circuit circuit) => Held.Admits(circuit);

    public bool AdmitsWorking(Demand demand, Way working) => Held.Admits(Claim.Working(demand, working), working);

    /// <inheritdoc cref="SpectrumModel.AdmitsLit"/>
    public bool AdmitsLit(Demand demand, Way working, ImmutableArray<ImmutableArray<int>> wavelengths) =>
        Held.Model.AdmitsLit(Held, new Circuit(demand, working), wavelengths);

    public bool AdmitsBackup(Demand demand, Route working, Way backup) =>
        Held.Admits(Claim.Backup(Network, demand, working, backup), backup);

    /// <summary>Whether a backup could become the working way. Other shared backups give way to that.</summary>
    public bool AdmitsSwitchover(Demand demand, Way backup) => Held.Admits(Claim.Switchover(demand, backup), backup);

    /// <summary>A demand on a route. Null if there is no room, or it is too far.</summary>
    /// <param name="like">A way whose channels are taken again where they are free.</param>
    public Way? FitWorking(Demand demand, Route route, Way? like = null) =>
        Network.UnplacedWay(demand, route) is { } unplaced ? Held.Fit(Claim.Working(demand, unplaced), like) : null;

    /// <summary>The same, in the modes of a way that names no channels yet.</summary>
    public Way? FitWorking(Demand demand, Way unplaced, Way? like = null) =>
        Held.Fit(Claim.Working(demand, unplaced), like);

    /// <summary>A backup in the modes of a way that names no channels yet. Null if there is no room.</summary>
    public Way? FitBackup(Demand demand, Route working, Way unplaced, Way? like) =>
        Held.Fit(Claim.Backup(Network, demand, working, unplaced), like);

    /// <summary>A backup on the first of some routes that has room.</summary>
    /// <param name="like">A way whose channels are taken again where they are free.</param>
    public Way? FitBackup(Demand demand, Route working, IEnumerable<Route> backups, Way? like = null)
    {
        foreach (var backup in backups.Select(route => Network.UnplacedWay(demand, route)).OfType<Way>())
        {
            if (Held.Fit(Claim.Backup(Network, demand, working, backup), like) is { } way)
                return way;
        }

        return null;
    }

    /// <inheritdoc cref="Bottlenecks.Of"/>
    public Bottlenecks BottlenecksOf(Demand demand, ImmutableArray<RouteOption> options) =>
        Bottlenecks.Of(Held, demand, options);

    /// <inheritdoc cref="SpectrumModel.DisplacedBy"/>
    public IEnumerable<Circuit> DisplacedBy(Circuit switched) =>
        Held.Model.DisplacedBy(Held, switched).Where(circuit => circuit.Role == CircuitRole.Service);

    /// <inheritdoc cref="SpectrumModel.WavelengthsToLight"/>
    public ImmutableArray<ImmutableArray<int>>? WavelengthsToLight(
        Circuit circuit,
        Instant now,
        ImmutableArray<ImmutableArray<int>>? preferred = null) =>
        Held.Model.WavelengthsToLight(Held, circuit, now, preferred);
}
