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
