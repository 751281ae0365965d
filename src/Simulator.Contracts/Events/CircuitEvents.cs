using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>The configuration to make: light on these wavelengths, hop by hop.</summary>
/// <param name="Circuit">An id that is never used again.</param>
[MessageJson]
public sealed record CircuitUp(string Circuit, string Demand, ImmutableArray<Hop> Hops, Cause Cause)
    : DemandEvent("circuit.up", Demand)
{
    /// <summary>The same wavelengths are also lit the other way.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Duplex { get; init; }

    /// <summary>The band groups that it rides, in order. Each is up already.</summary>
    public ImmutableArray<string>? BandGroups { get; init; }

    /// <inheritdoc cref="NamedWay.Segments"/>
    public ImmutableArray<NamedSegment>? Segments { get; init; }

    /// <summary>A dedicated backup, to be lit beside it for 1+1 protection.</summary>
    public BackupPath? Backup { get; init; }

    /// <summary>Those of its demand.</summary>
    public JsonElement? Tags { get; init; }
}

/// <param name="Hops">With conversion they name no wavelengths, which are chosen only when the backup is taken.</param>
[MessageJson]
public sealed record BackupPath(ImmutableArray<Hop> Hops)
{
    /// <inheritdoc cref="NamedWay.Segments"/>
    public ImmutableArray<NamedSegment>? Segments { get; init; }
}

[MessageJson]
public sealed record CircuitDown(string Circuit, string Demand, Cause Cause) : DemandEvent("circuit.down", Demand)
{
    /// <summary>The circuit that takes over in the same instant. Its <c>circuit.up</c> follows.</summary>
    public string? ReplacedBy { get; init; }
}

/// <summary>A controller could not light a circuit, or has lost it. Its <c>circuit.down</c> follows.</summary>
[MessageJson]
public sealed record CircuitFailed(string Circuit, string Demand) : DemandEvent("circuit.failed", Demand);

[MessageJson]
public sealed record Hop(string Span, string From, string To, ImmutableArray<int> Wavelengths);
