namespace Simulator.Engine;

/// <summary>A circuit that is up.</summary>
/// <param name="Links">Those of both directions, if it is duplex.</param>
internal sealed record Light(string Circuit, int Lightpaths, ImmutableArray<NamedLink> Links, TagValues Tags)
{
    /// <summary>With modes, those that it holds on each of its links.</summary>
    public ImmutableArray<int> Slots { get; init; } = [];

    /// <param name="index">A place in <see cref="Links"/>.</param>
    public int LoadOn(int index) => Slots.IsEmpty ? Lightpaths : Slots[index];
}
