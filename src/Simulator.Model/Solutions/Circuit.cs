namespace Simulator.Model;

/// <summary>How a demand is carried: its working way and, if it is protected, its backup.</summary>
public sealed record Circuit(Demand Demand, Way Working, Way? Backup = null)
{
    internal CircuitRole Role { get; init; }

    internal bool SharesSpare => Demand.Protection == Protection.Shared;

    /// <summary>The working way, and then the backup if there is one.</summary>
    internal Way[] Ways => Backup is null ? [Working] : [Working, Backup];

    /// <inheritdoc cref="Way.Ceiling"/>
    internal int Ceiling => Math.Max(Working.Ceiling, Backup?.Ceiling ?? 0);
}

/// <summary>What the daemon holds a circuit's channels for.</summary>
internal enum CircuitRole : byte
{
    Service,

    /// <summary>They are kept for a booking that an outage has driven off them.</summary>
    Claim,

    /// <summary>The same, on one piece of its route, while another circuit serves its ends.</summary>
    PartOfClaim,
}
