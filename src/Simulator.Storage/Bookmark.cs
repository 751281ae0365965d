namespace Simulator.Storage;

/// <summary>A fact that was once the last, by which a journal that has lost it or gone another way is known.</summary>
/// <param name="Checksum">0 at position 0, before the first fact.</param>
internal sealed record Bookmark(long Position, long Checksum);
