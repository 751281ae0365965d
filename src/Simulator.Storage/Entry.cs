namespace Simulator.Storage;

/// <summary>One fact. All but its body serves to find it again, and only an event has any of that.</summary>
internal sealed record Entry(
    byte[] Body,
    long? Seq = null,
    string? Type = null,
    string? Command = null,
    string? Demand = null);
