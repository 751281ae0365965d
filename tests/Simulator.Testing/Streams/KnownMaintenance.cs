using System.Collections.Immutable;

namespace Simulator.Testing.Streams;

/// <summary>A maintenance, as its last event describes it.</summary>
public sealed record KnownMaintenance(
    ImmutableArray<string> Spans,
    ImmutableArray<string> Nodes,
    Instant Start,
    Instant End)
{
    public bool Takes(Span span) => Spans.Contains(span.Id) || Nodes.Contains(span.A) || Nodes.Contains(span.B);

    public bool Overlaps(Window window) => Start < window.End && window.Start < End && Start < End;
}
