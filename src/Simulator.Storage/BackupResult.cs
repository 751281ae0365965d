namespace Simulator.Storage;

/// <summary>A copy's stream id, and how many facts and events it holds.</summary>
internal sealed record BackupResult(string Stream, long Facts, long Events);
