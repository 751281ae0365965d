namespace Simulator.Contracts;

/// <summary>Down and up alternate for a span, however many causes overlap.</summary>
[MessageJson]
public sealed record SpanDown(string Span) : Event("span.down");

[MessageJson]
public sealed record SpanUp(string Span) : Event("span.up");

[MessageJson]
public sealed record SpanAdded(
    string Span,
    string A,
    string B,
    double Km,
    int? Wavelengths = null,
    ImmutableArray<string>? Risks = null)
    : Event("span.added")
{
    /// <inheritdoc cref="Model.Span.Reserved"/>
    public ImmutableArray<int>? Reserved { get; init; }
}

/// <summary>
/// The span as it now is. <paramref name="Risks"/> is empty, not absent, if the change took its last risk away.
/// </summary>
[MessageJson]
public sealed record SpanChanged(
    string Span,
    string A,
    string B,
    double Km,
    int? Wavelengths = null,
    ImmutableArray<string>? Risks = null)
    : Event("span.changed")
{
    /// <summary>
    /// The wavelengths that no demand may take. Empty, not absent, if the change freed the last of them.
    /// </summary>
    public ImmutableArray<int>? Reserved { get; init; }
}

[MessageJson]
public sealed record SpanRemoved(string Span) : Event("span.removed");

[MessageJson]
public sealed record NodeAdded(string Node, double? Lat = null, double? Lon = null, SwitchKind? Switch = null)
    : Event("node.added")
{
    /// <inheritdoc cref="Model.Node.Regenerates"/>
    public bool? Regenerates { get; init; }
}

[MessageJson]
public sealed record NodeRemoved(string Node) : Event("node.removed");
