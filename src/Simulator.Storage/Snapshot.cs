namespace Simulator.Storage;

/// <summary>The state after the fact at a position. It only shortens a start, and may be thrown away.</summary>
internal sealed record Snapshot(long Position, byte[] State);
