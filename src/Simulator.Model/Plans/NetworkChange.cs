namespace Simulator.Model;

/// <summary>An edit that a daemon's network went through.</summary>
internal abstract record NetworkChange(Instant At)
{
    /// <summary>It suits any network, since a plan may be checked against another than its own.</summary>
    public abstract Network ApplyTo(Network network);

    protected static Network Without(Network network, string span) =>
        network.SpanNumberOf(span) is null ? network : network.WithoutSpan(span);
}

/// <summary>A span was added or changed, and is now this.</summary>
internal sealed record SpanEdit(Instant At, Span Span) : NetworkChange(At)
{
    public override Network ApplyTo(Network network) => Without(network, Span.Id).WithEndsOf(Span).With(Span);
}

internal sealed record SpanRemoval(Instant At, string Span) : NetworkChange(At)
{
    public override Network ApplyTo(Network network) => Without(network, Span);
}

/// <summary>A node was added. One that is removed has no spans left, so its going changes nothing for a plan.</summary>
internal sealed record NodeAddition(Instant At, Node Node) : NetworkChange(At)
{
    public override Network ApplyTo(Network network) =>
        network.HasNode(Node.Id) ? network.WithSwitches([Node]) : network.With(Node);
}
