namespace Simulator.Planning;

/// <summary>
/// One way to route a demand: a working route and, if the demand is protected, a backup disjoint from it.
/// </summary>
public sealed record RouteOption(Route Working, Route? Backup = null)
{
    /// <summary>With modes, how the demand that it was listed for would be carried. No carrier is placed.</summary>
    internal ImmutableArray<Segment> WorkingSegments { get; init; } = [];

    /// <inheritdoc cref="WorkingSegments"/>
    internal ImmutableArray<Segment> BackupSegments { get; init; } = [];

    /// <summary>With modes, the slots that it takes, summed over the links of both routes.</summary>
    internal long SlotHops => SlotHopsOf(WorkingSegments) + SlotHopsOf(BackupSegments);

    /// <summary>The hops of both routes together.</summary>
    internal int Hops => Working.Hops + (Backup?.Hops ?? 0);

    internal Route[] Routes => Backup is null ? [Working] : [Working, Backup];

    /// <summary>The demand on these routes, with no wavelengths yet.</summary>
    public Circuit For(Demand demand) => new(
        demand,
        new Way(Working) { Segments = WorkingSegments },
        Backup is null ? null : new Way(Backup) { Segments = BackupSegments });

    /// <summary>Options are equal if their routes are.</summary>
    public bool Equals(RouteOption? other) =>
        ReferenceEquals(this, other) || (other is not null && Working == other.Working && Backup == other.Backup);

    public override int GetHashCode() => HashCode.Combine(Working, Backup);

    internal static RouteOption Of(Circuit circuit) => new(circuit.Working.Route, circuit.Backup?.Route)
    {
        WorkingSegments = Unplaced(circuit.Working.Segments),
        BackupSegments = Unplaced(circuit.Backup?.Segments ?? []),
    };

    internal static ImmutableArray<Segment> Unplaced(ImmutableArray<Segment> segments) =>
        segments.IsEmpty ? segments : ImmutableArray.CreateRange(segments, segment => segment.Unplaced());

    /// <summary>
    /// The same routes, with the segments that a demand would have on them. Its modes must serve both.
    /// </summary>
    internal RouteOption SizedFor(Network network, Demand demand) => demand.Gbps is null ? this : this with
    {
        WorkingSegments = network.Reach.SegmentsOf(demand, Working),
        BackupSegments = Backup is null ? [] : network.Reach.SegmentsOf(demand, Backup),
    };

    /// <summary>By the km of the working routes, and where those are equal by the backups'.</summary>
    internal bool IsShorterThan(RouteOption other, Network network)
    {
        var working = network.Km(Working);
        var otherWorking = network.Km(other.Working);
        if (working != otherWorking)
            return working < otherWorking;
        return Backup is not null && other.Backup is not null && network.Km(Backup) < network.Km(other.Backup);
    }

    internal Claim WorkingClaim(Demand demand) => Claim.Working(demand, Working, WorkingSegments);

    /// <summary>For an option that has a backup.</summary>
    internal Claim BackupClaim(Network network, Demand demand) =>
        Claim.Backup(network, demand, Working, Backup!, BackupSegments);

    /// <summary>The working claim, and then the backup's if there is one.</summary>
    internal Claim[] ClaimsOf(Network network, Demand demand) =>
        Backup is null ? [WorkingClaim(demand)] : [WorkingClaim(demand), BackupClaim(network, demand)];

    private static long SlotHopsOf(ImmutableArray<Segment> segments)
    {
        var slots = 0L;
        foreach (var segment in segments)
            slots += segment.SlotHops;
        return slots;
    }
}
