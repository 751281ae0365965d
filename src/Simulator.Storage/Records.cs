namespace Simulator.Storage;

/// <summary>What a store says of itself.</summary>
/// <param name="Stream">A random id. A <c>seq</c> means something only within its stream.</param>
/// <param name="Seed">What the store began with. It never changes.</param>
/// <param name="Settings">What the last daemon ran with.</param>
internal sealed record Header(string Stream, byte[] Seed, byte[] Settings)
{
    public int Format { get; init; } = Schema.Current.Version;

    public static string NewStream() => Guid.NewGuid().ToString("N");
}

/// <summary>How far a store has got.</summary>
/// <param name="Head">The position of the last fact. Positions count from 1, with no gap.</param>
/// <param name="Published">The broker has confirmed every event up to this <c>seq</c>, and perhaps some more.</param>
internal readonly record struct Progress(long Head, long Published);

/// <summary>Who opened a store's journal last, and where.</summary>
/// <param name="Incarnation">See <see cref="Store.ReadIncarnation"/>.</param>
internal sealed record Opening(long Epoch, string? Incarnation);

/// <summary>A fact that was once the last, by which a journal that has lost it or gone another way is known.</summary>
/// <param name="Checksum">0 at position 0, before the first fact.</param>
internal sealed record Bookmark(long Position, long Checksum);

/// <summary>One fact. All but its body serves to find it again, and only an event has any of that.</summary>
internal sealed record Entry(
    byte[] Body,
    long? Seq = null,
    string? Type = null,
    string? Command = null,
    string? Demand = null);

/// <summary>An event, with the bytes that subscribers get.</summary>
internal sealed record StoredEvent(long Seq, string Type, byte[] Json);

/// <summary>The state after the fact at a position. It only shortens a start, and may be thrown away.</summary>
internal sealed record Snapshot(long Position, byte[] State);
