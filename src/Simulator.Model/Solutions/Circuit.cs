namespace Simulator.Model;

/// <summary>How a demand is carried: its working way and, if it is protected, its backup.</summary>
public sealed record Circuit(Demand Demand, Way Working, Way? Backup = null)
{
    internal bool SharesSpare => Demand.Protection == Protection.Shared;

    /// <summary>The working way, and then the backup if there is one.</summary>
    internal Way[] Ways => Backup is null ? [Working] : [Working, Backup];

    /// <inheritdoc cref="Way.Ceiling"/>
    internal int Ceiling => Math.Max(Working.Ceiling, Backup?.Ceiling ?? 0);
}
