using System.Collections.Immutable;

namespace Simulator.Testing.Streams;

/// <summary>The carriers that a <see cref="Holding"/> has between two regenerators.</summary>
/// <param name="Carriers">The first slot of each.</param>
public sealed record HeldSegment(ImmutableArray<Fibre> Route, Mode Mode, ImmutableArray<int> Carriers)
{
    public ImmutableArray<int> Slots => [.. Carriers.SelectMany(first => Enumerable.Range(first, Mode.Slots))];

    /// <summary>Where it runs and in which mode, as in "A-B B-C in 100G".</summary>
    public string Shape => $"{string.Join(' ', Route.Select(fibre => fibre.Span))} in {Mode.Id}";

    public override string ToString() => $"{Shape} at {string.Join(' ', Carriers)}";
}
