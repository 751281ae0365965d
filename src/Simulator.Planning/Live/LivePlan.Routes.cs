using Simulator.Planning.Paths;

namespace Simulator.Planning.Live;

// Which routes a demand may use, whatever holds their channels. Unless other outages are named, all known ones count.
internal sealed partial class LivePlan
{
    /// <summary>A demand's options, or why it has none.</summary>
    /// <param name="apartFrom">Routes with which its working route must share no span or risk.</param>
    public Candidates CandidatesFor(
        Demand demand,
        Outages? outages = null,
        ImmutableArray<Route> apartFrom = default) =>
        routes.For(demand, outages ?? Outages, apartFrom: apartFrom);

    /// <inheritdoc cref="RouteFinder.OptionsFor"/>
    public ImmutableArray<RouteOption> OptionsFor(
        Demand demand,
        Outages? outages = null,
        ImmutableArray<Route> apartFrom = default) =>
        routes.OptionsFor(demand, outages ?? Outages, apartFrom: apartFrom);

    /// <inheritdoc cref="RouteFinder.BackupsFor"/>
    public IEnumerable<Route> BackupsFor(Demand demand, Route working, Outages? outages = null) =>
        routes.BackupsFor(demand, working, outages ?? Outages);

    /// <summary>
    /// Whether a working route keeps to all of a demand's terms. Outages count only for what its stretch is measured
    /// by.
    /// </summary>
    public bool AllowsWorking(Demand demand, Route working, Outages outages, ImmutableArray<Route> apartFrom) =>
        routes.AllowsWorking(demand, working, outages, apartFrom);

    /// <summary>
    /// Whether a backup keeps to a demand's terms, and is disjoint from its working route, whatever is down.
    /// </summary>
    public bool AllowsBackup(Demand demand, Route working, Route backup) =>
        routes.AllowsBackup(demand, working, backup, Outages);

    public bool AreDisjoint(Route working, Route backup) => routes.Judge.AreDisjoint(working, backup);

    /// <summary>
    /// Whether a held way may still carry its demand, and the network still has the channels that it names.
    /// </summary>
    public bool IsSound(Demand demand, Way way, Outages outages) =>
        routes.Judge.IsUsable(demand, way.Route, outages) && Held.Model.StillHas(Network, demand, way);

    /// <summary>Whether a circuit that comes from outside is well formed, and its routes usable.</summary>
    public bool Allows(Circuit circuit) =>
        !Audit.Faults(Network, circuit, Options).Any()
        && BandAudit.Fault(Network, circuit, Options) is null
        && routes.Judge.IsUsable(circuit.Demand, RouteOption.Of(circuit), Outages);
}
