namespace Simulator.Storage;

/// <summary>An event, with the bytes that subscribers get.</summary>
internal sealed record StoredEvent(long Seq, string Type, byte[] Json);
