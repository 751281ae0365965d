namespace Simulator.Contracts;

/// <summary>A maintenance, with a warning of what it will do.</summary>
/// <param name="Spans">Every span that goes down, those of its nodes included.</param>
[MessageJson]
public sealed record MaintenanceScheduled(string Maintenance, ImmutableArray<string> Spans, Instant Start, Instant End)
    : Event("maintenance.scheduled")
{
    /// <summary>The nodes all of whose spans go down.</summary>
    public ImmutableArray<string>? Nodes { get; init; }

    /// <summary>The demands that will go dark, as things stand. Absent only in events from release 0.1.0.</summary>
    public ImmutableArray<string>? Interrupts { get; init; }

    /// <summary>The demands that will stay lit and lose their backup, as things stand.</summary>
    public ImmutableArray<string>? Unprotects { get; init; }
}

/// <summary>The maintenance as it now is.</summary>
[MessageJson]
public sealed record MaintenanceChanged(string Maintenance, ImmutableArray<string> Spans, Instant Start, Instant End)
    : Event("maintenance.changed")
{
    /// <inheritdoc cref="MaintenanceScheduled.Nodes"/>
    public ImmutableArray<string>? Nodes { get; init; }

    /// <inheritdoc cref="MaintenanceScheduled.Interrupts"/>
    public ImmutableArray<string>? Interrupts { get; init; }

    /// <inheritdoc cref="MaintenanceScheduled.Unprotects"/>
    public ImmutableArray<string>? Unprotects { get; init; }
}

[MessageJson]
public sealed record MaintenanceCancelled(string Maintenance) : Event("maintenance.cancelled");
