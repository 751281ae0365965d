namespace Simulator.Model;

/// <summary>
/// Why a demand is rejected or a command refused. It is text, not an enum, because later releases may add reasons.
/// </summary>
public readonly record struct Reason(string Name)
{
    public static Reason Invalid { get; } = new("invalid");
    public static Reason UnknownNode { get; } = new("unknown-node");

    /// <summary>The window has ended.</summary>
    public static Reason Past { get; } = new("past");

    public static Reason NoRoute { get; } = new("no-route");
    public static Reason TooFar { get; } = new("too-far");
    public static Reason NoDisjointRoute { get; } = new("no-disjoint-route");
    public static Reason NoCapacity { get; } = new("no-capacity");
    public static Reason Duplicate { get; } = new("duplicate");
    public static Reason UnknownDemand { get; } = new("unknown-demand");
    public static Reason UnknownSpan { get; } = new("unknown-span");
    public static Reason UnknownRisk { get; } = new("unknown-risk");
    public static Reason UnknownMaintenance { get; } = new("unknown-maintenance");

    /// <summary>No circuit with that id is up.</summary>
    public static Reason UnknownCircuit { get; } = new("unknown-circuit");

    public static Reason UnknownCommand { get; } = new("unknown-command");

    /// <summary>The demand has ended, or was cancelled.</summary>
    public static Reason Finished { get; } = new("finished");

    public static Reason InUse { get; } = new("in-use");

    /// <summary>
    /// Whether a sound demand went without a route or without capacity, which is what the cost <c>blocked</c> counts.
    /// </summary>
    public bool IsBlocking => this == NoRoute || this == TooFar || this == NoDisjointRoute || this == NoCapacity;

    public override string ToString() => Name;
}

/// <summary>A reason for programs, and a sentence for people.</summary>
public sealed record Refusal(Reason Reason, string Message)
{
    internal static Refusal Invalid(string message) => new(Reason.Invalid, message);
}
