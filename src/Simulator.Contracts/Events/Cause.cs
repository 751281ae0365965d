namespace Simulator.Contracts;

/// <summary>
/// Why a circuit comes up or goes down. It is text, not an enum, because later releases may add causes.
/// </summary>
public readonly record struct Cause(string Name)
{
    public static Cause Schedule { get; } = new("schedule");
    public static Cause Change { get; } = new("change");
    public static Cause Cancel { get; } = new("cancel");
    public static Cause Failure { get; } = new("failure");
    public static Cause Maintenance { get; } = new("maintenance");

    /// <summary>The demand has switched to its backup.</summary>
    public static Cause Protection { get; } = new("protection");

    public static Cause Restoration { get; } = new("restoration");

    /// <summary>Of a <see cref="DemandRerouted"/>: the booking goes home after an outage.</summary>
    public static Cause Revert { get; } = new("revert");

    public override string ToString() => Name;
}
