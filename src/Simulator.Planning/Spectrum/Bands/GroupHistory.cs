namespace Simulator.Planning.Spectrum;

/// <summary>What has happened to a band group, and so cannot be told from its riders.</summary>
/// <param name="Since">When it first came up.</param>
/// <param name="Bands">The most bands with which it has been up.</param>
/// <param name="Until">When it lost its last rider, or was closed.</param>
/// <param name="IsClosed">It no longer fits its fibres, so it holds nothing more and its riders must leave.</param>
/// <param name="Numbers">While it is up, its band numbers on each hop.</param>
internal sealed record GroupHistory(
    Instant? Since,
    int Bands,
    Instant? Until,
    bool IsClosed,
    ImmutableArray<ImmutableArray<int>>? Numbers)
{
    public static GroupHistory None { get; } = new(Since: null, Bands: 0, Until: null, IsClosed: false, Numbers: null);
}
