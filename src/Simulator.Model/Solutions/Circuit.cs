namespace Simulator.Model;

/// <summary>How a demand is carried: its working way and, if it is protected, its backup.</summary>
public sealed record Circuit(Demand Demand, Way Working, Way? Backup = null)
{
    internal bool SharesSpare => Demand.Protection == Protection.Shared;
}
