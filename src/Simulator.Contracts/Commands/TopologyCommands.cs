using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>What can fail. A node or a risk takes all its spans down.</summary>
public enum Part
{
    Span,
    Node,
    Risk,
}

/// <summary>Takes a part down until it is repaired.</summary>
/// <param name="Until">Promises the repair before this instant, so that later bookings are left alone.</param>
[MessageJson]
public sealed record Fail([property: JsonIgnore] Part Part, string Id, Instant? Until = null)
    : TargetedCommand($"{Part.Name()}.fail", Id);

[MessageJson]
public sealed record Repair([property: JsonIgnore] Part Part, string Id) : TargetedCommand($"{Part.Name()}.repair", Id);

[MessageJson]
public sealed record AddSpan(string Id, string A, string B, double Km) : TargetedCommand("span.add", Id)
{
    public int? Wavelengths { get; init; }

    public ImmutableArray<string>? Risks { get; init; }

    /// <inheritdoc cref="Span.Reserved"/>
    public ImmutableArray<int>? Reserved { get; init; }
}

/// <summary>Changes the fields that it names.</summary>
[MessageJson]
public sealed record ChangeSpan(string Id) : TargetedCommand("span.change", Id)
{
    public double? Km { get; init; }

    public int? Wavelengths { get; init; }

    public ImmutableArray<string>? Risks { get; init; }

    /// <inheritdoc cref="Span.Reserved"/>
    public ImmutableArray<int>? Reserved { get; init; }
}

[MessageJson]
public sealed record RemoveSpan(string Id) : TargetedCommand("span.remove", Id);

[MessageJson]
public sealed record AddNode(string Id) : TargetedCommand("node.add", Id)
{
    public double? Lat { get; init; }

    public double? Lon { get; init; }

    public SwitchKind? Switch { get; init; }

    /// <inheritdoc cref="Node.Regenerates"/>
    public bool? Regenerates { get; init; }
}

/// <summary>Is refused while a span or an unfinished booking names the node.</summary>
[MessageJson]
public sealed record RemoveNode(string Id) : TargetedCommand("node.remove", Id);

/// <summary>Takes spans down from <paramref name="Start"/> to <paramref name="End"/>.</summary>
[MessageJson]
public sealed record ScheduleMaintenance(string Id, ImmutableArray<string> Spans, Instant Start, Instant End)
    : TargetedCommand("maintenance.schedule", Id)
{
    /// <summary>Nodes all of whose spans go down too. With some, <see cref="Spans"/> may be empty.</summary>
    public ImmutableArray<string>? Nodes { get; init; }
}

/// <summary>Changes the fields that it names. A span that stays down has no event.</summary>
[MessageJson]
public sealed record ChangeMaintenance(string Id) : TargetedCommand("maintenance.change", Id)
{
    public ImmutableArray<string>? Spans { get; init; }

    public ImmutableArray<string>? Nodes { get; init; }

    public Instant? Start { get; init; }

    public Instant? End { get; init; }
}

[MessageJson]
public sealed record CancelMaintenance(string Id) : TargetedCommand("maintenance.cancel", Id);
