namespace Simulator.Planning.Core;

internal enum ClaimRole : byte
{
    Working,
    Backup,

    /// <summary>A backup that is becoming the working route. Shared backups give way to it.</summary>
    Switchover,
}

/// <summary>
/// What a demand would hold on one route, before any wavelengths are chosen. The demand says what service is owed, and
/// the claim what that takes: whatever counts or places channels reads their number and their time from here.
/// </summary>
internal readonly record struct Claim
{
    private Claim(Demand demand, Route route, ClaimRole role, Scenarios scenarios)
    {
        Demand = demand;
        Route = route;
        Role = role;
        Scenarios = scenarios;
        Width = demand.Lightpaths;
        Window = demand.Window;
    }

    public Demand Demand { get; }

    public Route Route { get; init; }

    /// <summary>When the channels are held.</summary>
    public Window Window { get; init; }

    public Scenarios Scenarios { get; }

    /// <summary>The channels that it takes on each fibre.</summary>
    public int Width { get; init; }

    /// <summary>Wavelengths that it must have, which may be fewer than its width. A backup has none.</summary>
    public ImmutableArray<int> Stated => IsBackup ? [] : Demand.Wavelengths;

    public ClaimRole Role { get; }

    public bool IsBackup => Role == ClaimRole.Backup;

    public bool IsDuplex => Demand.Duplex;

    public ImmutableArray<Link> Fibres => Route.Fibres(IsDuplex);

    /// <summary>No claim of the demand is narrower, whatever its route.</summary>
    public static int LeastWidth(Demand demand) => demand.Lightpaths;

    /// <summary>
    /// The working claim of a demand's first option, for a search that keeps one width and one window for all.
    /// </summary>
    /// <exception cref="InvalidOperationException">Another option has another width or window.</exception>
    public static Claim CommonTo(Demand demand, ImmutableArray<RouteOption> options)
    {
        var first = Working(demand, options[0].Working);
        foreach (var option in options)
        {
            var claim = Working(demand, option.Working);
            if (claim.Width != first.Width || claim.Window != first.Window)
                throw new InvalidOperationException($"The options of demand '{demand.Id}' differ in width or window.");
        }

        return first;
    }

    public static Claim Working(Demand demand, Route route) => new(demand, route, ClaimRole.Working, Scenarios.All);

    public static Claim Working(Circuit circuit) => Working(circuit.Demand, circuit.Working.Route);

    public static Claim Backup(Network network, Demand demand, Route working, Route backup) =>
        new(demand, backup, ClaimRole.Backup, Scenarios.OfBackup(network, demand, working));

    /// <summary>For a circuit that has a backup.</summary>
    public static Claim Backup(Network network, Circuit circuit) =>
        Backup(network, circuit.Demand, circuit.Working.Route, circuit.Backup!.Route);

    public static Claim Switchover(Demand demand, Route backup) =>
        new(demand, backup, ClaimRole.Switchover, Scenarios.NoFailure);

    /// <summary>Whether the two can be in use at once, so that they cannot have the same channel.</summary>
    public bool Excludes(in Claim other) => Window.Overlaps(other.Window) && Scenarios.Meets(other.Scenarios);
}
