using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// What to plan for, and how hard to search. The same options serve the offline planner and the daemon.
/// </summary>
public sealed record PlanningOptions
{
    /// <summary>The value of <see cref="Paths"/> that puts no limit on routes.</summary>
    public const int AllPaths = int.MaxValue;

    internal const double UsualPortCost = 200;

    private const int UsualPaths = 4;
    private const int UsualPlacedBandSize = 4;

    private readonly Conversion? conversion;

    public Objective Objective { get; init; }

    public string Algorithm { get; init; } = "auto";

    /// <summary>
    /// Working routes come from this many shortest usable ones. Null leaves it to the objective and the algorithm.
    /// </summary>
    public int? Paths { get; init; }

    /// <summary>Unless it is set, full for <see cref="Objective.Ports"/> and none otherwise.</summary>
    public Conversion Conversion
    {
        get => conversion ?? (Objective == Objective.Ports ? Conversion.Full : Conversion.None);
        init => conversion = value;
    }

    /// <summary>For demands that do not say.</summary>
    public Protection Protection { get; init; }

    public Disjointness Disjoint { get; init; }

    /// <summary>Replaces the network's wavelength count.</summary>
    public int? Wavelengths { get; init; }

    /// <summary>Replaces the network's band size.</summary>
    public int? BandSize { get; init; }

    /// <summary>Replaces the network's rule for its fibre and waveband switches.</summary>
    public DropRule? Drop { get; init; }

    /// <summary>What a wavelength switch costs, for <see cref="Objective.Ports"/>. Null is one for each port.</summary>
    public SwitchCost? WavelengthCost { get; init; }

    /// <summary>What a band switch costs. Null is one for each port.</summary>
    public SwitchCost? BandCost { get; init; }

    /// <summary>When placing switches: the price of a port, which passes one fibre, band or wavelength.</summary>
    public double PortCost { get; init; } = UsualPortCost;

    /// <summary>
    /// When placing switches: a demand's lightpaths may take different routes, and a route may pass a node twice.
    /// </summary>
    public bool Split { get; init; }

    /// <summary>When placing switches: each span's end at a node may have a kind of its own.</summary>
    public bool MixedNodes { get; init; }

    /// <summary>The longest route allowed, in km.</summary>
    public double? Reach { get; init; }

    /// <summary>As <see cref="Demand.MaxStretch"/>, for the demands that state neither that nor a route.</summary>
    public double? MaxStretch { get; init; }

    /// <summary>
    /// In the daemon, lit circuits that have somewhere to go leave a span this long before its maintenance.
    /// </summary>
    public TimeSpan Drain { get; init; }

    /// <summary>
    /// How long before its set-up a circuit comes up. The <see cref="Demand.Window"/> that an algorithm sees, and that
    /// a solution gives back, starts this much sooner.
    /// </summary>
    public TimeSpan SetupTime { get; init; }

    /// <summary>
    /// In the daemon, the cost starts afresh after each period of this length, which is an hour or more. They count
    /// from Monday, 5 January 1970. With null it never does.
    /// </summary>
    public TimeSpan? CostPeriod { get; init; }

    /// <summary>A booking this near its set-up is no longer moved for another's sake, or for cost.</summary>
    public TimeSpan Freeze { get; init; } = TimeSpan.FromMinutes(5);

    public long Seed { get; init; } = 1;

    /// <summary>A factor on the search's work budget.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Independent lines of search. They shape the result.</summary>
    public int Chains { get; init; } = 2;

    /// <summary>Threads change the speed alone, unless there is a time limit: then each runs a chain.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>An algorithm's own settings, by name, such as the length of a tabu list.</summary>
    public ImmutableSortedDictionary<string, string> Settings { get; init; } =
        ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    /// <summary><see cref="Paths"/>, or else the objective's default.</summary>
    internal int AllowedPaths =>
        Paths ?? (Objective is Objective.Wavelengths or Objective.Switches ? AllPaths : UsualPaths);

    /// <summary>
    /// How many routes to list for a demand. Whatever lists candidates takes four where all routes are allowed.
    /// </summary>
    internal int ListedPaths => AllowedPaths == AllPaths ? UsualPaths : AllowedPaths;

    internal SwitchCost WavelengthPrice => WavelengthCost ?? SwitchCost.Usual;

    internal SwitchCost BandPrice => BandCost ?? SwitchCost.Usual;

    /// <summary>Whether lightpaths ride in band groups.</summary>
    internal bool Grooms(Network network) => Objective == Objective.Ports && (BandSize ?? network.BandSize) is not null;

    internal Network Apply(Network network)
    {
        if (Wavelengths is { } count && count != network.Wavelengths)
            network = network.WithWavelengths(count);

        int? defaultBandSize = Objective == Objective.Switches ? UsualPlacedBandSize : null;
        var bandSize = BandSize ?? network.BandSize ?? defaultBandSize;
        if (bandSize is { } size && size != network.BandSize)
            network = network.WithBandSize(size);
        if (Drop is { } drop && drop != network.Drop)
            network = network.With(drop);
        return network;
    }

    internal Demand Apply(Demand demand)
    {
        if (demand.Protection is null)
            demand = demand with { Protection = demand.Route.IsEmpty ? Protection : Protection.None };

        var lacksSetupTime =
            SetupTime > TimeSpan.Zero && demand.SetupTime == TimeSpan.Zero && demand.Window != Window.Always;
        return lacksSetupTime ? demand.Serving(demand.Window, SetupTime, Instant.MinValue) : demand;
    }

    /// <summary>
    /// A demand's own limit comes first, and a stated route has no other. Infinite where there is none.
    /// </summary>
    internal double StretchOf(Demand demand) =>
        demand.MaxStretch ?? (demand.Route.IsEmpty ? MaxStretch : null) ?? double.PositiveInfinity;
}
