namespace Simulator.Model;

/// <summary>A link by ids, which outlast its span and mean the same in every network that has it.</summary>
internal sealed record NamedLink(string Span, string From, string To)
{
    /// <summary>Counting usage looks a link up for every hop of every circuit.</summary>
    private readonly int hash = HashCode.Combine(Span, From, To);

    // With no init accessors, no copy can outdate the hash.
    public string Span { get; } = Span;

    public string From { get; } = From;

    public string To { get; } = To;

    public static NamedLink Of(Network network, Link link) =>
        new(network.SpanOf(link).Id, network.From(link), network.To(link));

    public override int GetHashCode() => hash;
}
